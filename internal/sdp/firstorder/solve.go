// Package firstorder solves the spectral problems that are too large for Newton's method.
//
// It follows the central path of a smoothed problem by preconditioned L-BFGS. A step
// costs two sparse Cholesky factors with their selected inverses, and a step or two of
// subspace iteration. Nothing here is proven: package inertia checks what it returns.
package firstorder

import (
	"context"
	"errors"
	"math"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// Result holds weights with 0 ⪯ L ≺ I, and the best certificate that was met.
type Result struct {
	Weights    []float64           // nil if there are none yet
	Dual       *problem.SparseDual // nil if there is none yet
	Iterations int
}

// path is the state of a solve.
type path struct {
	*descent
	options problem.Options

	best             Result
	condition, bound float64 // estimates of κ for best.Weights, and of best.Dual's bound on it
}

// Solve runs until the gap is small, the descent stalls or the counted work is spent. If it
// finds no stress, it returns a *problem.InfeasibleError that claims no proof. When ctx
// ends it returns the best so far, along with the context's error.
func Solve(ctx context.Context, p problem.Problem, options problem.Options) (Result, error) {
	o, err := newObjective(ctx, p, options.Threads)
	if err != nil {
		return Result{}, err
	}
	d, err := newDescent(ctx, o, options.Threads)
	if err != nil {
		return Result{}, err
	}
	s := &path{descent: d, options: options, condition: math.Inf(1), bound: 1}
	if !p.IsStress() {
		d.startAveraging()
	} else if err := d.startStress(ctx, s.report); err != nil {
		return Result{Iterations: d.iterations}, err
	}
	s.best.Weights = append(s.best.Weights, d.weights...)
	d.modes = newModes(p.Kernel, options.Threads)
	err = s.follow(ctx)
	s.best.Iterations = d.iterations
	return s.best, err
}

// follow lowers μ in stages, and raises the soft minimum's power with it.
func (s *path) follow(ctx context.Context) error {
	s.mu = firstGap / s.gapPerMu()
	for stage := 1; stage <= stages && !s.finished(); stage++ {
		s.power = max(leastPower, 1/s.mu)
		err := s.stage(ctx, stage == stages)
		if err != nil && !errors.Is(err, errStalled) && !errors.Is(err, errOutside) {
			return err
		}
		s.mu /= 2
	}
	return nil
}

// stage descends until the objective has settled, and goes on while that still
// narrows the gap, since the bound needs a far smaller gradient than the weights do.
func (s *path) stage(ctx context.Context, last bool) error {
	if err := s.restart(ctx); err != nil {
		return err
	}
	var gaps []float64 // the least of this stage, after each step
	gap, wait := math.Inf(1), patience
	if last {
		wait = lastPatience
	}
	for !s.finished() {
		if len(gaps) > 0 && s.crowded() {
			s.makeRoom()
			if err := s.restart(ctx); err != nil {
				return err
			}
		}
		if err := s.step(ctx); err != nil {
			return err
		}
		bound := s.estimateBound()
		s.keepBest(bound)
		s.report()
		gap = min(gap, s.condition/max(1, bound)-1)
		gaps = append(gaps, gap)
		narrowing := len(gaps) <= wait || gap < narrowed*gaps[len(gaps)-1-wait]
		centred := !last && s.condition/bound-1 < centredGap*s.gapPerMu()*s.mu
		if s.settled(stageGain) && (centred || !narrowing) {
			break
		}
	}
	return nil
}

// makeRoom widens a crowded block by half, or leaves it for the bulk barrier.
func (s *path) makeRoom() {
	width := len(s.modes.values)
	if width >= bulkModes && !s.IsStress() {
		s.enterBulk()
		s.metric.solved.Rows = 0
		s.condition = math.Inf(1) // a crowded block overstates the lowest eigenvalue
		return
	}
	s.modes.widen(modesAtOnce * max(1, width/(2*modesAtOnce)))
}

func (s *path) finished() bool {
	return s.condition <= (1+targetGap)*s.bound || s.work >= workLimit
}

func (s *path) keepBest(bound float64) {
	if condition := 1 / s.lowest(); condition < s.condition {
		s.condition = condition
		copy(s.best.Weights, s.weights)
	}
	if bound > s.bound {
		s.bound = bound
		if s.best.Dual == nil {
			s.best.Dual = new(problem.SparseDual)
		}
		s.record(s.best.Dual)
	}
}

func (s *path) report() {
	if s.options.Progress == nil {
		return
	}
	progress := problem.Progress{Iteration: s.iterations, Objective: s.condition, LowerBound: s.bound}
	if s.Nonnegative {
		progress.Objective = 1 - 2/(s.condition+1)
		progress.LowerBound = 1 - 2/(s.bound+1)
	}
	s.options.Progress(progress)
}
