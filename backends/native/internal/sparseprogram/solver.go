// Package sparseprogram solves any conic.Program. It begins with ADMM, and ends with
// Newton steps on the active set or, on a large linear program, with package interior.
// All share one sparse symbolic factorisation. Package native names the sources.
package sparseprogram

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

type solver struct {
	tol      float64
	polishes bool
	limit    int // on the iterations of a solve

	program *conic.Program // a copy, against which answers are checked
	form    *form
	admm    *admm   // made by the first Solve
	newton  *newton // likewise, for a polish
	warm    bool    // admm stands at the optimum of the last Solve
}

// New returns a solver with no program. Without polish it is ADMM alone, which
// may stop short of a tolerance below about 1e-4.
func New(opts backends.Options, polish bool, limit int) backends.Solver {
	return &solver{tol: opts.Tolerance(), polishes: polish, limit: limit}
}

var errNoProgram = fmt.Errorf("%w: no program is loaded", conic.ErrInvalid)

func (s *solver) Load(_ context.Context, p *conic.Program) error {
	s.forget()
	if err := p.Validate(); err != nil {
		return err
	}
	s.program = &conic.Program{Variables: slices.Clone(p.Variables)}
	for _, row := range p.Rows {
		s.program.AddRow(row.Lower, row.Upper, row.Terms...)
	}
	for _, c := range p.Cones {
		s.program.Cones = append(s.program.Cones, conic.Cone{Head: c.Head, Tail: slices.Clone(c.Tail)})
	}
	s.form = newForm(p)
	return nil
}

func (s *solver) SetRowBounds(row int, lower, upper float64) error {
	if s.program == nil {
		return errNoProgram
	}
	if row < 0 || row >= s.form.m {
		return fmt.Errorf("%w: there is no row %d among %d", conic.ErrInvalid, row, s.form.m)
	}
	if err := conic.ValidateBounds(lower, upper); err != nil {
		return err
	}
	s.program.Rows[row].Lower, s.program.Rows[row].Upper = lower, upper
	s.form.setBounds(s.form.n+row, lower, upper)
	return nil
}

func (s *solver) Solve(ctx context.Context) (conic.Solution, error) {
	if err := s.prepare(ctx); err != nil {
		return conic.Solution{Status: conic.Stopped}, err
	}
	if s.form.triviallyInfeasible() {
		return conic.Solution{Status: conic.Infeasible}, nil
	}
	solution := s.run(ctx)
	switch solution.Status {
	case conic.Unbounded:
		return s.confirmUnbounded(ctx, solution)
	case conic.Stopped:
		return solution, ctx.Err()
	}
	return solution, nil
}

func (s *solver) prepare(ctx context.Context) error {
	if s.program == nil {
		return errNoProgram
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if s.admm == nil {
		if err := s.start(ctx); err != nil {
			return err
		}
	}
	return s.admm.prepare(ctx)
}

// start orders the linear systems, and makes room for ADMM's and the polish's.
func (s *solver) start(ctx context.Context) error {
	l, err := newLayout(ctx, s.form)
	if err != nil {
		return err
	}
	cached, err := newSystem(s.form, l)
	if err != nil {
		return err
	}
	if s.polishes {
		changing, err := newSystem(s.form, l)
		if err != nil {
			return err
		}
		s.newton = newNewton(changing)
	}
	s.admm = newADMM(cached)
	return nil
}

// confirmUnbounded solves the program without its costs, since a direction of
// descent makes it unbounded only if it is feasible.
func (s *solver) confirmUnbounded(ctx context.Context, descent conic.Solution) (conic.Solution, error) {
	costless := *s.program
	costless.Variables = slices.Clone(costless.Variables)
	for j := range costless.Variables {
		costless.Variables[j].Cost = 0
	}
	other := solver{tol: s.tol, polishes: s.polishes, limit: s.limit - descent.Iterations, program: &costless, form: newForm(&costless)}
	solution, err := other.Solve(ctx)
	solution.Iterations += descent.Iterations
	solution.Phases = solution.Phases.Plus(descent.Phases)
	if solution.Status == conic.Optimal {
		solution.Status, solution.X, solution.Y = conic.Unbounded, descent.X, nil
	}
	return solution, err
}

func (s *solver) Close() error {
	s.forget()
	return nil
}

func (s *solver) forget() { *s = solver{tol: s.tol, polishes: s.polishes, limit: s.limit} }
