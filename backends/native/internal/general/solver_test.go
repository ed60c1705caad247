package general_test

import (
	"context"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/backendtest"
	"github.com/hdc/hdc/backends/native/internal/general"
)

// backend offers the solver alone, so that fits reach it as programs.
type backend struct{ polish bool }

func (backend) Info() backends.Info {
	return backends.Info{Name: "general", Summary: "ADMM", Capabilities: backends.Programs | backends.WarmStart}
}

func (b backend) NewSolver(_ context.Context, opts backends.Options) (backends.Solver, error) {
	return general.New(opts, b.polish), nil
}

func TestConformance(t *testing.T) { backendtest.Run(t, backend{polish: true}) }
