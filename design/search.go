package design

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/hdc/hdc/design/internal/aim"
	"github.com/hdc/hdc/design/internal/descent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// The default work of all descents together grows with the sensors, from a fraction of
// a second to about a minute. The unit is that of descent.Plan.
const (
	workPerSensor       = 8e6
	leastWork, mostWork = 1e8, 1.2e10
)

// search is a design under way.
type search struct {
	Options
	aim    *aim.Aim
	starts []*candidate
	found  []*candidate // all that may be the result
	best   *candidate
	// enoughError is the error that a search with no goal has settled for, if it has.
	enoughError float64
	// tooLarge says that the descent was left out.
	tooLarge bool
	stage
}

// goal is the user's or, without one, the present stage's.
func (s *search) goal() goal {
	switch {
	case s.MaxRounds > 0:
		return goal{maxRounds: float64(s.MaxRounds)}
	case s.MaxError > 0:
		return goal{maxError: s.MaxError}
	case s.isExact() || len(s.starts) == 0:
		return goal{}
	case s.enoughError > 0:
		return goal{maxError: s.enoughError}
	}
	return goal{maxRounds: math.Ceil(s.reference().rounds())}
}

func (s *search) isExact() bool {
	return slices.ContainsFunc(s.found, func(c *candidate) bool { return c.fits && c.settles() })
}

// improve spends the work: first on exact weights, and then if need be on others.
func (s *search) improve(ctx context.Context) error {
	share := 1.0 // of the work, what is left
	origins := s.exactOrigins()
	for n, origin := range origins {
		part := share
		if s.MaxError > 0 || s.MaxRounds > 0 || !origin.settles() {
			part = share / 2
		}
		if n > 0 && s.isExact() {
			break
		}
		if err := s.descend(ctx, "fewer rounds", origin, goal{}, part); err != nil {
			return err
		}
		share -= part
	}
	if s.isExact() && s.MaxError == 0 && s.goal().isMetBy(goal{}.best(s.found)) {
		return nil
	}
	return s.trade(ctx, share)
}

// exactOrigins lists the fastest weights that fit, or if none settles, all that fit.
func (s *search) exactOrigins() []*candidate {
	fitting := slices.DeleteFunc(slices.Clone(s.found), func(c *candidate) bool { return !c.fits })
	if name := os.Getenv("K_origin"); name != "" {
		fitting = slices.DeleteFunc(fitting, func(c *candidate) bool { return c.name[:3] != name })
	}
	if s.isExact() {
		return []*candidate{goal{}.best(fitting)}
	}
	return fitting
}

// trade moves the limit: toward the least error within some rounds, and then toward the
// fewest rounds within some error.
func (s *search) trade(ctx context.Context, share float64) error {
	if s.MaxRounds > 0 {
		return s.descend(ctx, "less error", goal{}.best(s.found), s.goal(), share)
	}
	if s.MaxError == 0 || !s.goal().isMetBy(s.best) {
		origin := goal{}.best(s.found)
		within := goal{maxRounds: s.reference().rounds()}
		if s.MaxError > 0 || !s.reference().settles() {
			within.maxRounds = 2 * origin.rounds()
		}
		if err := s.descend(ctx, "less error", origin, within, 0.6*share); err != nil {
			return err
		}
		share *= 0.4
	}
	if s.MaxError == 0 {
		least := s.best.SteadyStateError
		s.enoughError = max(least, min(sameError*least, s.reference().SteadyStateError))
	}
	if !s.goal().isMetBy(s.best) {
		return nil
	}
	return s.descend(ctx, "fewer rounds", s.best, s.goal(), share)
}

// descend spends a share of the work on a goal. The zero goal keeps the limit.
func (s *search) descend(ctx context.Context, name string, origin *candidate, g goal, share float64) error {
	s.begin(name, descentShare*share)
	work := share * s.Effort * min(max(workPerSensor*float64(s.aim.Network.Sensors()), leastWork), mostWork)
	longest := descent.LongestHorizon(s.aim.Network, work)
	// A horizon that an error cannot cross the network in shows nothing of the slow modes.
	if longest < float64(s.aim.LeastRounds) {
		s.tooLarge = true
		return nil
	}
	keepsLimit := g == goal{}
	if keepsLimit && origin.slowness() <= float64(s.aim.LeastRounds) {
		return nil
	}
	start := origin.weights
	if s.Memory {
		start = start.Clone()
		start.AddMemory()
	}
	if os.Getenv("K_debug") != "" {
		for _, c := range slices.Concat(s.starts, []*candidate{origin}) {
			fmt.Fprintln(os.Stderr, name, c.name, c.fits, c.rounds(), c.SteadyStateError, c.Peak)
		}
	}
	expected := origin.rounds()
	return descent.Run(ctx, descent.Plan{
		Start: start, StartRounds: origin.rounds(),
		Values: s.aim.Values, Sketched: s.aim.Sketched, KeepsSums: s.aim.KeepsSums,
		Rounds: int(math.Ceil(min(g.maxRounds, math.MaxInt32))), Error: g.maxError / s.aim.Unit, Drop: s.Drop,
		Work: work, Seed: s.Seed, Threads: s.Threads, Progress: s.report,
		Judge: func(w *model.Weights) (descent.Verdict, error) {
			c := &candidate{name: origin.name, weights: w, fits: keepsLimit}
			err := s.consider(context.WithoutCancel(ctx), c, min(expected, 4*longest))
			if vec.Finite(c.Rounds) {
				expected = c.Rounds
			}
			return descent.Verdict{Rounds: c.rounds(), Peak: c.Peak, Error: c.SteadyStateError / s.aim.Unit}, err
		},
	})
}
