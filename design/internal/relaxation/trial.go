package relaxation

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// outcome is how fast an iteration was found to be.
type outcome struct {
	rounds, peak float64
	settled      bool // false if the rounds are extrapolated, or infinite
	ran          int  // the rounds that were run to find out
}

// cost is the rounds, raised if the peak is above a moderate one.
func (o outcome) cost(moderate float64) float64 {
	return o.rounds * math.Pow(max(1, o.peak/moderate), peakPrice)
}

// trial says how to run probes.
type trial struct {
	drop    float64
	horizon int // the most rounds to run
	seed    uint64
	threads int
}

// run gives the round from which the probes' errors stay settled, with a fraction that
// lets a search tell near pairs apart.
func (t trial) run(ctx context.Context, it iteration) (outcome, error) {
	goal := shrinkage
	if t.drop > 0 {
		goal = lastingShrinkage
	}
	p := newProbes(it, t.drop, t.seed, t.threads)
	o, last := outcome{peak: 1}, 1.0
	var sizes []size
	for o.ran < t.horizon {
		if err := ctx.Err(); err != nil {
			return o, err
		}
		s := p.round()
		sizes = append(sizes, s)
		o.ran++
		if s.largest > divergentGrowth || !vec.Finite(s.smooth+s.rough) {
			return outcome{rounds: math.Inf(1), peak: o.peak, ran: o.ran}, nil
		}
		o.peak = max(o.peak, s.largest)
		o.settled = s.largest <= shrinkage
		if o.settled && last > shrinkage {
			o.rounds = float64(o.ran) - math.Log(shrinkage/max(s.largest, lastingShrinkage))/math.Log(last/max(s.largest, lastingShrinkage))
		}
		last = s.largest
		if s.largest <= goal && p.pending() <= shrinkage {
			break
		}
	}
	if !o.settled {
		o.rounds = extrapolate(sizes)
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
	if !(fall < 1) {
		return math.Inf(1)
	}
	logRate := math.Log(fall) / float64(2*quarter)
	return float64(n) + math.Log(shrinkage/sizes[n-1].largest)/logRate
}

func total(sizes []size) (sum size) {
	for _, s := range sizes {
		sum.smooth += s.smooth
		sum.rough += s.rough
	}
	return sum
}

// mean averages up to `runs` runs with different seeds, while their rounds together stay
// within `affordable`. One that diverges decides.
func (t trial) mean(ctx context.Context, it iteration, runs, affordable int) (outcome, error) {
	sum, done := outcome{settled: true}, 0
	for done == 0 || done < runs && vec.Finite(sum.rounds) && sum.ran+sum.ran/done <= affordable {
		o, err := t.run(ctx, it)
		if err != nil {
			return o, err
		}
		sum = outcome{sum.rounds + o.rounds, max(sum.peak, o.peak), sum.settled && o.settled, sum.ran + o.ran}
		t.seed++
		done++
	}
	sum.rounds /= float64(done)
	return sum, nil
}

// orLossless raises the rounds of an outcome under losses to those over perfect links.
// Losses damp some errors, and weights must not depend on that to converge.
func (t trial) orLossless(ctx context.Context, it iteration, lossy outcome) (outcome, error) {
	if t.drop == 0 || !vec.Finite(lossy.rounds) {
		return lossy, nil
	}
	t.drop = 0
	perfect, err := t.run(ctx, it)
	lossy.rounds = max(lossy.rounds, perfect.rounds)
	lossy.ran += perfect.ran
	return lossy, err
}
