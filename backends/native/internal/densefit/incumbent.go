package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// incumbent keeps the best weights and the best multipliers seen for a query.
type incumbent struct {
	query        conic.Query
	p, y         []float64
	upper, lower float64
	slope        float64 // ‖Gᵀy‖∞
	targetGap    float64 // the gap that polishing aims for
}

func (r *incumbent) reset(f *conic.Fit, q conic.Query) {
	r.query, r.p, r.y = q, vec.Zeros(r.p, f.Cols), vec.Zeros(r.y, f.Rows)
	r.upper, r.lower, r.slope = math.Inf(1), 0, 0
	r.targetGap = min(q.Tol, polishedGap*vec.Norm1(f.W))
}

func (r *incumbent) gap() float64 { return r.upper - r.lower }

func (r *incumbent) withinTol() bool { return r.gap() <= r.query.Tol }

// polished reports whether nothing is left to gain. Where a price singles out the least
// norm, the gap leaves that norm open by about gap/slope. A price as low as
// polishedGap only guides the search.
func (r *incumbent) polished() bool {
	breaksTie := r.query.LeastNorm && r.query.Price > polishedGap
	return r.gap() <= r.targetGap && (!breaksTie || r.gap() <= normTol*max(r.slope, r.query.Price))
}

func (r *incumbent) copyTo(s *conic.FitSolution) {
	s.P, s.Y = append(s.P[:0], r.p...), append(s.Y[:0], r.y...)
}

// update certifies a candidate and keeps each half that improves its bound.
// Weights that only tie do not replace earlier ones, which had a higher price.
func (r *incumbent) update(f *conic.Fit, candidate *conic.FitSolution) {
	bounds := f.Certify(candidate, r.query.Budget)
	if upper := bounds.Upper(r.query); upper < r.upper-tieTol {
		r.upper = upper
		copy(r.p, candidate.P)
	}
	if lower := bounds.Lower(r.query); lower > r.lower {
		r.lower, r.slope = lower, bounds.Slope
		copy(r.y, candidate.Y)
	}
}
