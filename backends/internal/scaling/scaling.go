// Package scaling brings fits to unit size, by powers of two, so that a solver's
// tolerances mean the same for all of them.
package scaling

import (
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// Of validates f and returns the factors that bring the largest entries of G and of w
// into [1, 2). If p̃ solves the scaled fit for the scaled [Query], then p̃·g/w solves f,
// with the same multipliers.
func Of(f *conic.Fit) (g, w float64, err error) {
	if f.Limits != nil {
		return 0, 0, fmt.Errorf("%w: a fit with limits needs the solver of NewLimitedFitSolver", conic.ErrInvalid)
	}
	g, w = vec.MaxAbs(f.G), vec.MaxAbs(f.W)
	if f.Cols < 0 || len(f.G) != f.Rows*f.Cols || len(f.W) != f.Rows || !vec.Finite(g) || !vec.Finite(w) {
		return 0, 0, f.Validate()
	}
	return vec.UnitScale(g), vec.UnitScale(w), nil
}

// Fit sets to, reusing its storage, to f scaled. It drops the entries that are then
// below rounding error, which would only upset a solver.
func Fit(to, f *conic.Fit) (g, w float64, err error) {
	g, w, err = Of(f)
	if err == nil {
		*to = conic.Fit{Rows: f.Rows, Cols: f.Cols, G: scaled(to.G, f.G, g), W: scaled(to.W, f.W, w), Euclidean: f.Euclidean}
	}
	return g, w, err
}

func scaled(to, from []float64, scale float64) []float64 {
	to = vec.Zeros(to, len(from))
	for i, v := range from {
		v *= scale
		if math.Abs(v) > negligible {
			to[i] = v
		}
	}
	return to
}

// MaxPrice is a price at which p = 0 is the only optimum of the scaled fit f, so
// that no higher one need be stated.
func MaxPrice(f *conic.Fit) float64 { return maxPricePerRow * float64(f.Rows) }

// Query restates q for a fit whose G and w were multiplied by g and w.
func Query(q conic.Query, g, w float64) conic.Query {
	if q.Budget > 0 && vec.Finite(q.Budget) {
		q.Budget *= w / g
	}
	q.Price *= g
	q.Tol *= w
	return q
}

// Limited is [Fit] for a fit with limits, which it copies to the storage given. G and w
// get one factor, so that p stays as it is. The multipliers of the limits grow by that factor.
func Limited(to *conic.Fit, storage *conic.FitLimits, f *conic.Fit) (factor float64, err error) {
	if err := f.Validate(); err != nil {
		return 0, err
	}
	factor = vec.UnitScale(max(vec.MaxAbs(f.G), vec.MaxAbs(f.W)))
	storage.Columns = append(storage.Columns[:0], f.Limits.Columns...)
	storage.Rows = append(storage.Rows[:0], f.Limits.Rows...)
	*to = conic.Fit{Rows: f.Rows, Cols: f.Cols, G: scaled(to.G, f.G, factor), W: scaled(to.W, f.W, factor), Euclidean: f.Euclidean, Limits: storage}
	return factor, nil
}
