// Package fits solves dense fits by ADMM with Halpern restarts, several at a
// time, and polishes the result on its active set. Package native names the sources.
package fits

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

type solver struct {
	bank         bank
	tasks        [width]task
	loaded, warm bool
	order        []int
}

// New returns a solver that polishes if asked to.
func New(polish bool) backends.BatchSolver {
	s := new(solver)
	var shared *polisher
	if polish {
		shared = new(polisher)
	}
	for i := range s.tasks {
		s.tasks[i].bank, s.tasks[i].index, s.tasks[i].polisher = &s.bank, i, shared
	}
	return s
}

func (s *solver) Load(f *conic.Fit) error {
	s.loaded, s.warm = false, false
	if err := f.Validate(); err != nil {
		return err
	}
	s.bank.resize(f.Rows, f.Cols, f.Euclidean)
	s.loaded = true
	return s.tasks[0].load(f)
}

func (s *solver) Solve(ctx context.Context, q conic.Query, out *conic.FitSolution) error {
	if !s.loaded {
		return fmt.Errorf("%w: no fit is loaded", conic.ErrInvalid)
	}
	if err := q.Validate(); err != nil {
		return err
	}
	var err error
	for running := ([width]bool{s.tasks[0].begin(q, s.warm)}); running[0] && err == nil; {
		err = s.step(ctx, &running)
	}
	s.tasks[0].finish(out)
	s.warm = true
	return err
}

// SolveBatch takes the widest fits first and banks those of like size together, so
// that little of a bank is padding.
func (s *solver) SolveBatch(ctx context.Context, fits []conic.Fit, q conic.Query, out []conic.FitSolution) error {
	s.loaded, s.warm, s.order = false, false, s.order[:0]
	if err := q.Validate(); err != nil {
		return err
	}
	for i := range fits {
		if err := fits[i].Validate(); err != nil {
			return err
		}
		s.order = append(s.order, i)
	}
	slices.SortFunc(s.order, func(a, b int) int {
		return cmp.Or(fits[b].Cols-fits[a].Cols, fits[b].Rows-fits[a].Rows, a-b)
	})
	for rest := s.order; len(rest) > 0; {
		count := 1
		for count < len(rest) && alike(&fits[rest[0]], &fits[rest[count]]) {
			count++
		}
		if err := s.solveGroup(ctx, fits, rest[:count], q, out); err != nil {
			return err
		}
		rest = rest[count:]
	}
	return nil
}

// alike reports whether next, which is no wider, may share a bank with first.
func alike(first, next *conic.Fit) bool {
	return next.Euclidean == first.Euclidean && first.Cols <= 4*next.Cols+16
}

// solveGroup gives each lane the next fit as soon as it is free.
func (s *solver) solveGroup(ctx context.Context, fits []conic.Fit, waiting []int, q conic.Query, out []conic.FitSolution) (err error) {
	rows := 0
	for _, i := range waiting {
		rows = max(rows, fits[i].Rows)
	}
	s.bank.resize(rows, fits[waiting[0]].Cols, fits[waiting[0]].Euclidean)
	var running [width]bool
	var answers [width]*conic.FitSolution // nil in a free lane
	for {
		cols := 0
		for l := range s.tasks {
			t := &s.tasks[l]
			for !running[l] {
				if answers[l] != nil {
					t.finish(answers[l])
				}
				answers[l] = nil
				if len(waiting) == 0 || err != nil {
					break
				}
				if err := t.load(&fits[waiting[0]]); err != nil {
					return err
				}
				running[l], answers[l], waiting = t.begin(q, false), &out[waiting[0]], waiting[1:]
			}
			if running[l] {
				cols = max(cols, t.fit.Cols)
			}
		}
		if running == [width]bool{} {
			return err
		}
		s.bank.narrow(cols)
		err = s.step(ctx, &running)
	}
}

// step advances the running lanes to their next check. If ctx has ended it stops them.
func (s *solver) step(ctx context.Context, running *[width]bool) error {
	err := ctx.Err()
	if err == nil {
		s.bank.advance(stepsPerCheck, running)
	}
	for l := range s.tasks {
		if running[l] && err != nil {
			s.tasks[l].mergeStage()
		}
		running[l] = running[l] && err == nil && s.tasks[l].check()
	}
	return err
}

func (s *solver) Close() error { return nil }
