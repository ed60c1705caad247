package backendtest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

func programChecks() []check {
	checks := []check{
		onSolver("planted", checkPlanted),
		onSolver("re-solve", checkResolve),
		onSolver("reload", checkReload),
		onSolver("ownership", checkOwnership),
		onSolver("cancellation", checkCancellation),
		onSolver("invalid input", checkInvalidPrograms),
	}
	for _, c := range knownPrograms() {
		checks = append(checks, onSolver(c.name, c.check))
	}
	return checks
}

// onSolver makes a check that runs on a new solver and then closes it twice.
func onSolver(name string, run func(context.Context, backends.Solver) error) check {
	return check{"programs/" + name, func(ctx context.Context, b backends.Backend) error {
		s, err := b.NewSolver(ctx, backends.Options{})
		if err != nil {
			return err
		}
		return errors.Join(run(ctx, s), s.Close(), s.Close())
	}}
}

func (c programCase) check(ctx context.Context, s backends.Solver) error {
	_, err := c.loadAndSolve(ctx, s)
	return err
}

func (c programCase) loadAndSolve(ctx context.Context, s backends.Solver) (conic.Solution, error) {
	if err := s.Load(ctx, c.program); err != nil {
		return conic.Solution{}, err
	}
	return c.solve(ctx, s)
}

// solve judges the answer of a solver that holds c's program.
func (c programCase) solve(ctx context.Context, s backends.Solver) (conic.Solution, error) {
	got, err := s.Solve(ctx)
	if err != nil {
		return got, err
	}
	if got.Status != c.status {
		return got, fmt.Errorf("the status is %q, want %q", got.Status, c.status)
	}
	if c.status != conic.Optimal {
		return got, nil
	}
	q := c.program.Check(got.X, got.Y)
	if !q.Within(backends.DefaultTol) {
		return got, fmt.Errorf("the claimed optimum fails its check: %+v", q)
	}
	if math.Abs(q.Objective-c.objective) > accuracy*(1+math.Abs(c.objective)) {
		return got, fmt.Errorf("the objective is %g, want %g", q.Objective, c.objective)
	}
	return got, nil
}

func checkPlanted(ctx context.Context, s backends.Solver) error {
	for seed := range 60 {
		if err := planted(seed).check(ctx, s); err != nil {
			return fmt.Errorf("seed %d: %w", seed, err)
		}
	}
	return nil
}

// checkResolve moves one row down, up, out of reach and back.
func checkResolve(ctx context.Context, s backends.Solver) error {
	c := workshop()
	if _, err := c.loadAndSolve(ctx, s); err != nil {
		return err
	}
	for _, step := range []struct {
		lower, upper float64
		status       conic.Status
		objective    float64
	}{
		{-inf, 6, conic.Optimal, -15}, {-inf, 21, conic.Optimal, -39}, {-inf, inf, conic.Optimal, -42},
		{30, inf, conic.Infeasible, 0}, {12, 12, conic.Optimal, -30}, {2, 1, conic.Infeasible, 0},
		{-inf, 0, conic.Optimal, 0}, {-inf, 18, conic.Optimal, -36},
	} {
		if err := s.SetRowBounds(2, step.lower, step.upper); err != nil {
			return err
		}
		c = workshop()
		c.program.Rows[2].Lower, c.program.Rows[2].Upper = step.lower, step.upper
		c.status, c.objective = step.status, step.objective
		if _, err := c.solve(ctx, s); err != nil {
			return fmt.Errorf("bounds [%g, %g]: %w", step.lower, step.upper, err)
		}
	}
	return nil
}

// checkReload wants the same bits whatever the solver held before.
func checkReload(ctx context.Context, s backends.Solver) error {
	c := planted(3)
	first, err := c.loadAndSolve(ctx, s)
	if err != nil {
		return err
	}
	for _, other := range append(knownPrograms(), c) {
		_, otherErr := other.loadAndSolve(ctx, s)
		again, err := c.loadAndSolve(ctx, s)
		if err := errors.Join(otherErr, err); err != nil {
			return during(other.name, err)
		}
		if !reflect.DeepEqual(first, again) {
			return fmt.Errorf("after the program %q the answer is %v, but was %v", other.name, again, first)
		}
	}
	return nil
}

// checkOwnership wants the program and the answer to stay the caller's.
func checkOwnership(ctx context.Context, s backends.Solver) error {
	c, lent := workshop(), workshop().program
	if err := errors.Join(s.Load(ctx, lent), s.SetRowBounds(0, -inf, 3)); err != nil {
		return err
	}
	if !reflect.DeepEqual(lent, c.program) {
		return errors.New("the solver changed the caller's program")
	}
	lent.Variables[0].Cost, lent.Rows[2].Terms[0].Coef = 7, 7
	first, err := c.solve(ctx, s)
	if err != nil {
		return during("after the caller reused its program", err)
	}
	before := fmt.Sprint(first)
	if err := s.SetRowBounds(2, -inf, 6); err != nil {
		return err
	}
	if _, err := s.Solve(ctx); err != nil {
		return err
	}
	if fmt.Sprint(first) != before {
		return errors.New("a later solve overwrote the vectors of an earlier one")
	}
	return nil
}

func checkCancellation(ctx context.Context, s backends.Solver) error {
	c := planted(3)
	if err := s.Load(ctx, c.program); err != nil {
		return err
	}
	if got, err := s.Solve(cancelled(ctx)); !errors.Is(err, context.Canceled) || got.Status != conic.Stopped {
		return fmt.Errorf("a cancelled solve gave the status %q and the error %v", got.Status, err)
	}
	_, err := c.loadAndSolve(ctx, s)
	return during("after a cancelled solve", err)
}

func checkInvalidPrograms(ctx context.Context, s backends.Solver) error {
	var errs []error
	for name, p := range invalidPrograms() {
		errs = append(errs, wantInvalid(name, s.Load(ctx, p)))
	}
	c := workshop()
	errs = append(errs, s.Load(ctx, c.program),
		wantInvalid("row -1", s.SetRowBounds(-1, 0, 1)),
		wantInvalid("a row past the last", s.SetRowBounds(3, 0, 1)),
		wantInvalid("a NaN row bound", s.SetRowBounds(2, 0, math.NaN())),
		wantInvalid("an upper bound of -Inf", s.SetRowBounds(2, 0, -inf)))
	_, err := c.solve(ctx, s)
	return errors.Join(append(errs, during("after invalid input", err))...)
}
