// Package stopwatch splits a solve's time into its stages, which alternate too
// quickly to be timed from outside. The totals travel in the context, so they
// are no part of any result.
package stopwatch

import (
	"context"
	"sync/atomic"
	"time"
)

// Stage is a part of the core.
type Stage int

// The stages.
const (
	Build Stage = iota
	Solve
	Certify
	Plugin // the part of Solve that a plugin's solver reports as its own
	stages
)

// Totals sums the time of each stage over all goroutines.
type Totals [stages]atomic.Int64

// Of returns a stage's total.
func (t *Totals) Of(s Stage) time.Duration { return time.Duration(t[s].Load()) }

type key struct{}

// With returns a context whose watches add to the totals.
func With(ctx context.Context, totals *Totals) context.Context {
	return context.WithValue(ctx, key{}, totals)
}

// Watch times one goroutine. It does nothing if no one has asked for totals.
type Watch struct {
	totals *Totals
	last   time.Time
	laps   [stages]time.Duration
}

// Start starts a watch.
func Start(ctx context.Context) Watch {
	if totals, wanted := ctx.Value(key{}).(*Totals); wanted {
		return Watch{totals: totals, last: time.Now()}
	}
	return Watch{}
}

// Lap puts the time since the last lap down to a stage.
func (w *Watch) Lap(s Stage) {
	if w.totals != nil {
		lap := time.Since(w.last)
		w.laps[s], w.last = w.laps[s]+lap, w.last.Add(lap)
	}
}

// Stop adds the laps to the totals.
func (w *Watch) Stop() {
	for s, lap := range w.laps {
		if lap > 0 {
			w.totals[s].Add(int64(lap))
		}
	}
}

// AddPlugin adds to the stage Plugin.
func AddPlugin(ctx context.Context, own time.Duration) {
	if totals, wanted := ctx.Value(key{}).(*Totals); wanted && own > 0 {
		totals[Plugin].Add(int64(own))
	}
}
