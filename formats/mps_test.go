package formats_test

import (
	"context"
	"log"
	"math"
	"os"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model/conic"
)

func ExampleWriteMPS() {
	var p conic.Program
	x := p.AddVariable(1, math.Inf(-1), 4)
	p.AddRow(1, 3, conic.Term{Var: x, Coef: 1.0 / 3})
	if err := formats.WriteMPS(context.Background(), os.Stdout, &p, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// NAME hdc FREE
	// ROWS
	//  N obj
	//  G r0
	// COLUMNS
	//  x0 obj 1
	//  x0 r0 0.3333333333333333
	// RHS
	//  rhs r0 1
	// RANGES
	//  rng r0 2
	// BOUNDS
	//  MI bnd x0
	//  UP bnd x0 4
	// ENDATA
}
