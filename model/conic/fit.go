package conic

import (
	"fmt"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// Fit is the data of the regression
//
//	minimise ‖Gp − w‖ + Price·‖p‖₁  subject to  ‖p‖₁ ≤ Budget
//
// where a [Query] gives Budget and Price.
type Fit struct {
	Rows, Cols int
	G          []float64 // Rows×Cols, row by row
	W          []float64 // Rows
	// Euclidean measures the residual by its 2-norm, which makes the fit a
	// second-order cone program. Otherwise it is measured by its 1-norm.
	Euclidean bool
	// Limits, if set, restricts p. Only a solver from backends.NewLimitedFitSolver takes them.
	Limits *FitLimits
}

// Query is the part of a fit that moves between solves.
type Query struct {
	// Budget bounds ‖p‖₁. It may be +Inf where Price is positive.
	Budget float64
	// Price is charged per unit of ‖p‖₁.
	Price float64
	// Tol is the gap, in w's units, at which an iterative solver may stop.
	Tol float64
	// LeastNorm asks, of equal optima, for the one with the smallest ‖p‖₁.
	LeastNorm bool
}

// FitSolution is a solver's answer to a [Fit]. It carries no claim:
// [Fit.Certify] tells what it is worth.
type FitSolution struct {
	P []float64 // Cols weights
	// Y has Rows multipliers, signed as w − Gp. With limits it goes on with one for each of
	// their rows, signed as in a [Solution], and ends with the price plus the budget's multiplier.
	Y          []float64
	Iterations int // the work of this solve alone
	Phases     Phases
}

// Reset makes s the zero answer to f, reusing its storage.
func (s *FitSolution) Reset(f *Fit) {
	*s = FitSolution{P: vec.Zeros(s.P, f.Cols), Y: vec.Zeros(s.Y, f.multipliers())}
}

// Validate reports a fit whose slices have the wrong lengths or hold NaN or Inf.
func (f *Fit) Validate() error {
	if f.Cols < 0 || len(f.G) != f.Rows*f.Cols || len(f.W) != f.Rows {
		return fmt.Errorf("%w: a %d×%d fit has %d entries in G and %d in w", ErrInvalid, f.Rows, f.Cols, len(f.G), len(f.W))
	}
	if !vec.Finite(vec.MaxAbs(f.G)) || !vec.Finite(vec.MaxAbs(f.W)) {
		return fmt.Errorf("%w: the fit holds NaN or Inf", ErrInvalid)
	}
	if f.Limits != nil {
		return f.Limits.validate(f.Cols)
	}
	return nil
}

// Validate reports a query with a negative or NaN field, or with neither a
// finite budget nor a price.
func (q Query) Validate() error {
	if q.Budget >= 0 && q.Price >= 0 && q.Price < inf && q.Tol >= 0 && (q.Budget < inf || q.Price > 0) {
		return nil
	}
	return fmt.Errorf("%w: budget %g, price %g, tolerance %g", ErrInvalid, q.Budget, q.Price, q.Tol)
}
