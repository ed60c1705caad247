package fits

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
}

func (r *incumbent) reset(f *conic.Fit, q conic.Query) {
	r.query, r.p, r.y = q, vec.Zeros(r.p, f.Cols), vec.Zeros(r.y, f.Rows)
	r.upper, r.lower = math.Inf(1), 0
}

func (r *incumbent) gap() float64 { return r.upper - r.lower }

// update certifies a candidate and keeps each half that improves its bound.
// Weights that only tie do not replace earlier ones, which had a higher price.
func (r *incumbent) update(f *conic.Fit, candidate *conic.FitSolution) {
	bounds := f.Certify(candidate, r.query.Budget)
	if upper := bounds.Upper(r.query); upper < r.upper-tieTol {
		r.upper = upper
		copy(r.p, candidate.P)
	}
	if lower := bounds.Lower(r.query); lower > r.lower {
		r.lower = lower
		copy(r.y, candidate.Y)
	}
}
