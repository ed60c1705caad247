package consensus

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// quickLook is the effort that is first spent on finding the settling time.
	quickLook = 0.05
	// News has crossed the network when crossedShare of any error is left.
	crossedShare = 0.01
)

// pace is how fast perfect rounds remove an error. The rate tells that only for the
// long run: a chain of n sensors has the rate 0, and takes n rounds.
type pace struct {
	rounds float64   // the settling time, or 0 if it was not measured
	peak   float64   // the largest ‖Pᵗ‖∞ seen
	norms  []float64 // ‖Pᵗ‖∞ by round, as far as it was followed
}

// measurePace finds the settling time. Where that takes too much work, it supposes
// that the rate takes over after twice the rounds that were followed.
func (r *simulator) measurePace(ctx context.Context) error {
	if !r.contracts() {
		return nil
	}
	settling, err := Settle(ctx, r.weights, SettleOptions{Threads: r.Threads, Effort: quickLook})
	needed := r.Rounds == 0 || r.decreasing() // otherwise only the peak is used
	if err == nil && needed && math.IsInf(settling.Rounds, 1) && settling.Peak <= largeTransient {
		settling, err = Settle(ctx, r.weights, SettleOptions{Threads: r.Threads})
	}
	if err != nil {
		return err
	}
	r.pace = pace{settling.Rounds, min(max(1, settling.Peak), largestError), settling.Norms}
	if math.IsInf(settling.Rounds, 1) {
		r.pace.rounds = 2*float64(len(settling.Norms)) + rounds.Left(r.pace.peak, -r.rateGap())
	}
	return nil
}

// roundsToShrink is how many perfect rounds leave only the given share of any error,
// for a share of at least rounds.Settled.
func (p pace) roundsToShrink(share float64) float64 {
	t := slices.IndexFunc(p.norms, func(norm float64) bool { return norm <= share })
	if t < 0 {
		return p.rounds
	}
	return float64(t)
}

func (r *simulator) contracts() bool { return r.record.Rate < 1-radiusMargin }

// rateGap is 1 − rate, or a nominal value if that is not positive.
func (r *simulator) rateGap() float64 {
	if !r.contracts() {
		return nominalGap
	}
	return 1 - r.record.Rate
}

// gap is the share of the slowest error that a full step removes. It is the least of
// that in the long run, and the averages over the crossing time and the settling time.
func (r *simulator) gap() float64 {
	average := func(share float64) float64 { return -math.Log(share) / r.pace.roundsToShrink(share) }
	return min(r.rateGap(), average(crossedShare), average(rounds.Settled))
}

// damping is the share of a sensor's move that a round takes away, 1 − |lag| at the
// least, but no less than the gap. Momentum adds up a disturbance over 1/damping rounds.
func (r *simulator) damping() float64 {
	if r.lag == nil {
		return 1
	}
	return max(r.gap(), 1-vec.MaxAbs(r.lag))
}
