//go:build !(highs && cgo)

package highs

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/backends"
)

// NewSolver starts a solver. In this build it reports how to get HiGHS.
func (Backend) NewSolver(context.Context, backends.Options) (backends.Solver, error) {
	return nil, fmt.Errorf(`%w: this build has no HiGHS; with micromamba on the PATH, "make build-highs" `+
		"installs it from conda-forge and builds with -tags highs", backends.ErrUnavailable)
}
