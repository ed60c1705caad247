package simplex

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// The dual bound proves each answer, and the second query finds the tableau off its path.
func TestLongStepsAreOptimalInFewerPivots(t *testing.T) {
	for kind, newEntries := range hardKinds {
		var long, walked int
		for seed := range uint64(8) {
			r := rand.New(rand.NewPCG(seed, 7))
			f := makeFit(leastTallRows+r.IntN(100), 2+r.IntN(11), newEntries(r))
			if seed > 0 { // so that no column fits w alone
				for k := range f.Rows {
					f.G[k*f.Cols+f.Cols-1] *= r.NormFloat64()
				}
			}
			price := vec.MaxAbs(f.G) * math.Pow(10, -4*r.Float64())
			var s solver
			if err := s.Load(f); err != nil {
				t.Fatal(err)
			}
			solve := func(q conic.Query) (pivots int) {
				var out conic.FitSolution
				err := s.Solve(t.Context(), q, &out)
				if gap := f.Certify(&out, q.Budget).Gap(q); err != nil || gap > 1e-9*vec.Norm1(f.W) {
					t.Errorf("%s, seed %d, %+v: the gap is %g: %v", kind, seed, q, gap, err)
				}
				return out.Iterations
			}
			long += solve(conic.Query{Budget: math.Inf(1), Price: price})
			walked += solve(conic.Query{Budget: math.Inf(1), Price: price, LeastNorm: true})
		}
		if kind == "gaussian" && 2*long > walked {
			t.Errorf("%d long steps, against a walk of %d", long, walked)
		}
	}
}
