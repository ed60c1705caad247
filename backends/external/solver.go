package external

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/internal/verdict"
	"github.com/hdc/hdc/internal/stopwatch"
	"github.com/hdc/hdc/model/conic"
)

// solver keeps its own copy of the program and sends changes only when a solve
// needs them. So many moves share a request, and a killed child can be replaced.
type solver struct {
	backend *Backend
	tol     float64
	child   *process // nil after a failure or a cancelled solve
	program *program
	sent    bool   // whether child holds program
	moves   []move // what child has yet to hear
}

func (s *solver) Load(_ context.Context, p *conic.Program) error {
	s.program, s.sent, s.moves = nil, false, nil
	if err := p.Validate(); err != nil {
		return err
	}
	if len(p.Cones) > 0 {
		if err := backends.Require(s.backend, backends.Cones, "second-order cones"); err != nil {
			return err
		}
	}
	s.program = newProgram(p, s.tol)
	return nil
}

func (s *solver) SetRowBounds(row int, lower, upper float64) error {
	if s.program == nil || row < 0 || row >= len(s.program.Rows) {
		return fmt.Errorf("%w: there is no row %d", conic.ErrInvalid, row)
	}
	if err := conic.ValidateBounds(lower, upper); err != nil {
		return err
	}
	s.program.Rows[row].bounds = newBounds(lower, upper)
	if s.sent {
		s.moves = append(s.moves, move{row, s.program.Rows[row].bounds})
	}
	return nil
}

func (s *solver) Solve(ctx context.Context) (conic.Solution, error) {
	claim, err := s.solve(ctx)
	if claim.Status == conic.Infeasible || claim.Status == conic.Unbounded {
		return verdict.Prove(s.program.toConic(), claim, s.tol, func(p *conic.Program, tol float64) (conic.Solution, error) {
			return s.solveAuxiliary(ctx, p, tol)
		})
	}
	return claim, err
}

// solve returns the plugin's claim, unchecked.
func (s *solver) solve(ctx context.Context) (conic.Solution, error) {
	stopped := conic.Solution{Status: conic.Stopped}
	if s.program == nil {
		return stopped, fmt.Errorf("%w: no program is loaded", conic.ErrInvalid)
	}
	if err := ctx.Err(); err != nil {
		return stopped, err
	}
	if err := s.update(ctx); err != nil {
		return stopped, err
	}
	r, err := s.ask(ctx, request{Op: "solve"}, func(r reply) error { return r.answers(s.program) })
	if err != nil {
		return stopped, err
	}
	stopwatch.AddPlugin(ctx, time.Duration(r.Seconds*float64(time.Second)))
	return conic.Solution{Status: r.Status, X: r.Primal, Y: r.Dual, Iterations: r.Iterations}, nil
}

// update leaves a running child that holds the program as it now stands.
func (s *solver) update(ctx context.Context) (err error) {
	if s.child == nil {
		s.child, _, err = connect(ctx, s.backend.command)
		if err != nil {
			return err
		}
	}
	if !s.sent {
		s.child.expectNumbers(len(s.program.Variables) + len(s.program.Rows))
		_, err = s.ask(ctx, request{Op: "load", program: s.program}, reply.acknowledges)
	} else if len(s.moves) > 0 {
		_, err = s.ask(ctx, request{Op: "move", Moves: s.moves}, reply.acknowledges)
	}
	s.sent, s.moves = err == nil, nil
	return err
}

// ask makes one request, and gives the child up unless its reply passes check.
func (s *solver) ask(ctx context.Context, q request, check func(reply) error) (r reply, err error) {
	m, err := s.child.exchange(ctx, &q, cmp.Or(s.backend.command.Timeout, replyTimeout))
	if err == nil {
		r, err = m.reply()
	}
	if err == nil {
		err = check(r)
	}
	if err != nil {
		err = s.child.abandon(ctx, fmt.Sprintf("on %q", q.Op), err)
		s.child, s.sent = nil, false
	}
	return r, err
}

func (s *solver) Close() error {
	if s.child != nil {
		s.child.stop(exitGrace)
	}
	s.child, s.program = nil, nil
	return nil
}

// solveAuxiliary has the plugin solve p. The next solve loads the real program again.
func (s *solver) solveAuxiliary(ctx context.Context, p *conic.Program, tol float64) (conic.Solution, error) {
	loaded := s.program
	s.program, s.sent = newProgram(p, tol), false
	answer, err := s.solve(ctx)
	s.program, s.sent = loaded, false
	return answer, err
}
