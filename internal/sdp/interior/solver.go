package interior

import (
	"context"
	"slices"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// ceiling is the bound on L's highest eigenvalue at which I − L stops converging.
const ceiling = 2

// solver holds an iterate and a direction. Its links are in the order of stresses.
type solver struct {
	problem.Problem
	threads  int
	stresses *stresses
	cones    [2]*cone // of the lowest and of the highest eigenvalue
	signs    *signs   // empty except in fastest mixing
	y, dy    []float64
	schur    dense.Matrix
	ridge    float64
	usesGram bool
}

// newSolver starts from a point that is strictly feasible on both sides.
func newSolver(ctx context.Context, p problem.Problem, threads int) (*solver, error) {
	stresses, err := newStresses(ctx, p, threads)
	if err != nil {
		return nil, err
	}
	p.Links = stresses.links
	size := 1 + len(p.Links)
	s := &solver{Problem: p, threads: threads, stresses: stresses, schur: dense.New(size, size)}
	s.y, s.dy = make([]float64, size), make([]float64, size)
	s.y[0] = -1
	if !p.IsStress() {
		neighbours := p.Neighbours()
		for e, link := range p.Links {
			s.y[1+e] = startShare / float64(1+max(len(neighbours[link[0]]), len(neighbours[link[1]])))
		}
	}
	multiplier, highSlope := 1/float64(p.Nodes-p.Kernel.Cols), 0.0
	if p.Nonnegative {
		multiplier, highSlope = multiplier/2, -1
	}
	s.cones[0] = newCone(p, threads, slack{sign: 1, slope: -1}, multiplier)
	s.cones[1] = newCone(p, threads, slack{sign: -1, slope: highSlope, offset: ceiling}, multiplier)
	s.signs = newSigns(p, s.y, multiplier)
	if err := s.moveSlacks(ctx, 0); err != nil {
		return nil, err
	}
	return s, s.moveMultipliers(ctx, 0)
}

// iterate takes one step of Mehrotra's predictor and corrector.
func (s *solver) iterate(ctx context.Context) error {
	for _, c := range s.cones {
		if err := c.invertSlack(ctx); err != nil {
			return err
		}
	}
	if err := s.factorSchur(ctx); err != nil {
		return err
	}
	gap := s.gapAfter(0, 0)
	s.findDirection(0, false)
	xStep, yStep := s.longestSteps(1)
	shorter := min(xStep, yStep)
	centring := centringShare(s.gapAfter(xStep, yStep)/gap, shorter)
	if err := ctx.Err(); err != nil {
		return err
	}

	order := 2*(s.Nodes-s.Kernel.Cols) + len(s.signs.x)
	s.findDirection(centring*gap/float64(order), true)
	isAccurate := s.refineDirection(residualShare * gap)
	if !isAccurate && s.canTurnToGram() {
		s.usesGram, s.ridge = true, 0
		return s.iterate(ctx)
	}
	xStep, yStep = s.longestSteps(leastStepShare + extraStepShare*shorter)
	if err := s.moveSlacks(ctx, yStep); err != nil {
		return err
	}
	return s.moveMultipliers(ctx, xStep)
}

// gapAfter is ⟨X, S⟩ after the given steps.
func (s *solver) gapAfter(xStep, yStep float64) float64 {
	return s.cones[0].gapAfter(xStep, yStep) + s.cones[1].gapAfter(xStep, yStep) + s.signs.gapAfter(xStep, yStep)
}

// longestSteps goes a share of the way to the boundary, and no further than 1.
func (s *solver) longestSteps(share float64) (xStep, yStep float64) {
	xRate, yRate := s.signs.shrinkRates()
	for _, c := range s.cones {
		xRate = max(xRate, shrinkRate(c.xFactor, c.dx))
		yRate = max(yRate, shrinkRate(c.sFactor, c.ds))
	}
	return share / max(xRate, share), share / max(yRate, share)
}

// moveSlacks steps along dy, as far as the slacks can be factorised.
func (s *solver) moveSlacks(ctx context.Context, step float64) error {
	y := slices.Clone(s.y)
	step, err := s.shortenUntilDefinite(step, func(c *cone, step float64) error {
		for i := range y {
			y[i] = s.y[i] + step*s.dy[i]
		}
		return c.setSlack(ctx, y)
	})
	if err != nil {
		return err
	}
	s.y = y
	s.signs.moveSlacks(step)
	return nil
}

// moveMultipliers steps along dX, as far as the multipliers can be factorised.
func (s *solver) moveMultipliers(ctx context.Context, step float64) error {
	step, err := s.shortenUntilDefinite(step, func(c *cone, step float64) error {
		return c.factorMultiplier(ctx, step)
	})
	if err != nil {
		return err
	}
	for _, c := range s.cones {
		c.moveMultiplier(step)
	}
	s.signs.moveMultipliers(step)
	return nil
}

// shortenUntilDefinite backtracks, since Lanczos only estimates the longest step.
func (s *solver) shortenUntilDefinite(step float64, factor func(*cone, float64) error) (float64, error) {
	for range maxBacktracks {
		err := factor(s.cones[0], step)
		if err == nil {
			err = factor(s.cones[1], step)
		}
		if err != dense.ErrNotPositive {
			return step, err
		}
		step *= backtrack
	}
	return 0, dense.ErrNotPositive
}
