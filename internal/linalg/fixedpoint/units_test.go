package fixedpoint

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// The solution for D⁻¹AD and D⁻¹b is D⁻¹x, and each entry must be right in its own unit.
func TestSolveIsRightInMixedUnits(t *testing.T) {
	for _, n := range []int{30, 400} {
		for _, decades := range []float64{6, 12, 50} {
			for _, lowest := range []float64{0, -1} {
				r := rand.New(rand.NewPCG(uint64(n), 1))
				units, want := make([]float64, n), make([]float64, n)
				for i := range units {
					units[i] = math.Pow(10, decades*(2*r.Float64()-1))
					want[i] = (1 + r.Float64()) / units[i]
				}
				rows := sparse.NewBuilder(n, 4*n)
				a, s := rows.Matrix(), System{B: make([]float64, n), X: make([]float64, n)}
				for i := range n {
					for _, j := range r.Perm(n)[:4] {
						rows.Add(int32(j), 0.4*(lowest+(1-lowest)*r.Float64())*units[j]/units[i])
					}
					rows.EndRow()
					s.B[i] = want[i] - a.RowTimes(i, want)
				}
				err, worst := Limit(t.Context(), a, s), 0.0
				for i := range want {
					worst = max(worst, math.Abs(s.X[i]/want[i]-1))
				}
				if err != nil || !(worst < 1e-10) {
					t.Errorf("%d rows, units 1e±%v, weights from %v: error %g, %v", n, decades, lowest, worst, err)
				}
			}
		}
	}
}
