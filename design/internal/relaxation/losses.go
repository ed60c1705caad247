package relaxation

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// Work is counted in updates of the probes by one weight.
const (
	repeatWork = 4e6 // for repeated runs: about 20 ms
	mostRuns   = 32
	// One run may take lossRounds rounds, but no less and no more than this work.
	lossRounds                  = 5000
	leastLossWork, mostLossWork = 1e7, 4e8
	// leastHorizon is the fewest rounds from which growth can be told from a transient.
	leastHorizon = 40
	// farLonger is how many times the expected rounds count as never.
	farLonger = 100
	// lossSeed differs from the seeds on which pairs are chosen.
	lossSeed = 1 << 32
)

// RoundsWithLosses estimates the rounds that shrink an error by 1e-6 for good when each
// message is lost with the chance drop, and the last one that got through stays in use,
// as with consensus.Scenario.Hold. It is the mean over seeded runs, and is extrapolated
// if the counted work runs out.
//
// expected is the rounds over perfect links, or 0 if unknown. The result is +Inf if a run
// diverges, or if they take over a hundred times as long.
func RoundsWithLosses(ctx context.Context, w *model.Weights, drop, expected float64, threads int) (float64, error) {
	if err := validate(w, drop); err != nil {
		return 0, err
	}
	it := rounds.IterationOf(w)
	never := math.Inf(1)
	if expected > 0 {
		never = farLonger * expected / (1 - drop)
	}
	affordable := min(max(lossRounds*it.Work(), leastLossWork), mostLossWork) / it.Work()
	t := rounds.Trial{Channel: rounds.Channel{Drop: drop}, Horizon: int(max(min(affordable, never), leastHorizon)), Seed: lossSeed, Threads: threads}
	o, err := t.Mean(ctx, it, mostRuns, int(repeatWork/it.Work()))
	switch {
	case err != nil:
		return 0, err
	case o.Rounds > never:
		return math.Inf(1), nil
	case !o.Settled && vec.Finite(expected):
		// The first rounds are the fastest, so extrapolation errs low.
		return max(math.Ceil(o.Rounds), expected), nil
	}
	return math.Ceil(o.Rounds), nil
}
