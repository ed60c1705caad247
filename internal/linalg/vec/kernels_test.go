package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/simd/simdtest"
)

// guarded returns n normal numbers between NaNs, which spoil any stray read.
func guarded(r *rand.Rand, n int) []float64 {
	const guard = 5
	all := make([]float64, n+2*guard)
	for i := range all {
		all[i] = math.NaN()
		if i >= guard && i < guard+n {
			all[i] = r.NormFloat64()
		}
	}
	return all[guard : guard+n]
}

func TestKernelsMatchTheirTwinsAndGonum(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for rows := 1; rows <= 10; rows++ {
		for cols := 1; cols <= 18; cols++ {
			a, x, y := guarded(r, rows*cols), guarded(r, cols), guarded(r, rows)
			var ax, aty mat.VecDense
			ax.MulVec(mat.NewDense(rows, cols, a), mat.NewVecDense(cols, x))
			aty.MulVec(mat.NewDense(rows, cols, a).T(), mat.NewVecDense(rows, y))
			for name, v := range map[string][3]float64{
				"MaxAbs":          {MaxAbs(a), maxAbsGo(a), floats.Norm(a, math.Inf(1))},
				"ResidualNorm1":   {ResidualNorm1(a, x, y), residualNorm1Go(a, x, y), floats.Distance(ax.RawVector().Data, y, 1)},
				"MaxAbsOfColumns": {MaxAbsOfColumns(a, cols, y), maxAbsOfColumnsGo(a, cols, y), mat.Norm(&aty, math.Inf(1))},
			} {
				if v[0] != v[1] || !(math.Abs(v[0]-v[2]) < 1e-13) {
					t.Fatalf("%s, %d×%d: the kernel, its twin and gonum give %v", name, rows, cols, v)
				}
			}
		}
	}
}

func TestMaximaKeepNaNAndInf(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for n := 1; n <= 13; n++ {
		for at := range n {
			x := guarded(r, n)
			x[at] = math.Inf(-1)
			if MaxAbs(x) != math.Inf(1) {
				t.Errorf("−Inf at %d of %d gives %g", at, n, MaxAbs(x))
			}
			x[at] = math.NaN()
			if !math.IsNaN(MaxAbs(x)) || !math.IsNaN(MaxAbsOfColumns(x, n, []float64{1})) {
				t.Errorf("NaN at %d of %d is lost", at, n)
			}
		}
	}
}

func BenchmarkCertificateKernels(b *testing.B) {
	const rows, cols = 8, 13
	r := rand.New(rand.NewPCG(5, 6))
	a, x, y := guarded(r, rows*cols), guarded(r, cols), guarded(r, rows)
	simdtest.Each(b, func(b *testing.B) {
		for b.Loop() {
			MaxAbs(a)
			ResidualNorm1(a, x, y)
			MaxAbsOfColumns(a, cols, y)
		}
	})
}

func TestAddRowsGivesTheBitsOfItsTwin(t *testing.T) {
	vector, twin := simdtest.Both(t, func() (sums []float64) {
		r := rand.New(rand.NewPCG(5, 6))
		for n := range 22 {
			numbers := make([]float64, 7*n+5)
			for i := range numbers {
				numbers[i] = r.NormFloat64()
			}
			sum, scales, x := numbers[:n], numbers[n+1:n+5], numbers[n+5:]
			AddRows(sum, x, []int32{3, 4, 6, 8}[:n%5], -3, scales)
			sums = append(sums, numbers[:n+1]...) // the last is a guard
		}
		return sums
	})
	if !slices.Equal(vector, twin) {
		t.Errorf("the kernel gives %v, and its twin %v", vector, twin)
	}
}
