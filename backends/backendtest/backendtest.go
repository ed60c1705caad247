// Package backendtest is the conformance suite for backends. A backend's own
// tests call [Run].
//
// The suite asserts the contract of package backends and no more: answers are
// judged by their certificates and objective values, to a relative 1e-6, so
// they need not be vertices.
package backendtest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// check is one clause of the contract. It returns how b breaks it.
type check struct {
	name string
	run  func(ctx context.Context, b backends.Backend) error
}

// Run tests b against the contract for each capability that it declares. It
// skips, giving the reason, if b is not available here.
func Run(t *testing.T, b backends.Backend) {
	t.Helper()
	if err := backends.CheckAvailable(t.Context(), b); errors.Is(err, backends.ErrUnavailable) {
		t.Skip(err)
	} else if err != nil {
		t.Fatalf("cannot start the backend: %v", err)
	}
	for _, c := range checksFor(b.Info().Capabilities) {
		t.Run(c.name, func(t *testing.T) {
			if err := c.run(t.Context(), b); err != nil {
				t.Error(err)
			}
		})
	}
}

func checksFor(declared backends.Capabilities) []check {
	checks := []check{{"info", checkInfo}}
	if declared.Has(backends.Programs) {
		checks = append(checks, programChecks()...)
	}
	if declared.Has(backends.Fits) {
		checks = append(checks, fitChecks()...)
	}
	if declared.Has(backends.Limits) {
		checks = append(checks, check{"fits with limits", checkLimitedFits})
	}
	return append(checks, coneChecks(declared)...)
}

func checkInfo(ctx context.Context, b backends.Backend) error {
	info := b.Info()
	if info.Name == "" || info.Summary == "" || !info.Capabilities.Has(backends.Fits) {
		return fmt.Errorf("the name, summary or capabilities are missing from %+v", info)
	}
	if info.Capabilities.Has(backends.Programs) {
		return nil
	}
	if _, err := b.NewSolver(ctx, backends.Options{}); !errors.Is(err, backends.ErrUnsupported) {
		return fmt.Errorf("without the Programs capability NewSolver gave %v, want ErrUnsupported", err)
	}
	return nil
}

// during says what was going on when err, if any, arose.
func during(what string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", what, err)
}

func wantInvalid(what string, err error) error {
	if errors.Is(err, conic.ErrInvalid) {
		return nil
	}
	return fmt.Errorf("%s: the error is %v, want conic.ErrInvalid", what, err)
}

func cancelled(ctx context.Context) context.Context {
	ctx, cancel := context.WithCancel(ctx)
	cancel()
	return ctx
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }
