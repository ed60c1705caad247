// Package designertest makes tasks for the designers' tests.
package designertest

import (
	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// New is a task on one thread, with a tolerance of 1e-6.
func New(problem *model.Problem, norm model.Norm, backend backends.Backend) designer.Task {
	return designer.Task{
		Problem: problem, Norms: model.Norms{Norm: norm}, Backend: backend,
		Tolerances: designer.NewTolerances(1e-6, problem.TargetNorm(norm)), Threads: 1,
	}
}
