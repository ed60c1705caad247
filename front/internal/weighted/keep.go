package weighted

import (
	"math"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// remember notes the z at which sensor i's gap has just been proved.
func (p *policy) remember(i int) {
	p.provedGaps[i] = p.gaps[i]
	seen := designer.RowOfP(p.seen, i)
	for j, node := range designer.HeardSensors(p.Problem.Network, i) {
		seen[j] = p.z[int(node)-p.Problem.Anchors()]
	}
}

// keepByBound keeps sensor i's row if its gap has grown by at most a tie since it was
// proved at z̄. If z ≥ θz̄ at its neighbours, with θ ≤ 1, every row keeps at least the share θ
// of its value. So a z that has only shrunk as a whole leaves the best row the best.
func (p *policy) keepByBound(i int) bool {
	heard, seen := designer.HeardSensors(p.Problem.Network, i), designer.RowOfP(p.seen, i)
	if len(seen) == 0 || seen[0] == 0 || p.Problem.Scope() > model.SignsAndSums || p.Charges != nil {
		return false
	}
	theta := 1.0
	for j, node := range heard {
		theta = min(theta, p.z[int(node)-p.Problem.Anchors()]/seen[j])
	}
	growth := (1 - theta) * p.residuals[i]
	for j, weight := range designer.RowOfP(p.weights, i) {
		growth += math.Abs(weight) * max(p.z[int(heard[j])-p.Problem.Anchors()]-theta*seen[j], 0)
	}
	if growth > tie(p.Tolerances, p.price, p.heights[i]) {
		return false
	}
	p.gaps[i] = p.provedGaps[i] + growth
	p.responses[i] = response{z: p.presentValue(i) + p.price}
	return true
}

// keepIfNear keeps sensor i's row if it is within a tie of lower, which bounds the value
// of every row.
func (p *policy) keepIfNear(i int, lower float64) bool {
	kept := p.presentValue(i)
	if kept-lower > tie(p.Tolerances, p.price, p.heights[i]+kept) {
		return false
	}
	p.gaps[i] = max(kept-lower, 0)
	p.responses[i] = response{z: kept + p.price}
	p.remember(i)
	return true
}
