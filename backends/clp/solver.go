//go:build clp && cgo

package clp

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/internal/verdict"
	"github.com/hdc/hdc/model/conic"
)

var errClosed = errors.New("the CLP solver is closed")

type solver struct {
	model
	tol          float64
	loaded, warm bool
	repriced     bool // costs have moved since the last solve
	closed       bool
}

// NewSolver starts a solver, which holds memory outside Go until it is closed.
func (Backend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	s := &solver{tol: opts.Tolerance()}
	if err := s.open(); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *solver) Load(_ context.Context, p *conic.Program) error {
	s.loaded, s.warm, s.repriced = false, false, false
	if s.closed {
		return errClosed
	}
	if err := p.Validate(); err != nil {
		return err
	}
	if len(p.Cones) > 0 {
		return backends.Require(Backend{}, backends.Cones, "second-order cones")
	}
	if s.handle == nil {
		if err := s.open(); err != nil {
			return err
		}
	}
	err := s.load(p)
	s.loaded = err == nil
	return err
}

func (s *solver) SetRowBounds(row int, lower, upper float64) error {
	if !s.loaded || row < 0 || row >= len(s.program.Rows) {
		return fmt.Errorf("%w: no row %d is loaded", conic.ErrInvalid, row)
	}
	if err := conic.ValidateBounds(lower, upper); err != nil {
		return err
	}
	s.setRowBounds(row, lower, upper)
	return nil
}

// SetLeadingCosts implements [backends.Repricer].
func (s *solver) SetLeadingCosts(count int, cost float64) error {
	if !s.loaded || count < 0 || count > len(s.program.Variables) || !(math.Abs(cost) < conic.Huge) {
		return fmt.Errorf("%w: %d variables cannot be given the cost %g", conic.ErrInvalid, count, cost)
	}
	s.setCosts(count, cost)
	s.repriced = true
	return nil
}

func (s *solver) Solve(ctx context.Context) (conic.Solution, error) {
	switch {
	case !s.loaded:
		return conic.Solution{Status: conic.Stopped}, fmt.Errorf("%w: no program is loaded", conic.ErrInvalid)
	case ctx.Err() != nil:
		return conic.Solution{Status: conic.Stopped}, ctx.Err()
	case verdict.HasCrossedBounds(&s.program):
		return conic.Solution{Status: conic.Infeasible}, nil
	}
	if s.handle == nil {
		s.warm = false
		if err := s.reopen(); err != nil {
			s.loaded = false
			return conic.Solution{Status: conic.Stopped}, err
		}
	}
	answer := conic.Solution{X: make([]float64, len(s.program.Variables)), Y: make([]float64, len(s.program.Rows))}
	err := s.optimise(ctx, &answer)
	if err != nil {
		answer.Status = conic.Stopped
	} else if answer.Status == conic.Infeasible || answer.Status == conic.Unbounded {
		answer.X, answer.Y = nil, nil // they are iterates, not rays
	}
	return answer, err
}

// optimise leaves the status Optimal only on an answer that passes its check.
func (s *solver) optimise(ctx context.Context, answer *conic.Solution) error {
	how, large := dual, s.size() > smallSize
	if large && !s.warm {
		how = presolve
	} else if s.repriced {
		how = reprice
	}
	s.warm, s.repriced = true, false
	if err := s.attempt(ctx, how, large, 1, answer); err != nil || s.confirmed(answer) {
		return err
	}
	diagnosed := false
	for _, r := range retries {
		// The barrier never says that there is no optimum, so a retry may be the
		// first to say it.
		if answer.Status != conic.Optimal && !diagnosed {
			diagnosed = true
			if settled, err := s.diagnose(ctx, answer); err != nil || settled {
				return err
			}
		}
		if err := s.attempt(ctx, r.how, r.scaled, r.tighten, answer); err != nil || s.confirmed(answer) {
			return err
		}
	}
	answer.Status = conic.Stopped
	return nil
}

// diagnose asks about feasibility and boundedness one at a time. Asked both at
// once, CLP confuses them.
func (s *solver) diagnose(ctx context.Context, answer *conic.Solution) (settled bool, err error) {
	if err := s.attempt(ctx, feasible, true, 1, answer); err != nil || answer.Status != conic.Optimal {
		return answer.Status == conic.Infeasible, err
	}
	if hasUnboundedEmptyColumn(&s.program) {
		answer.Status = conic.Unbounded
		return true, nil
	}
	err = s.attempt(ctx, primal, true, 1, answer)
	return answer.Status == conic.Unbounded || s.confirmed(answer), err
}

func (s *solver) attempt(ctx context.Context, how method, scaled bool, tighten float64, answer *conic.Solution) error {
	tol := max(min(s.tol, backends.DefaultTol)*tighten, tightestTol)
	var err error
	if s.size() > smallSize {
		err = s.runUntilDone(ctx, interruptGrace, how, scaled, tol, answer)
	} else {
		err = s.run(how, scaled, tol, answer)
	}
	if err != nil {
		s.loaded = false
		return err
	}
	return ctx.Err()
}

func (s *solver) confirmed(answer *conic.Solution) bool {
	return answer.Status == conic.Optimal && s.program.Check(answer.X, answer.Y).Within(s.tol)
}

func (s *solver) Close() error {
	s.loaded, s.closed = false, true
	s.close()
	return nil
}

// hasUnboundedEmptyColumn finds a variable in no row whose cost falls without
// limit. CLP calls such a program infeasible.
func hasUnboundedEmptyColumn(p *conic.Program) bool {
	inRow := make([]bool, len(p.Variables))
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			inRow[t.Var] = inRow[t.Var] || t.Coef != 0
		}
	}
	for j, v := range p.Variables {
		if !inRow[j] && (v.Cost < 0 && math.IsInf(v.Upper, 1) || v.Cost > 0 && math.IsInf(v.Lower, -1)) {
			return true
		}
	}
	return false
}
