package rounds

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// lastingShrinkage ends a run with losses, whose error may rise again after it settles.
	lastingShrinkage = 1e-9
	// divergentGrowth ends a run: an error that grows as much is of no use even if it returns.
	divergentGrowth = 1e8
)

// Outcome is how fast an iteration was found to be.
type Outcome struct {
	Rounds, Peak float64
	Settled      bool // false if the rounds are extrapolated, or infinite
	Ran          int  // the rounds that were run to find out
}

// Trial says how to run probes.
type Trial struct {
	Channel Channel
	Horizon int // the most rounds to run
	Seed    uint64
	Threads int
}

// Run gives the round from which the probes' errors stay settled, with a fraction that
// lets a search tell near pairs apart.
func (t Trial) Run(ctx context.Context, it Iteration) (Outcome, error) {
	goal := Settled
	if t.Channel.Drop > 0 {
		goal = lastingShrinkage
	}
	p := newProbes(it, t.Channel.Drop, t.Seed, t.Threads)
	o, last := Outcome{Peak: 1}, 1.0
	var sizes []size
	for o.Ran < t.Horizon {
		if err := ctx.Err(); err != nil {
			return o, err
		}
		s := p.round()
		sizes = append(sizes, s)
		o.Ran++
		if s.largest > divergentGrowth || !vec.Finite(s.smooth+s.rough) {
			return Outcome{Rounds: math.Inf(1), Peak: o.Peak, Ran: o.Ran}, nil
		}
		o.Peak = max(o.Peak, s.largest)
		o.Settled = s.largest <= Settled
		if o.Settled && last > Settled {
			o.Rounds = Crossing(o.Ran, last, max(s.largest, lastingShrinkage))
		}
		last = s.largest
		if s.largest <= goal && p.pending() <= Settled {
			break
		}
	}
	if !o.Settled {
		o.Rounds = extrapolate(sizes)
	}
	return o, nil
}

// extrapolate gives the rounds if the errors go on as from the third quarter of the run
// to the fourth, or +Inf if they did not fall. It takes the rate from sums of squares,
// which move long before the largest error does, and apart for the rough errors, in
// which slow growth shows first.
func extrapolate(sizes []size) float64 {
	n := len(sizes)
	quarter := max(1, n/4)
	third, fourth := total(sizes[max(0, n-2*quarter):n-quarter]), total(sizes[n-quarter:])
	fall := 0.0
	if fourth.smooth > 0 {
		fall = fourth.smooth / third.smooth
	}
	if fourth.rough > 0 {
		fall = max(fall, fourth.rough/third.rough)
	}
	return float64(n) + Left(sizes[n-1].largest, math.Log(fall)/float64(2*quarter))
}

func total(sizes []size) (sum size) {
	for _, s := range sizes {
		sum.smooth += s.smooth
		sum.rough += s.rough
	}
	return sum
}

// Mean averages up to `runs` runs with different seeds, while their rounds together stay
// within `affordable`. One that diverges decides.
func (t Trial) Mean(ctx context.Context, it Iteration, runs, affordable int) (Outcome, error) {
	sum, done := Outcome{Settled: true}, 0
	for done == 0 || done < runs && vec.Finite(sum.Rounds) && sum.Ran+sum.Ran/done <= affordable {
		o, err := t.Run(ctx, it)
		if err != nil {
			return o, err
		}
		sum = Outcome{sum.Rounds + o.Rounds, max(sum.Peak, o.Peak), sum.Settled && o.Settled, sum.Ran + o.Ran}
		t.Seed++
		done++
	}
	sum.Rounds /= float64(done)
	return sum, nil
}

// OrLossless raises the rounds of an outcome under losses to those over perfect links.
// Losses damp some errors, and weights must not depend on that to converge.
func (t Trial) OrLossless(ctx context.Context, it Iteration, lossy Outcome) (Outcome, error) {
	if t.Channel.Drop == 0 || !vec.Finite(lossy.Rounds) {
		return lossy, nil
	}
	t.Channel.Drop = 0
	perfect, err := t.Run(ctx, it)
	lossy.Rounds = max(lossy.Rounds, perfect.Rounds)
	lossy.Ran += perfect.Ran
	return lossy, err
}
