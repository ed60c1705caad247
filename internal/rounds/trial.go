package rounds

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

const (
	// lastingShrinkage ends a run with faults, whose error may rise again after it settles.
	lastingShrinkage = 1e-9
	// divergentGrowth ends a run: an error that grows as much is of no use even if it returns.
	divergentGrowth = 1e8
	// A run with no anchors is looked at every stallRounds, to see if it has stalled at its limit.
	stallRounds = 32
)

// Outcome is how fast an iteration was found to be.
type Outcome struct {
	Rounds, Peak float64
	Settled      bool // false if the rounds are extrapolated, or infinite
	Diverged     bool
	Ran          int                // the rounds that were run to find out
	each         [probeRuns]float64 // the whole rounds of each run
}

// Trial says how to run probes.
type Trial struct {
	Channel Channel
	Horizon int // the most rounds to run
	Seed    uint64
	Threads int
	// Typical starts all runs from random signs, and none from the worst case of a slow network.
	Typical bool
	// HasLimit measures the distance from where a run ends, for weights with no anchors.
	HasLimit bool
}

// Run gives the round from which the probes' errors stay settled, with a fraction that
// lets a search tell near pairs apart.
func (t Trial) Run(ctx context.Context, it Iteration) (Outcome, error) {
	const probeBytes = 8 * probeRuns
	if err := memory.Check("a delay of so many rounds", probeBytes*float64(len(it.Self))*float64(t.Channel.Delay)); err != nil {
		return Outcome{}, err
	}
	o, last, goal := Outcome{Peak: 1}, 1.0, Settled
	if !t.Channel.IsPerfect() {
		goal = lastingShrinkage
	}
	p := newProbes(it, t)
	if t.HasLimit {
		if p.limit, o = t.findLimit(ctx, it); p.limit == nil {
			return o.unsettled(math.Inf(1)), ctx.Err()
		}
	}
	var sizes []size
	for p.done < t.Horizon {
		if err := ctx.Err(); err != nil {
			return o, err
		}
		s := p.round()
		sizes = append(sizes, s)
		o.Ran++
		largest := s.largest()
		if largest > divergentGrowth || !vec.Finite(s.smooth+s.rough) {
			o.Diverged = true
			return o.unsettled(math.Inf(1)), nil
		}
		o.Peak, o.Settled = max(o.Peak, largest), largest <= Settled
		if o.Settled && last > Settled {
			o.Rounds = Crossing(p.done, last, max(largest, lastingShrinkage))
		}
		for run, e := range s.each.runs() {
			if e > Settled {
				o.each[run] = float64(p.done)
			}
		}
		last = largest
		if largest <= goal && p.pending() <= Settled {
			break
		}
	}
	if !o.Settled {
		return o.unsettled(extrapolate(sizes)), nil
	}
	for run := range o.each {
		o.each[run]++
	}
	return o, nil
}

func (o Outcome) unsettled(rounds float64) Outcome {
	o.Rounds, o.Settled = rounds, false
	for run := range o.each {
		o.each[run] = math.Ceil(rounds)
	}
	return o
}

// findLimit runs until the states stall, and gives them, or nil if they do not.
func (t Trial) findLimit(ctx context.Context, it Iteration) ([]probe, Outcome) {
	p := newProbes(it, t)
	for p.done < t.Horizon && ctx.Err() == nil {
		p.limit = append(p.limit[:0], p.past[0]...)
		var moved float64
		for range stallRounds {
			moved = max(moved, p.round().largest())
		}
		if moved > divergentGrowth {
			return nil, Outcome{Peak: moved, Diverged: true, Ran: p.done}
		} else if moved <= lastingShrinkage && p.pending() <= lastingShrinkage {
			return p.past[0], Outcome{Peak: 1, Ran: p.done}
		}
	}
	return nil, Outcome{Peak: 1, Ran: p.done}
}

// extrapolate gives the rounds if the errors go on as from the third quarter of the run
// to the fourth, or +Inf if they did not fall. It takes the rate from sums of squares,
// which move long before the largest error does, and apart for the rough errors, in
// which slow growth shows first.
func extrapolate(sizes []size) float64 {
	n := len(sizes)
	if n < 2 {
		return math.Inf(1)
	}
	quarter := max(1, n/4)
	third, fourth := total(sizes[max(0, n-2*quarter):n-quarter]), total(sizes[n-quarter:])
	fall := 0.0
	if fourth.smooth > 0 {
		fall = fourth.smooth / third.smooth
	}
	if fourth.rough > 0 {
		fall = max(fall, fourth.rough/third.rough)
	}
	return float64(n) + Left(sizes[n-1].largest(), math.Log(fall)/float64(2*quarter))
}

func total(sizes []size) (sum size) {
	for _, s := range sizes {
		sum.smooth += s.smooth
		sum.rough += s.rough
	}
	return sum
}

// Median takes up to `runs` runs with different seeds, while their rounds together stay
// within `affordable`. One that diverges decides. Of a typical trial it gives the median
// over all probes, and otherwise that of each run's slowest.
func (t Trial) Median(ctx context.Context, it Iteration, runs, affordable int) (Outcome, error) {
	all := Outcome{Settled: true}
	var rounds []float64
	for done := 0; done == 0 || done < runs && all.Ran+all.Ran/done <= affordable; done++ {
		o, err := t.Run(ctx, it)
		all.Peak, all.Settled, all.Ran = max(all.Peak, o.Peak), all.Settled && o.Settled, all.Ran+o.Ran
		if err != nil || !vec.Finite(o.Rounds) {
			all.Diverged = o.Diverged
			return all.unsettled(math.Inf(1)), err
		}
		if t.Typical {
			rounds = append(rounds, o.each[:]...)
		} else {
			rounds = append(rounds, o.Rounds)
		}
		t.Seed++
	}
	slices.Sort(rounds)
	all.Rounds = rounds[len(rounds)/2]
	return all, nil
}

// OrMilder raises the rounds of an outcome to those under any subset of the faults. Faults
// damp some errors, and weights must not depend on that to converge.
func (t Trial) OrMilder(ctx context.Context, it Iteration, o Outcome) (Outcome, error) {
	for _, t.Channel = range slices.Backward(t.Channel.Subsets()[1:]) {
		if !vec.Finite(o.Rounds) {
			break
		}
		milder, err := t.Run(ctx, it)
		if err != nil {
			return o, err
		}
		o.Rounds, o.Ran = max(o.Rounds, milder.Rounds), o.Ran+milder.Ran
	}
	return o, nil
}
