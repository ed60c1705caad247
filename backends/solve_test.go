package backends_test

import (
	"math"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// The program minimises x subject to cx ≥ 2c, for a c so small that x = 0 meets the
// row within the tolerance. The backend sees x ≥ 2.
func TestSolveScalesSmallRowsAndRestoresTheirMultipliers(t *testing.T) {
	const c = 0x1p-40
	var p conic.Program
	p.AddRow(2*c, math.Inf(1), conic.Term{Var: p.AddVariable(1, 0, math.Inf(1)), Coef: c})
	solve := func(x, y float64) (conic.Solution, error) {
		b := answering(conic.Solution{Status: conic.Optimal, X: []float64{x}, Y: []float64{y}})
		return backends.Solve(t.Context(), b, &p, backends.Options{})
	}
	if got, err := solve(2, 1); err != nil || got.Y[0] != 1/c {
		t.Errorf("the optimum came back as %+v, with the error %v", got, err)
	}
	if _, err := solve(0, 0); err == nil {
		t.Error("x = 0 is confirmed")
	}
	if p.Rows[0].Terms[0].Coef != c {
		t.Error("the caller's program was changed")
	}
}
