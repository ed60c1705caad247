// Package clarabel solves linear and second-order cone programs with Clarabel, which
// runs in a Python process as a plugin of package external.
//
// It needs a Python 3 that can import clarabel (conda-forge or PyPI: clarabel). The
// environment variable HDC_PYTHON names one; otherwise the first solver looks
// for one.
package clarabel

import (
	"context"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external/internal/python"
)

const install = `install Clarabel ("micromamba install -c conda-forge clarabel" or "pip install clarabel")`

// Backend is Clarabel's interior-point method. Importing the package registers it
// as "clarabel".
type Backend struct {
	// Timeout is as in external.Command.
	Timeout time.Duration
}

func init() {
	// This fails only if the program has registered its own "clarabel", which stays.
	_ = backends.Register(Backend{})
}

// Info describes the backend.
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "clarabel",
		Summary:      "Clarabel, an interior-point solver, as a Python plugin",
		Capabilities: backends.Programs | backends.Cones,
	}
}

// NewSolver starts a Python process, which lives until the solver is closed.
func (b Backend) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	return python.Plugin{Name: "clarabel", Source: python.Clarabel, Install: install, Timeout: b.Timeout}.NewSolver(ctx, opts)
}
