// Package relaxation speeds weights up with one relaxation ω and one momentum β for all
// sensors,
//
//	xᵢ ← xᵢ + ω((Px + Bu)ᵢ − xᵢ) + β(xᵢ − xᵢ of the round before),
//
// which never moves their limit.
// All work is counted, so results do not depend on the clock or on the threads.
package relaxation

import (
	"context"
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// The default work, in products with one weight. The largest take about ten seconds
// on two cores.
const (
	lanczosWork = 1e10
	// A search may run searchRounds rounds, but no less and no more than this work.
	searchRounds                    = 20_000
	leastSearchWork, mostSearchWork = 4e7, 2e9
)

// Options tunes [Tune].
type Options struct {
	Memory  bool // whether β may differ from 0
	Channel rounds.Channel
	Effort  float64 // multiplies the work; 0 means 1
	Threads int     // 0 means one per core
}

type tuner struct {
	Options
	entries float64 // the work of one round
}

// Tune returns w with the best ω and β that it finds, with or without first removing each
// sensor's self-weight, and an estimate of the settling rounds, on Options.Channel.
// The result has memory exactly if Options.Memory is set. If nothing beats w, it is a
// copy of w, with any memory that is not allowed folded into the self-weights. If nothing
// converges, the rounds are +Inf.
func Tune(ctx context.Context, w *model.Weights, opts Options) (tuned *model.Weights, estimate float64, err error) {
	if err := validate(w); err != nil {
		return nil, 0, err
	}
	if !(opts.Effort > 0) {
		opts.Effort = 1
	}
	given := rounds.IterationOf(w)
	s := newSystem(given)
	if given.HasMemory() && !opts.Memory {
		given = s.iteration(pair{omega: 1})
	}
	t := &tuner{opts, s.entries()}
	candidates, err := t.candidates(ctx, s, given)
	if err != nil {
		return nil, 0, err
	}
	best, err := t.choose(ctx, candidates)
	if err != nil {
		return nil, 0, err
	}
	if !best.converges() {
		return weightsOf(given, w, opts.Memory), math.Inf(1), nil
	}
	return weightsOf(best.Iteration, w, opts.Memory), best.wholeRounds(), nil
}

// candidates returns the given iteration and its rivals, with rounds that can be compared.
func (t *tuner) candidates(ctx context.Context, s *system, given rounds.Iteration) ([]candidate, error) {
	all := []candidate{{given, rounds.Outcome{Rounds: math.Inf(1)}}}
	scalings := s.scalings()
	share := t.Effort / float64(len(scalings))
	searchWork := min(max(searchRounds*t.entries, leastSearchWork), mostSearchWork)
	needsRuns := given.HasMemory()
	for _, scaled := range scalings {
		found, isReal, err := t.solve(ctx, scaled, share*lanczosWork)
		if err == nil && !isReal {
			needsRuns = true
			found, err = t.search(ctx, scaled, share*searchWork)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	// On a real spectrum the closed form is at least as fast as ω = 1 and β = 0.
	if !needsRuns {
		return all, nil
	}
	return all, t.rerun(ctx, all, t.Effort*searchWork/2)
}

// solve returns the pairs of the closed form, and whether it applies.
func (t *tuner) solve(ctx context.Context, s *system, work float64) ([]candidate, bool, error) {
	if !t.Channel.IsPerfect() {
		return nil, false, nil
	}
	a := s.symmetrised()
	if a == nil {
		return nil, false, nil
	}
	ends, err := a.spectrum(ctx, s.norm(), work, t.Threads)
	if err != nil {
		return nil, false, err
	}
	pairs := pairsFor(ends, t.Memory)
	found := make([]candidate, len(pairs))
	for i, p := range pairs {
		if !t.Memory {
			p.omega = max(p.omega, a.monotoneRelaxation())
		}
		found[i] = candidate{s.iteration(p), rounds.Outcome{Rounds: foretell(ends, pairs[0])}}
	}
	return found, true, nil
}

func (t *tuner) trial(horizon float64) rounds.Trial {
	return rounds.Trial{Channel: t.Channel, Horizon: int(min(max(horizon, rounds.LeastHorizon), math.MaxInt32)), Threads: t.Threads}
}

func validate(w *model.Weights) error {
	if err := w.Validate(); err != nil {
		return err
	}
	if w.Sensors() == 0 {
		return fmt.Errorf("%w: there are no sensors", model.ErrInvalid)
	}
	return nil
}
