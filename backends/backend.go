// Package backends is the contract between the programs of package conic and
// the solvers that answer them, and the registry of those solvers.
//
// A backend implements [Backend] and [Solver], and passes the suite in package
// backendtest. One that can take dense fits directly also implements
// [FitBackend]; the others receive each fit as a program. No answer is taken on
// trust: [Solve] and package front check it against the original data.
package backends

import (
	"context"
	"errors"
	"strings"

	"github.com/hdc/hdc/model/conic"
)

// Backend is a way of solving programs. It is safe for concurrent use.
type Backend interface {
	// Info describes the backend, even where it cannot run.
	Info() Info
	// NewSolver starts a solver. Its error wraps ErrUnavailable if the backend
	// cannot run here, and ErrUnsupported if it lacks the Programs capability.
	NewSolver(ctx context.Context, opts Options) (Solver, error)
}

// Solver holds one program at a time and re-solves it as its bounds move. It
// serves one goroutine at a time. Its answers depend only on the calls made
// since the last Load.
type Solver interface {
	// Load replaces the program and forgets all warm state. It neither keeps
	// nor changes p. A program that fails Validate is refused with that error,
	// and one with cones, if the backend lacks them, with ErrUnsupported.
	Load(ctx context.Context, p *conic.Program) error
	// SetRowBounds moves one row's bounds and keeps the warm state. A row that
	// does not exist, or invalid bounds, give conic.ErrInvalid.
	SetRowBounds(row int, lower, upper float64) error
	// Solve answers the loaded program. Infeasibility and limits are statuses,
	// not errors. If ctx ends it returns soon with the status Stopped, its best
	// vectors if it has any, and ctx.Err(). The caller owns the vectors.
	Solve(ctx context.Context) (conic.Solution, error)
	// Close frees the solver. Closing twice is harmless.
	Close() error
}

// Repricer is a [Solver] that keeps its warm state when costs move, as a fit's price does.
type Repricer interface {
	Solver
	// SetLeadingCosts gives the first count variables one cost. A count or a cost that
	// the program cannot have gives conic.ErrInvalid.
	SetLeadingCosts(count int, cost float64) error
}

// Options configures a [Solver].
type Options struct {
	// Tol is the relative accuracy wanted, as conic.Quality measures it. Zero
	// means DefaultTol.
	Tol float64
}

// Tolerance is Tol with its default filled in.
func (o Options) Tolerance() float64 {
	if o.Tol > 0 {
		return o.Tol
	}
	return DefaultTol
}

// Info describes a backend.
type Info struct {
	Name         string // as the registry and --backend know it
	Summary      string // one line for a listing
	Capabilities Capabilities
	// Pivots says that it solves programs by a sparse simplex method, which on small ones
	// is quicker than a first-order or an interior-point method.
	Pivots bool
}

// Capabilities is a set of things that a backend can do.
type Capabilities uint

// The capabilities. Declare Fits or Programs or both; Programs alone serves fits too.
const (
	Fits      Capabilities = 1 << iota // dense fits, directly or as programs
	Programs                           // any sparse linear program
	WarmStart                          // a re-solve costs less than a fresh one
	Cones                              // second-order cones in programs, and Euclidean fits
	Limits                             // fits with limits, directly or as programs
)

var capabilityNames = []string{"fits", "programs", "warm-start", "cones", "limits"}

// Has reports whether c includes all of need.
func (c Capabilities) Has(need Capabilities) bool {
	if c&Programs != 0 {
		c |= Fits | Limits
	}
	return c&need == need
}

// Names lists the capabilities in c.
func (c Capabilities) Names() []string {
	names := []string{}
	for bit, name := range capabilityNames {
		if c.Has(1 << bit) {
			names = append(names, name)
		}
	}
	return names
}

// String joins the names with commas.
func (c Capabilities) String() string { return strings.Join(c.Names(), ", ") }

var (
	// ErrUnavailable means that a backend cannot run in this build or on this
	// machine. The error that wraps it says how to get the backend.
	ErrUnavailable = errors.New("backend not available")
	// ErrUnsupported means that a backend cannot solve this kind of problem.
	ErrUnsupported = errors.New("unsupported problem")
	// ErrUnknown means that no backend has the name asked for.
	ErrUnknown = errors.New("unknown backend")
)
