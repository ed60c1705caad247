//go:build highs && cgo

package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/internal/verdict"
	"github.com/hdc/hdc/model/conic"
)

var errClosed = errors.New("the HiGHS solver is closed")

type solver struct {
	backend Backend
	highs   instance
	tol     float64
	program *conic.Program // our copy, against which answers are checked
	warm    bool
}

// NewSolver starts a solver, which holds memory outside Go until it is closed.
func (b Backend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	return &solver{backend: b, highs: newInstance(), tol: opts.Tolerance()}, nil
}

func (s *solver) Load(_ context.Context, p *conic.Program) error {
	s.program, s.warm = nil, false
	if s.highs.handle == nil {
		return errClosed
	}
	if err := p.Validate(); err != nil {
		return err
	}
	if len(p.Cones) > 0 {
		return backends.Require(s.backend, backends.Cones, "second-order cones")
	}
	if err := s.highs.pass(p); err != nil {
		return err
	}
	s.program = &conic.Program{Variables: slices.Clone(p.Variables), Rows: slices.Clone(p.Rows)}
	for i, row := range p.Rows {
		s.program.Rows[i].Terms = slices.Clone(row.Terms)
	}
	return nil
}

func (s *solver) SetRowBounds(row int, lower, upper float64) error {
	if s.program == nil || row < 0 || row >= len(s.program.Rows) {
		return fmt.Errorf("%w: no row %d is loaded", conic.ErrInvalid, row)
	}
	if err := conic.ValidateBounds(lower, upper); err != nil {
		return err
	}
	s.program.Rows[row].Lower, s.program.Rows[row].Upper = lower, upper
	return s.highs.setRowBounds(row, lower, upper)
}

// SetLeadingCosts implements [backends.Repricer].
func (s *solver) SetLeadingCosts(count int, cost float64) error {
	if s.program == nil || count < 0 || count > len(s.program.Variables) || !(math.Abs(cost) < conic.Huge) {
		return fmt.Errorf("%w: %d variables cannot be given the cost %g", conic.ErrInvalid, count, cost)
	}
	for j := range count {
		s.program.Variables[j].Cost = cost
	}
	return s.highs.setLeadingCosts(count, cost)
}

func (s *solver) Solve(ctx context.Context) (conic.Solution, error) {
	switch {
	case s.program == nil:
		return conic.Solution{Status: conic.Stopped}, fmt.Errorf("%w: no program is loaded", conic.ErrInvalid)
	case ctx.Err() != nil:
		return conic.Solution{Status: conic.Stopped}, ctx.Err()
	case verdict.HasCrossedBounds(s.program):
		return conic.Solution{Status: conic.Infeasible}, nil
	}
	answer, err := s.attempt(ctx, s.usual())
	s.warm = true
	for _, how := range careful {
		if err != nil || answer.Status != conic.Stopped {
			break
		}
		s.highs.forgetBasis()
		work := answer.Iterations
		answer, err = s.attempt(ctx, how)
		answer.Iterations += work
	}
	return answer, err
}

// usual gives the quickest settings.
func (s *solver) usual() settings {
	how := settings{solver: "simplex", strategy: dualSimplex, scaling: equilibrated, tol: max(min(s.tol, backends.DefaultTol), tightestTol)}
	if s.warm {
		how.strategy = chosenSimplex
		return how
	}
	how.presolve = size(s.program) > smallSize
	if s.backend.Interior {
		how.solver = "ipm"
	}
	return how
}

// attempt gives the status Stopped unless HiGHS's claim is proved.
func (s *solver) attempt(ctx context.Context, how settings) (conic.Solution, error) {
	claim := s.highs.run(ctx, s.program, how)
	if ctx.Err() != nil {
		return conic.Solution{Status: conic.Stopped, Iterations: claim.Iterations}, ctx.Err()
	}
	if claim.Status == conic.Optimal && s.program.Check(claim.X, claim.Y).Within(s.tol) {
		return claim, nil
	}
	// HiGHS does not look at the rows of a program without variables.
	if claim.Status == conic.Infeasible || claim.Status == conic.Unbounded || len(s.program.Variables) == 0 {
		return verdict.Prove(s.program, claim, s.tol, func(p *conic.Program, _ float64) (conic.Solution, error) {
			return solveApart(ctx, p)
		})
	}
	claim.Status = conic.Stopped
	return claim, nil
}

// solveApart solves p on an instance of its own, which leaves the solver's basis alone.
func solveApart(ctx context.Context, p *conic.Program) (conic.Solution, error) {
	highs := newInstance()
	defer highs.close()
	if err := highs.pass(p); err != nil {
		return conic.Solution{Status: conic.Stopped}, err
	}
	return highs.run(ctx, p, careful[0]), ctx.Err()
}

func (s *solver) Close() error {
	s.program = nil
	s.highs.close()
	return nil
}

// size counts variables, rows and terms.
func size(p *conic.Program) int {
	count := len(p.Variables) + len(p.Rows)
	for _, row := range p.Rows {
		count += len(row.Terms)
	}
	return count
}
