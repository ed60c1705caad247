package interior

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// signs holds the constraints P ≥ 0 of fastest mixing: first wₑ ≥ 0 for each link, then
// 1 − Lᵢᵢ ≥ 0 for each node. The other problems have none.
type signs struct {
	links        [][2]int
	x, dx, s, ds []float64
}

// newSigns gives each link twice the multiplier of a node, so that F*(x) = 0.
func newSigns(p problem.Problem, y []float64, multiplier float64) *signs {
	if !p.Nonnegative {
		return &signs{}
	}
	m := len(p.Links)
	g := &signs{links: p.Links}
	g.x = slices.Concat(slices.Repeat([]float64{2 * multiplier}, m), slices.Repeat([]float64{multiplier}, p.Nodes))
	g.dx, g.ds = make([]float64, len(g.x)), make([]float64, len(g.x))
	g.s = g.evaluate(y)
	floats.AddConst(1, g.s[m:])
	return g
}

// evaluate is F(y).
func (g *signs) evaluate(y []float64) []float64 {
	values := make([]float64, len(g.x))
	nodes := values[len(g.links):]
	for e, link := range g.links {
		values[e] = y[1+e]
		nodes[link[0]] -= y[1+e]
		nodes[link[1]] -= y[1+e]
	}
	return values
}

// addAdjoint adds F*(x) to sum.
func (g *signs) addAdjoint(sum, x []float64) {
	nodes := x[len(g.links):]
	for e, link := range g.links {
		sum[1+e] += x[e] - nodes[link[0]] - nodes[link[1]]
	}
}

// aim starts a direction, with dx as it would be for dy = 0.
func (g *signs) aim(mu float64, isCorrector bool) {
	for i := range g.x {
		target := mu
		if isCorrector {
			target -= g.dx[i] * g.ds[i]
		}
		g.dx[i] = target/g.s[i] - g.x[i]
	}
	clear(g.ds)
}

func (g *signs) addToDirection(change []float64) {
	for i, ds := range g.evaluate(change) {
		g.ds[i] += ds
		g.dx[i] -= g.x[i] * ds / g.s[i]
	}
}

// addSchur adds Fᵀ·diag(x/s)·F to the lower triangle.
func (g *signs) addSchur(schur dense.Matrix) {
	m := len(g.links)
	earlier := make([][]int, len(g.x)-m) // the links at each node, so far
	for e, link := range g.links {
		row := dense.Row(schur, 1+e)[1:]
		row[e] += g.x[e] / g.s[e]
		for _, i := range link {
			earlier[i] = append(earlier[i], e)
			for _, f := range earlier[i] {
				row[f] += g.x[m+i] / g.s[m+i]
			}
		}
	}
}

// shrinkRates gives the reciprocals of the steps that reach the boundary.
func (g *signs) shrinkRates() (xRate, sRate float64) {
	for i := range g.x {
		xRate = max(xRate, -g.dx[i]/g.x[i])
		sRate = max(sRate, -g.ds[i]/g.s[i])
	}
	return xRate, sRate
}

func (g *signs) gapAfter(xStep, yStep float64) float64 {
	sum := 0.0
	for i := range g.x {
		sum += (g.x[i] + xStep*g.dx[i]) * (g.s[i] + yStep*g.ds[i])
	}
	return sum
}

func (g *signs) moveSlacks(step float64)      { floats.AddScaled(g.s, step, g.ds) }
func (g *signs) moveMultipliers(step float64) { floats.AddScaled(g.x, step, g.dx) }

func (g *signs) diagonalMultipliers() []float64 { return slices.Clone(g.x[len(g.links):]) }
func (g *signs) dualValue() float64             { return floats.Sum(g.x[len(g.links):]) }
