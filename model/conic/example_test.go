package conic_test

import (
	"fmt"
	"math"

	"github.com/hdc/hdc/model/conic"
)

// Minimise x + 2y subject to x + y ≥ 4 and x ≤ 3, and check a claimed answer.
func ExampleProgram_Check() {
	var p conic.Program
	x, y := p.AddVariable(1, 0, 3), p.AddVariable(2, 0, math.Inf(1))
	p.AddRow(4, math.Inf(1), conic.Term{Var: x, Coef: 1}, conic.Term{Var: y, Coef: 1})

	for _, point := range [][]float64{{3, 1}, {2, 2}} {
		quality := p.Check(point, []float64{2})
		fmt.Println(point, "costs", quality.Objective, "against the bound", quality.Dual, quality.Within(1e-9))
	}
	// Output:
	// [3 1] costs 5 against the bound 5 true
	// [2 2] costs 6 against the bound 5 false
}
