package design

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/hdc/hdc/design/internal/relaxation"
	"github.com/hdc/hdc/design/internal/steadystate"
)

// collectStarts offers the aim's starts, as they are and with a common relaxation and momentum.
func (s *search) collectStarts(ctx context.Context) error {
	starts, err := s.listStarts(ctx)
	if err != nil && ctx.Err() == nil {
		return err
	}
	for _, start := range starts {
		c := &candidate{name: start.Name, weights: start.Weights, fits: start.Fits, isStart: true, isFallback: start.IsFallback}
		// The starts are measured even after the context has ended, to have a result.
		if err := s.offer(context.WithoutCancel(ctx), c, 0); err != nil {
			return err
		}
		s.origins = append(s.origins, c)
	}
	if len(s.origins) == 0 {
		return ctx.Err()
	}
	s.start = s.reference()
	s.begin("common step", commonShare)
	for _, origin := range s.worthTuning() {
		err := s.tune(ctx, origin, false)
		if err == nil && s.Memory {
			err = s.tune(ctx, origin, true)
		}
		if err != nil {
			return errors.Join(ctx.Err(), err)
		}
	}
	return ctx.Err()
}

const givenName = "given weights"

func (s *search) listStarts(ctx context.Context) ([]steadystate.Start, error) {
	var given []steadystate.Start
	if s.From != nil {
		weights, err := s.aim.Restrict(s.From)
		if err != nil {
			return nil, err
		}
		given = append(given, steadystate.Start{Name: givenName, Weights: weights})
	}
	opts := steadystate.StartOptions{Options: s.forStart(), Effort: s.Effort, Safe: s.Safe || !s.faults.IsPerfect()}
	opts.Progress = func(string, int, int) { s.report(0) }
	if s.faults.Delivery != nil {
		opts.Age = func(sensor, at int) float64 { return min(s.faults.Line(sensor, at).MeanAge(), oldestAge) }
	}
	starts, err := s.aim.Starts(ctx, opts)
	return append(given, starts...), err
}

// uselessError is the error, as a share of the target, of a start that has hardly left zero.
const uselessError = 0.5

// reference is the start that the result is compared with: the first that obeys the options.
// One that does not settle is shown all the same, unless the options ask for more than that.
// A certified design without kept sums gives way if it is fast only by doing next to nothing.
func (s *search) reference() *candidate {
	obeying := s.archive.with(func(c *candidate) bool { return !c.isFallback })
	first := s.origins[0]
	switch isDemanding := s.Safe || s.MaxNoiseGain > 0 || !s.faults.IsPerfect(); {
	case !first.settles() && !isDemanding:
		return first
	case len(obeying) == 0:
		return cmp.Or(s.archive.mostAccurate(), first)
	case !s.aim.KeepsSums && obeying[0].name != givenName && obeying[0].excessError() > uselessError*s.aim.Unit:
		return s.archive.mostAccurate()
	}
	return obeying[0]
}

// manyLinks is the size from which a common step takes seconds, so that only one start gets it.
const manyLinks = 500_000

// worthTuning lists the starts that get a common step: all that can matter, or the best where it is costly.
func (s *search) worthTuning() archive {
	starts := s.origins.with(func(c *candidate) bool { return !c.isFallback })
	if exact := starts.with((*candidate).settles).withinError(0); len(exact) > 0 {
		starts = starts.withinError(0)
		if s.aim.Network.Links() > manyLinks || !s.faults.IsPerfect() {
			return archive{exact.fastest()}
		}
	}
	if s.aim.Network.Links() > manyLinks {
		return archive{s.start}
	}
	return starts
}

func (s *search) tune(ctx context.Context, start *candidate, memory bool) error {
	opts := relaxation.Options{Memory: memory, Channel: s.faults, Threads: s.Threads}
	tuned, rounds, err := relaxation.Tune(ctx, start.weights, opts)
	if err != nil || math.IsInf(rounds, 1) {
		return err
	}
	return s.offer(ctx, &candidate{name: start.name, weights: tuned, fits: start.fits, forecast: rounds}, rounds)
}
