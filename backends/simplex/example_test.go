package simplex_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/model/conic"
)

// One fit under a growing budget. Each solve walks on from the last.
func Example() {
	ctx := context.Background()
	solver, err := simplex.Backend{}.NewFitSolver(ctx)
	if err != nil {
		log.Fatal(err)
	}
	defer solver.Close()
	fit := conic.Fit{Rows: 2, Cols: 2, G: []float64{4, 0, 0, 1}, W: []float64{2, -3}}
	if err := solver.Load(&fit); err != nil {
		log.Fatal(err)
	}
	for _, budget := range []float64{1, 2, 4} {
		var s conic.FitSolution
		if err := solver.Solve(ctx, conic.Query{Budget: budget}, &s); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("p = %.1f leaves %.1f\n", s.P, fit.Certify(&s, budget).Residual)
	}
	// Output:
	// p = [0.5 -0.5] leaves 2.5
	// p = [0.5 -1.5] leaves 1.5
	// p = [0.5 -3.0] leaves 0.0
}
