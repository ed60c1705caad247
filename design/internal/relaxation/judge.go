package relaxation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/internal/rounds/powers"
)

const (
	// worstCaseWork is the most for one candidate, in the units of powers.Iteration.Work.
	worstCaseWork = 1e8
	// worstCasePasses is how many runs of the rounds that work must buy to be of use.
	worstCasePasses = 8
	// contention is how many times the best's rounds a candidate may seem to need and
	// still be measured in the worst case.
	contention = 1.5
	// Runs with faults are repeated up to mostRuns times, within repeatWork updates by one weight.
	mostRuns, repeatWork = 9, 1e6
)

// candidate is an iteration with what is known of its speed.
type candidate struct {
	rounds.Iteration
	rounds.Outcome
}

// costOf is the rounds, raised if the peak is above a moderate one.
func costOf(o rounds.Outcome, moderate float64) float64 {
	return o.Rounds * math.Pow(max(1, o.Peak/moderate), peakPrice)
}

// rank puts the best first, and keeps the order of equals.
func rank(candidates []candidate, moderate float64) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(costOf(a.Outcome, moderate), costOf(b.Outcome, moderate)) })
}

// rerun judges all candidates alike, on fresh probes and for longer than a scan can.
func (t *tuner) rerun(ctx context.Context, candidates []candidate, work float64) error {
	trial := t.trial(work / t.entries / float64(len(candidates)))
	trial.Seed += mostScanRuns
	runs := 1
	if !t.Channel.IsPerfect() {
		runs = mostRuns
	}
	rank(candidates, moderateProbePeak)
	for i := range candidates {
		o, err := trial.Median(ctx, candidates[i].Iteration, runs, int(repeatWork/t.entries))
		if err == nil {
			o, err = trial.OrMilder(ctx, candidates[i].Iteration, o)
		}
		if err != nil {
			return err
		}
		candidates[i].Outcome = o
		if o.Settled {
			trial.Horizon = min(trial.Horizon, int(2*costOf(o, moderateProbePeak))+rounds.LeastHorizon)
		}
	}
	return nil
}

// choose returns the best candidate, by the worst first error where that is affordable.
func (t *tuner) choose(ctx context.Context, candidates []candidate) (candidate, error) {
	rank(candidates, moderateProbePeak)
	likeliest := candidates[0]
	pass := t.entries * (likeliest.Rounds + rounds.LeastHorizon)
	if !t.Channel.IsPerfect() || worstCasePasses*pass > worstCaseWork*t.Effort {
		return likeliest, nil
	}
	work := min(worstCaseWork, 2*worstCasePasses*pass) * t.Effort
	var measured []candidate
	for _, c := range candidates {
		if c.Rounds > contention*likeliest.Rounds+1 {
			continue
		}
		decay, err := powers.Measure(ctx, powers.Iteration{P: c.Matrix(), Lag: c.LagOrNil(), Threshold: rounds.Settled, Work: work, Threads: t.Threads})
		if err != nil {
			return candidate{}, err
		}
		if decay.Settled {
			measured = append(measured, candidate{c.Iteration, rounds.Outcome{Rounds: float64(len(decay.Norms) - 1), Peak: decay.Peak, Settled: true}})
		}
	}
	if len(measured) == 0 {
		return likeliest, nil
	}
	rank(measured, rounds.ModeratePeak)
	return measured[0], nil
}

func (c candidate) converges() bool { return vec.Finite(c.Rounds) }

func (c candidate) wholeRounds() float64 { return max(1, math.Ceil(c.Rounds)) }
