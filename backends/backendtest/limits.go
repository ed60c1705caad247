package backendtest

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/model/conic"
)

// limitedFits is how many random ones are solved.
const limitedFits = 12

// checkLimitedFits wants a certified optimum, within a budget and at a price.
func checkLimitedFits(ctx context.Context, b backends.Backend) error {
	solver, err := backends.NewLimitedFitSolver(ctx, b)
	if err != nil {
		return err
	}
	defer solver.Close()
	for seed := range limitedFits {
		fit := gaussianFit(seed)
		norm := drawLimits(&fit, seeded(seed))
		if err := solver.Load(&fit); err != nil {
			return err
		}
		for _, q := range []conic.Query{{Budget: 1.5 * norm}, {Budget: math.Inf(1), Price: 0.1}} {
			var answer conic.FitSolution
			q.Tol = allowance(&fit) / 2
			if err := solver.Solve(ctx, q, &answer); err != nil {
				return err
			}
			if gap := fit.Certify(&answer, q.Budget).Gap(q); !(gap <= allowance(&fit)) {
				return fmt.Errorf("seed %d, %+v: the gap is %g", seed, q, gap)
			}
		}
	}
	return nil
}

// drawLimits gives a fit bounds and a sum that a random point meets, and returns that point's norm.
func drawLimits(f *conic.Fit, random *rand.Rand) (norm float64) {
	f.Limits = &conic.FitLimits{Rows: make([]conic.Row, 1)}
	sum := &f.Limits.Rows[0]
	for j := range f.Cols {
		weight := random.Float64() / float64(f.Cols)
		column := conic.Variable{Cost: 1 + random.Float64(), Upper: math.Inf(1)}
		if j%2 == 1 {
			column.Lower, column.Upper = -weight, 2*weight
		}
		f.Limits.Columns = append(f.Limits.Columns, column)
		sum.Terms = append(sum.Terms, conic.Term{Var: j, Coef: 1})
		sum.Lower += weight
		norm += column.Cost * weight
	}
	sum.Upper = sum.Lower
	return norm
}
