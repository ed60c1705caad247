//go:build clp && cgo

package clp

import (
	"context"
	"slices"
	"time"

	"github.com/hdc/hdc/model/conic"
)

// runUntilDone is run, but returns within grace of ctx's end. CLP cannot be stopped
// while it presolves, orders or factorises. A run that is caught there is
// abandoned: it keeps the handle, and frees it once CLP has stopped.
func (m *model) runUntilDone(ctx context.Context, grace time.Duration, how method, scaled bool, tol float64, s *conic.Solution) error {
	// The run shares no Go memory with m or s, which it may outlive.
	runner := &model{handle: m.handle, rows: slices.Clone(m.rows)}
	answer := conic.Solution{X: make([]float64, len(s.X)), Y: make([]float64, len(s.Y)), Iterations: s.Iterations}
	done := make(chan error, 1)
	go func() { done <- runner.run(how, scaled, tol, &answer) }()

	select {
	case err := <-done:
		*s = answer
		return err
	case <-ctx.Done():
		m.interrupt(true)
	}
	select {
	case err := <-done:
		m.interrupt(false)
		*s = answer
		return err
	case <-time.After(grace):
		m.handle = nil
		*s = conic.Solution{Status: conic.Stopped, Iterations: s.Iterations}
		go func() {
			<-done
			runner.close()
		}()
		return nil
	}
}

// reopen replaces the handle that an abandoned run took with it.
func (m *model) reopen() error {
	if err := m.open(); err != nil {
		return err
	}
	return m.send()
}
