package conic

import (
	"math"
	"testing"
)

// The program minimises t subject to t ≥ |u| and u = 2, with a row that holds t ≥ 0.
func TestCheckHoldsBothSidesToTheCone(t *testing.T) {
	var p Program
	cone := p.AddCone(1, 1)
	p.AddRow(2, 2, Term{cone.Tail[0], 1})
	p.AddRow(0, inf, Term{cone.Head, 1})
	for name, c := range map[string]struct {
		x, y         []float64
		primal, dual bool // whether that side is infeasible
	}{
		"optimal":                 {[]float64{2, 2}, []float64{1, 0}, false, false},
		"x outside":               {[]float64{1, 2}, []float64{1, 0}, true, false},
		"x in the opposite cone":  {[]float64{-2, 2}, []float64{1, 0}, true, false},
		"costs outside":           {[]float64{2, 2}, []float64{1.5, 0}, false, true},
		"costs in the polar cone": {[]float64{2, 2}, []float64{1, 3}, false, true},
	} {
		q := p.Check(c.x, c.y)
		if (q.PrimalError > 0) != c.primal || (q.DualError > 0) != c.dual {
			t.Errorf("%s: got %+v", name, q)
		}
	}
}

// With no budget the optimum is ‖w‖₂ = 5. Left as it is, y = (1, −1) would claim 7.
func TestEuclideanMultipliersAreScaledIntoTheirBall(t *testing.T) {
	f := Fit{Rows: 2, Cols: 1, G: []float64{1, 0}, W: []float64{3, -4}, Euclidean: true}
	b := f.Certify(&FitSolution{Y: []float64{1, -1}}, 0)
	if b.Residual != 5 || math.Abs(b.Lower(Query{})-7/math.Sqrt2) > 1e-14 {
		t.Errorf("got %+v", b)
	}
}
