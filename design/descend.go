package design

import (
	"context"
	"math"

	"github.com/hdc/hdc/design/internal/descent"
	"github.com/hdc/hdc/design/internal/steadystate"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// The default work of all descents together grows with the sensors, from a fraction of
// a second to about a minute. The unit is that of descent.Plan.
const (
	workPerSensor       = 8e6
	leastWork, mostWork = 2e8, 1.1e10
	// Beyond cachedSensors the rounds outgrow the cache, and a unit takes up to uncachedCost times as long.
	cachedSensors, uncachedCost = 20_000, 4
)

func defaultWork(sensors float64) float64 {
	cost := min(max(sensors/cachedSensors, 1), uncachedCost)
	return min(max(workPerSensor*sensors, leastWork), mostWork) / cost
}

// A descent needs a horizon of crossings times the least rounds. Over a shorter one it
// sees nothing of the slow errors.
const crossings = 1.5

// descend spends a share of the work on a goal. The zero goal keeps the limit.
func (s *search) descend(ctx context.Context, name string, origin *candidate, g goal, share float64) error {
	s.begin(name, descentShare*share)
	keepsLimit, least := g == goal{}, float64(s.aim.LeastRounds)
	if keepsLimit && origin.slowness() <= least {
		return nil
	}
	work := share * s.Effort * defaultWork(float64(s.aim.Network.Sensors()))
	longest := descent.LongestHorizon(s.aim.Network, work)
	if longest < crossings*least {
		s.tooLarge = true
		return nil
	}
	values, scale := s.aim.Balanced()
	start := steadystate.ScaleB(origin.weights, scale)
	if s.Memory {
		start = start.Clone()
		start.AddMemory()
	}
	expected := min(origin.rounds(), 4*longest)
	judge := func(w *model.Weights) (descent.Verdict, error) {
		c := &candidate{name: origin.name, weights: steadystate.ScaleB(w, 1/scale), fits: keepsLimit}
		err := s.consider(context.WithoutCancel(ctx), c, expected)
		if vec.Finite(c.Rounds) {
			expected = c.Rounds
		}
		return descent.Verdict{Rounds: c.rounds(), Peak: c.Peak, Error: c.SteadyStateError / s.aim.Unit}, err
	}
	return descent.Run(ctx, descent.Plan{
		Start: start, StartRounds: origin.rounds(),
		Values: values, Sketched: s.aim.Sketched, KeepsSums: s.aim.KeepsSums, RowSums: s.aim.RowSums,
		Rounds: int(math.Ceil(min(g.maxRounds, math.MaxInt32))), Error: g.maxError / s.aim.Unit, Drop: s.Drop,
		Work: work, Effort: share * s.Effort, Seed: s.Seed, Threads: s.Threads, Judge: judge, Progress: s.report,
	})
}
