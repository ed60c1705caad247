// Package steadystate says where designed weights should settle: at a target, the harmonic
// interpolation of the anchors, the sensors' positions, or the limit of other weights.
// It gives the weights to start from, and measures the steady-state error of any.
package steadystate

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// Aim is what the weights should reach.
type Aim struct {
	// Network has the anchors, and the sensors that can be served. It is the caller's own
	// network if that is all of them.
	Network *model.Network
	// Values has a row per node of Network. Weights reach the aim if each column is a fixed
	// point. For a target it is [I; W], with the rows of W rescaled to sum to 1 if KeepsSums,
	// and for positions [1, centred positions]. Its largest row has a 1-norm of about 1.
	Values *mat.Dense
	// RowSums has the sums by which the rows of W were rescaled, and is nil if they were not.
	RowSums []float64
	// Sketched says that Values was multiplied by a Gaussian matrix, to have fewer columns.
	Sketched bool
	// KeepsSums says that each sensor's weights must sum to 1.
	KeepsSums bool
	// Unit is the size of the target in the units of Error: ‖W‖∞, or 1 for positions.
	Unit float64
	// LeastRounds is a lower bound on the settling rounds of exact weights.
	LeastRounds int
	// ErrorIsBound says that W is too large to hold, so that Error gives a likely upper bound.
	ErrorIsBound bool
	Unserved     []Unserved
	Warnings     []hint.Message

	whole         *model.Network // the caller's
	nodes         []int32        // for each node of Network, its number in whole
	unservedError float64        // the largest row of W that is left out
	kind          kind
}

// kind is the part of an aim that depends on how it was stated.
type kind interface {
	starts(ctx context.Context, a *Aim, opts StartOptions) ([]Start, error)
	steadyStateError(ctx context.Context, a *Aim, w *model.Weights) (float64, error)
}

// Unserved is a sensor that is left out, with zero weights.
type Unserved struct{ Sensor, Reason string }

// Start is a set of weights to improve on.
type Start struct {
	Name    string
	Weights *model.Weights // on the aim's network; they may diverge
	Fits    bool           // every row reproduces Values to rounding
	// IsFallback marks the plainest weights, which meet any bound on the rounds that any can.
	IsFallback bool
}

// StartOptions says which starts are needed, and how the certified ones are solved.
type StartOptions struct {
	front.Options
	// Effort, if above 1, multiplies the work that may be spent.
	Effort float64
	// Safe asks for certified starts also where the aim has an exact start without them.
	Safe bool
	// Age, if set, is how many rounds old the values on a link are on average.
	Age func(sensor, at int) float64
}

// Starts returns the weights to start from, the most usual first and a fallback last.
// If ctx ends, it returns those that it has, with the context's error.
func (a *Aim) Starts(ctx context.Context, opts StartOptions) ([]Start, error) {
	starts, err := a.kind.starts(ctx, a, opts)
	if err == nil && opts.Safe {
		starts, err = a.withSafeStarts(ctx, starts, opts)
	}
	if len(starts) > 0 || err == nil {
		starts = append(starts, a.fallback(opts))
	}
	return starts, err
}

// Error is the steady-state error over the sensors of a.Network, of weights with or without
// memory. It is that of their fixed point, and +Inf if that is not unique. Whether the
// weights converge to it is for the caller to show.
func (a *Aim) Error(ctx context.Context, w *model.Weights) (float64, error) {
	if err := w.Validate(); err != nil {
		return 0, err
	}
	if w.Network != a.Network {
		return 0, fmt.Errorf("%w: the weights belong to another network", model.ErrInvalid)
	}
	return a.kind.steadyStateError(ctx, a, w)
}

// WholeError is the figure to report, given the error of the served sensors. For a target
// it includes the unserved sensors' rows of W. For positions it leaves those sensors out.
func (a *Aim) WholeError(served float64) float64 { return max(served, a.unservedError) }

// checkNetwork reports a network for which there is nothing to design.
func checkNetwork(network *model.Network) error {
	switch {
	case network == nil:
		return fmt.Errorf("%w: there is no network", model.ErrInvalid)
	case network.Anchors() == 0:
		return fmt.Errorf("%w: the network has no anchors", model.ErrInvalid)
	case network.Sensors() == 0:
		return fmt.Errorf("%w: the network has no sensors", model.ErrInvalid)
	}
	return nil
}

// WhyAmplified gives the cause of a limit that amplifies the anchors' errors, and what would help.
func (a *Aim) WhyAmplified() string {
	p, arePositions := a.kind.(positions)
	switch {
	case !arePositions:
		return "it takes large differences of their values; check the target, and any negative weights of links"
	case p.layout.Dimension == 3:
		return "they lie nearly in one plane, or far from the sensors; spread them out"
	case p.layout.Dimension == 2:
		return "they lie nearly in a line, or far from the sensors; spread them out"
	}
	return "they lie close together; spread them out"
}
