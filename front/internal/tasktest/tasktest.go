// Package tasktest makes tasks for the designers' tests.
package tasktest

import (
	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/front/internal/task"
	"github.com/hdc/hdc/model"
)

// New is a task on one thread, with a tolerance of 1e-6.
func New(problem *model.Problem, norm model.Norm, backend backends.Backend) task.Task {
	return task.Task{
		Problem: problem, Norms: model.Norms{Norm: norm}, Backend: backend,
		Tolerances: task.NewTolerances(1e-6, problem.TargetNorm(norm)), Threads: 1,
	}
}
