// Package fits solves dense fits by ADMM with Halpern restarts, several at a
// time, and polishes the result on its active set.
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
	err := s.run(ctx, s.tasks[:1], q)
	s.tasks[0].finish(out)
	s.warm = true
	return err
}

// SolveBatch banks fits of like size together, so that little of a bank is padding.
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
		return cmp.Or(fits[a].Cols-fits[b].Cols, fits[a].Rows-fits[b].Rows, a-b)
	})
	for rest := s.order; len(rest) > 0; {
		count := 1
		for count < min(width, len(rest)) && alike(&fits[rest[0]], &fits[rest[count]]) {
			count++
		}
		if err := s.solveGroup(ctx, fits, rest[:count], q, out); err != nil {
			return err
		}
		rest = rest[count:]
	}
	return nil
}

// alike reports whether next, which is no narrower, may share a bank with first.
func alike(first, next *conic.Fit) bool {
	return next.Euclidean == first.Euclidean && next.Cols <= 2*first.Cols+8
}

func (s *solver) solveGroup(ctx context.Context, fits []conic.Fit, group []int, q conic.Query, out []conic.FitSolution) error {
	var rows, cols int
	for _, i := range group {
		rows, cols = max(rows, fits[i].Rows), max(cols, fits[i].Cols)
	}
	s.bank.resize(rows, cols, fits[group[0]].Euclidean)
	for l, i := range group {
		if err := s.tasks[l].load(&fits[i]); err != nil {
			return err
		}
	}
	err := s.run(ctx, s.tasks[:len(group)], q)
	for l, i := range group {
		s.tasks[l].finish(&out[i])
	}
	return err
}

// run advances the bank until each task has its answer.
func (s *solver) run(ctx context.Context, tasks []task, q conic.Query) error {
	var running [width]bool
	for l := range tasks {
		running[l] = tasks[l].begin(q, s.warm)
	}
	for running != [width]bool{} {
		if err := ctx.Err(); err != nil {
			for l := range tasks {
				tasks[l].settle()
			}
			return err
		}
		s.bank.advance(stepsPerCheck, &running)
		for l := range tasks {
			running[l] = running[l] && tasks[l].check()
		}
	}
	return nil
}

func (s *solver) Close() error { return nil }
