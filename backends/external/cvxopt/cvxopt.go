// Package cvxopt solves linear and second-order cone programs with CVXOPT, which
// runs in a Python process as a plugin of package external.
//
// It needs a Python 3 that can import cvxopt (Debian: python3-cvxopt). The
// environment variable HDC_PYTHON names one; otherwise the first solver looks
// for one.
package cvxopt

import (
	"context"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/external/internal/python"
)

const install = `install CVXOPT ("apt-get install python3-cvxopt" or "pip install cvxopt")`

// Backend is CVXOPT's interior-point method. Importing the package registers it
// as "cvxopt".
type Backend struct {
	// Timeout is as in external.Command.
	Timeout time.Duration
}

func init() {
	// This fails only if the program has registered its own "cvxopt", which stays.
	_ = backends.Register(Backend{})
}

// Info describes the backend.
func (Backend) Info() backends.Info {
	return backends.Info{
		Name:         "cvxopt",
		Summary:      "CVXOPT, an interior-point solver, as a Python plugin",
		Capabilities: backends.Programs | backends.Cones,
	}
}

// NewSolver starts a Python process, which lives until the solver is closed.
func (b Backend) NewSolver(ctx context.Context, opts backends.Options) (backends.Solver, error) {
	return python.Plugin{Name: "cvxopt", Source: python.CVXOPT, Install: install, Timeout: b.Timeout}.NewSolver(ctx, opts)
}
