//go:build !(clp && cgo)

package clp

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

var errNotBuilt = fmt.Errorf("%w: this build has no CLP; install it (Debian: apt-get install g++ pkg-config coinor-libclp-dev) "+
	"and rebuild with CGO_ENABLED=1 go build -tags clp", backends.ErrUnavailable)

// NewSolver starts a solver. In this build it reports how to get CLP.
func (Backend) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return nil, errNotBuilt
}

// ReadMPS reads a linear program from an MPS file with CLP's reader. In this
// build it reports how to get CLP.
//
// Deprecated: Build a [conic.Program] with its AddVariable and AddRow methods, or
// give the file to a solver that reads MPS.
func ReadMPS(path string) (*conic.Program, error) {
	return nil, fmt.Errorf("reading %s: %w", path, errNotBuilt)
}

// TuneAllocator tunes the C allocator for many small solves. It affects the whole
// process, so it is for a main package to call. In this build it does nothing.
func TuneAllocator() {}
