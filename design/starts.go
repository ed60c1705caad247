package design

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/design/internal/relaxation"
	"github.com/hdc/hdc/design/internal/steadystate"
)

// collectStarts measures the aim's starts, as they are and with a common relaxation and
// momentum. The first is the one that the result is compared with.
func (s *search) collectStarts(ctx context.Context) error {
	starts, err := s.listStarts(ctx)
	if err != nil && ctx.Err() == nil {
		return err
	}
	for _, start := range starts {
		c := &candidate{name: start.Name, weights: start.Weights, fits: start.Fits}
		// The starts are measured even after the context has ended, to have a result.
		if err := s.consider(context.WithoutCancel(ctx), c, 0); err != nil {
			return err
		}
		s.starts = append(s.starts, c)
	}
	s.begin("common step", commonShare)
	for _, start := range s.worthTuning() {
		if err := s.tune(ctx, start); err != nil {
			return errors.Join(ctx.Err(), err)
		}
	}
	return ctx.Err()
}

func (s *search) listStarts(ctx context.Context) ([]steadystate.Start, error) {
	var given []steadystate.Start
	if s.From != nil {
		weights, err := s.aim.Restrict(s.From)
		if err != nil {
			return nil, err
		}
		given = append(given, steadystate.Start{Name: "given weights", Weights: weights})
	}
	opts := s.forStart()
	opts.Progress = func(string, int, int) { s.report(0) }
	starts, err := s.aim.Starts(ctx, opts)
	return append(given, starts...), err
}

// manyLinks is the size from which a common step takes seconds, so that only one start gets it.
const manyLinks = 500_000

func (s *search) worthTuning() []*candidate {
	starts := slices.DeleteFunc(slices.Clone(s.starts), func(c *candidate) bool { return s.aim.KeepsSums && !sumsToOne(c.weights) })
	if s.aim.Network.Links() > manyLinks && len(starts) > 1 {
		return []*candidate{s.goal().best(starts)}
	}
	return starts
}

func (s *search) tune(ctx context.Context, start *candidate) error {
	opts := relaxation.Options{Memory: s.Memory, Drop: s.Drop, Effort: s.Effort, Threads: s.Threads}
	tuned, rounds, err := relaxation.Tune(ctx, start.weights, opts)
	if err != nil || math.IsInf(rounds, 1) {
		return err
	}
	return s.consider(ctx, &candidate{name: start.name, weights: tuned, fits: start.fits, forecast: rounds}, rounds)
}

// uselessError is the error, as a share of the target, of a start that has hardly left zero.
const uselessError = 0.5

// reference is the start that the result must not be slower than. That is the first, unless
// it is fast only because it does next to nothing.
func (s *search) reference() *candidate {
	first := s.starts[0]
	if s.From != nil || !s.isUseless(first) {
		return first
	}
	return goal{}.best(s.starts)
}

func (s *search) isUseless(c *candidate) bool {
	return c.settles() && !c.fits && c.SteadyStateError > uselessError*s.aim.Unit
}
