package weighted

import (
	"math"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// summaries holds, for each sensor with a tall fit, a few rows that stand for all: some as
// they are, and the sum of the rest, each times its last multiplier yₖ. Since |yₖ| ≤ 1, no
// weights have more residual in the summary than in the fit, so it gives lower bounds. They
// are tight for as long as the last basis stays optimal, at any z and any price.
type summaries []*conic.Fit

func (s summaries) has(i int) bool { return s != nil && s[i] != nil }

// isTall reports whether a fit has far more rows than a summary of it.
func isTall(f *conic.Fit) bool { return f.Rows >= tallRatio*(f.Cols+mostLargeRows) }

// summarise replaces sensor i's summary, given its scaled fit and the multipliers.
func (p *policy) summarise(i int, f *conic.Fit, y []float64) {
	if p.summaries == nil || f.Euclidean {
		return
	}
	summary, rest, restW := &conic.Fit{Cols: f.Cols}, make([]float64, f.Cols), 0.0
	for k, w := range f.W {
		row := f.G[k*f.Cols:][:f.Cols]
		if math.Abs(y[k]) < 1 || math.Abs(w)*mostLargeRows > p.heights[i] {
			summary.G, summary.W = append(summary.G, row...), append(summary.W, w)
		} else {
			vec.AddScaled(rest, y[k], row)
			restW += y[k] * w
		}
	}
	summary.G, summary.W = append(summary.G, rest...), append(summary.W, restW)
	summary.Rows = len(summary.W)
	for j, node := range designer.HeardSensors(p.Problem.Network, i) {
		for k := range summary.Rows {
			summary.G[k*f.Cols+j] *= p.z[int(node)-p.Problem.Anchors()]
		}
	}
	if summary.Rows*tallRatio > p.Problem.TargetWidth() {
		summary = nil
	}
	p.summaries[i] = summary
}

// scaledSummary is scaledFit for a summary.
func (p *policy) scaledSummary(i int, f *conic.Fit) {
	summary := p.summaries[i]
	*f = conic.Fit{Rows: summary.Rows, Cols: summary.Cols, G: append(f.G[:0], summary.G...), W: append(f.W[:0], summary.W...)}
	scaleColumns(&p.Task, i, p.z, f)
}
