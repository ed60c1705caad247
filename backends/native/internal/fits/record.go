package fits

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// record keeps the best weights and the best multipliers seen for a query.
type record struct {
	query        conic.Query
	p, y         []float64
	upper, lower float64
}

func (r *record) reset(f *conic.Fit, q conic.Query) {
	r.query, r.p, r.y = q, vec.Zeros(r.p, f.Cols), vec.Zeros(r.y, f.Rows)
	r.upper, r.lower = math.Inf(1), 0
}

func (r *record) gap() float64 { return r.upper - r.lower }

// offer certifies a candidate and keeps each half that improves its bound.
// Weights that only tie do not replace earlier ones, which had a higher price.
func (r *record) offer(f *conic.Fit, candidate *conic.FitSolution) {
	const tie = 1e-13
	bounds := f.Certify(candidate, r.query.Budget)
	if upper := bounds.Upper(r.query); upper < r.upper-tie {
		r.upper = upper
		copy(r.p, candidate.P)
	}
	if lower := bounds.Lower(r.query); lower > r.lower {
		r.lower = lower
		copy(r.y, candidate.Y)
	}
}
