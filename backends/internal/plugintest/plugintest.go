// Package plugintest runs the conformance suite on a Python plugin.
package plugintest

import (
	"context"
	"errors"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/backendtest"
)

// Run is backendtest.Run with few processes.
func Run(t *testing.T, backend backends.Backend) {
	backendtest.Run(t, reusing{backend, t, map[backends.Options]backends.Solver{}})
}

// reusing gives each check the Python process of the one before, since starting one
// takes longer than most checks. Package external tests starting and closing.
type reusing struct {
	backends.Backend
	t       *testing.T
	solvers map[backends.Options]backends.Solver
}

type keptOpen struct{ backends.Solver }

func (keptOpen) Close() error { return nil }

func (r reusing) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	if r.solvers[opts] == nil {
		s, err := r.Backend.NewSolver(ctx, opts)
		if err != nil {
			return nil, err
		}
		r.solvers[opts] = s
		r.t.Cleanup(func() {
			if err := errors.Join(s.Close(), s.Close()); err != nil {
				r.t.Error(err)
			}
		})
	}
	return keptOpen{r.solvers[opts]}, nil
}
