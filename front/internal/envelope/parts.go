// Package envelope designs in a norm whose front δ(ε) is convex. It holds the front
// between the envelope of tangents, from dual solutions, and the chords between
// primal ones, and solves where the two stand apart. This is the sandwich algorithm
// of Burkard, Hamacher and Rote, "Sandwich approximation of univariate convex
// functions with an application to separable convex programming" (1991), applied to
// the largest of many curves.
package envelope

import (
	"context"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// Parts is P1 as independent parts, of whose optima δ(ε) is the largest.
type Parts interface {
	// Span says where the front begins and ends.
	Span() Span
	// Heights bounds each part's δ from above, where the front begins.
	Heights() []float64
	// TooFast says what keeps the limits from being met at an epsilon below the span.
	TooFast(epsilon float64) error
	// Slack is how far chords may stay above tangents: 0 if every breakpoint is to
	// be found, more if the front is curved or has too many.
	Slack() float64
	// Prober returns the prober that belongs to a worker.
	Prober(ctx context.Context, worker int) (Prober, error)
	// Solve solves every part at epsilon. If ctx ends it still returns feasible
	// weights.
	Solve(ctx context.Context, epsilon float64) (*designer.Design, Blame, error)
	// SensorsOf gives the sensors that stand for some parts, if any do.
	SensorsOf(parts []int) []int
	// SumsOfP gives each sensor's sum in P, of which ‖P‖ is the largest.
	SumsOfP(*model.Weights) []float64
	// Warnings explains a front that is of no use.
	Warnings() []hint.Message
	Work() designer.Work
	Close() error
}

// Span is the zero value for a front that runs from ε = 0 to (1, 0), as it does without limits.
type Span struct {
	From float64 // the least ε at which the limits can be met
	// Ends bounds each part's δ(1) from above. It is nil if the limits allow P = I, which gives 0.
	Ends []float64
}

// Blame lists, worst first, the sensors that keep a design's residual above floor.
type Blame func(floor float64) []int

// Prober explores one part's δ(ε).
type Prober interface {
	Load(part int) error
	// Probe solves at epsilon, and returns a point on or above the part's curve
	// and a line below it. Both hold even with ctx's error.
	Probe(ctx context.Context, epsilon float64) (Point, Line, error)
}

// Designer is the [designer.Interface] for a front made of parts.
type Designer struct {
	designer.Task
	parts Parts
}

// New returns a designer that owns the parts.
func New(t designer.Task, parts Parts) *Designer { return &Designer{t, parts} }

// Work totals the backend's pivots or steps so far.
func (d *Designer) Work() designer.Work { return d.parts.Work() }

// Close frees the solvers.
func (d *Designer) Close() error { return d.parts.Close() }
