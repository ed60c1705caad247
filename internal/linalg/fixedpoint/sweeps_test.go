package fixedpoint

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/simd/simdtest"
)

// plantedContraction makes a signed band matrix whose rows have the given 1-norm, unless
// they are empty, and systems in far different units with known solutions.
func plantedContraction(norm float64, count int) (a *sparse.Matrix, systems []System, solutions [][]float64) {
	const n = leastSweptSize + 5
	random := rand.New(rand.NewPCG(1, 2))
	built := sparse.NewBuilder(n, 0)
	a = built.Matrix()
	for i := range n {
		entries := random.IntN(6)
		for k := range entries {
			built.Add(int32((i+n+7*k-14)%n), math.Copysign(norm/float64(entries), random.Float64()-0.2))
		}
		built.EndRow()
	}
	for c := range count {
		x, b := make([]float64, n), make([]float64, n)
		for i := range x {
			x[i] = random.NormFloat64() * math.Pow(1e-20, float64(c))
		}
		for i := range b {
			b[i] = x[i] - a.RowTimes(i, x)
		}
		systems, solutions = append(systems, System{B: b, X: make([]float64, n)}), append(solutions, x)
	}
	return a, systems, solutions
}

func TestSweepsFindPlantedSolutions(t *testing.T) {
	for _, count := range []int{1, narrow + 1, wide + 2} {
		a, systems, solutions := plantedContraction(0.8, count)
		if !sweepIfCheaper(t.Context(), a, systems) {
			t.Fatalf("%d systems: the sweeps did not finish", count)
		}
		for c, s := range systems {
			vec.AddScaled(s.X, -1, solutions[c])
			if share := vec.MaxAbs(s.X) / vec.MaxAbs(solutions[c]); !(share < 1e-13) {
				t.Errorf("system %d of %d is off by %g", c, count, share)
			}
		}
	}
}

func TestSweepsLeaveWhatTheyCannotSolve(t *testing.T) {
	for _, norm := range []float64{0.999, 1, 1.5} {
		if a, systems, _ := plantedContraction(norm, 2); sweepIfCheaper(t.Context(), a, systems) {
			t.Errorf("swept at a norm of %g", norm)
		}
	}
	a, systems, _ := plantedContraction(0.5, 2)
	systems[1].B[7] = math.NaN()
	if sweepIfCheaper(t.Context(), a, systems) {
		t.Error("a right-hand side with NaN counts as solved")
	}
}

func TestSweepKernelsMatchTheirTwin(t *testing.T) {
	vector, twin := simdtest.Both(t, func() []System {
		a, systems, _ := plantedContraction(0.8, wide+2)
		sweepIfCheaper(t.Context(), a, systems)
		return systems
	})
	if !reflect.DeepEqual(vector, twin) {
		t.Error("the bits differ")
	}
}
