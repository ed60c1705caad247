package design

import (
	"context"
	"math"

	"github.com/hdc/hdc/design/internal/descent"
	"github.com/hdc/hdc/design/internal/steadystate"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// The full work of a pass grows with the sensors, from a fraction of
// a second to about a minute. The unit is that of descent.Plan.
const (
	workPerSensor       = 8e6
	leastWork, mostWork = 6e8, 1.1e10
	// Under faults the rounds are more, and so is the work.
	faultyWork = 1.5
	// Beyond cachedSensors the rounds outgrow the cache, and a unit takes up to uncachedCost times as long.
	cachedSensors, uncachedCost = 20_000, 4
)

func fullWork(sensors float64) float64 {
	cost := min(max(sensors/cachedSensors, 1), uncachedCost)
	return min(max(workPerSensor*sensors, leastWork), mostWork) / cost
}

// A descent needs a horizon of crossings times the least rounds. Over a shorter one it
// sees nothing of the slow errors.
const crossings = 1.5

// descend spends a share of the full work on a goal, and offers what it finds. The zero goal keeps the limit.
func (s *search) descend(ctx context.Context, r route, l *line, share float64) error {
	origin, toward := r.origin, r.toward
	prices := origin.prices
	work := share * fullWork(float64(s.aim.Network.Sensors()))
	if !s.faults.IsPerfect() {
		work *= faultyWork
	}
	longest := descent.LongestHorizon(s.aim.Network, work)
	if longest < crossings*float64(s.aim.LeastRounds) {
		s.skipped = true
		return nil
	}
	s.descents++
	values, scale := s.aim.Balanced()
	start := steadystate.ScaleB(origin.weights, scale)
	if l.memory {
		start = start.Clone()
		start.AddMemory()
	}
	expected, measuring := min(origin.Rounds, 4*longest), context.WithoutCancel(ctx)
	judge := func(w *model.Weights) (_ descent.Verdict, err error) {
		c := &candidate{name: origin.name, weights: steadystate.ScaleB(w, 1/scale), fits: toward == goal{}, prices: prices}
		if s.Safe {
			if c.weights, err = madeSafe(measuring, origin.weights, c.weights); c.weights == nil {
				return descent.Verdict{Rounds: math.Inf(1)}, err
			}
		}
		if err = s.offer(measuring, c, expected); vec.Finite(c.Rounds) {
			expected = c.Rounds
		}
		if c.fits && !c.settles() {
			l.unsettled = c
		} else if toward.maxRounds > 0 && c.settles() {
			l.inexact = c
		}
		return descent.Verdict{Rounds: c.rounds(), Peak: c.Peak, Error: c.SteadyStateError / s.aim.Unit, Noise: c.noise}, err
	}
	plan := descent.Plan{
		Start: start, StartRounds: origin.rounds(),
		Values: values, Sketched: s.aim.Sketched, KeepsSums: s.aim.KeepsSums, RowSums: s.aim.RowSums,
		Rounds: int(math.Ceil(min(toward.maxRounds, math.MaxInt32))), Error: toward.maxError / s.aim.Unit,
		Channel: s.faults, Safe: s.Safe, MaxNoise: s.MaxNoiseGain, Prices: &prices,
		Work: work, Seed: s.Seed + uint64(l.passes)<<32, Threads: s.Threads, Judge: judge, Progress: s.report,
	}
	if s.faults.Delivery != nil {
		plan.Usable = s.isGoodLink
	}
	return descent.Run(ctx, plan)
}

// isGoodLink reports whether a link delivers enough for a descent to give it a weight. That makes
// a weight small but never zero, and the least weight on a link waits for all its outages.
func (s *search) isGoodLink(sensor, at int) bool {
	return s.faults.Delivery.LinkWeights(sensor)[at] >= goodDelivery
}
