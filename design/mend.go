package design

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds/powers"
	"github.com/hdc/hdc/model"
)

const (
	// blendSteps bisections find how far safe weights may move toward others.
	blendSteps = 5
	// Up to calmingSteps secants look for a noise gain from nearCap of the cap up to it.
	calmingSteps, nearCap = 12, 0.99
	// The gain falls like the common relaxation to a power within these.
	leastPower, mostPower = 0.3, 3
)

// blend is (1 − share)·a + share·b. It has the limit and the sums that both have.
func blend(a, b *model.Weights, share float64) *model.Weights {
	w := model.NewWeights(a.Network)
	if a.HasMemory() || b.HasMemory() {
		w.AddMemory()
	}
	add := func(part *model.Weights, share float64) {
		for i := range w.Sensors() {
			vec.AddScaled(w.LinkWeights(i), share, part.LinkWeights(i))
		}
		vec.AddScaled(w.SelfWeights(), share, part.SelfWeights())
		if part.HasMemory() {
			vec.AddScaled(w.LagWeights(), share, part.LagWeights())
		}
	}
	add(a, 1-share)
	add(b, share)
	return w
}

// madeSafe returns w if it is safe, and otherwise the safe blend with an origin that is nearest to it, or nil.
func madeSafe(ctx context.Context, origin, w *model.Weights) (nearest *model.Weights, err error) {
	if safe, err := isSafe(ctx, w); safe || err != nil {
		return w, err
	}
	for share, step := 0.5, 0.25; step > 0.5/(1<<blendSteps) && err == nil; step /= 2 {
		var safe bool
		between := blend(origin, w, share)
		if safe, err = isSafe(ctx, between); safe {
			nearest, share = between, share+step
		} else {
			share -= step
		}
	}
	return nearest, err
}

// calmed slows weights by a common relaxation until their noise gain is within the cap, and
// gives the rounds to expect. That keeps their limit, and their safety. It gives nil if it fails.
func (s *search) calmed(ctx context.Context, c *candidate) (calm *model.Weights, rounds float64, _ error) {
	idle := model.NewWeights(c.weights.Network)
	floats.AddConst(1, idle.SelfWeights())
	relaxation, noise, power := 1.0, c.noise, 1.0
	for range calmingSteps {
		factor := math.Pow((1+nearCap)/2*s.MaxNoiseGain/noise, 1/power)
		relaxation = min(relaxation*factor, 1)
		w, expected := blend(idle, c.weights, relaxation), (c.Rounds+1)/relaxation
		next, _, err := powers.NoiseGain(ctx, w, expected, s.Threads)
		if err != nil || !vec.Finite(next) || expected > mostRounds {
			return calm, rounds, err
		}
		noise, power = next, min(max(math.Log(next/noise)/math.Log(factor), leastPower), mostPower)
		if noise <= s.MaxNoiseGain {
			if calm, rounds = w, expected; noise >= nearCap*s.MaxNoiseGain {
				break
			}
		}
	}
	return calm, rounds, nil
}
