package fits

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/simd/simdtest"
	"github.com/hdc/hdc/model/conic"
)

func normals(r *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = r.NormFloat64()
	}
	return v
}

func TestKernelStepsAsItsTwinDoes(t *testing.T) {
	for name, shape := range map[string]struct {
		rows, cols int
		euclidean  bool
	}{"wide": {9, 22, false}, "tall": {60, 7, false}, "Euclidean": {9, 14, true}, "tall and Euclidean": {60, 7, true}} {
		for _, q := range []conic.Query{{Budget: 0.8, Tol: 1e-7}, {Budget: math.Inf(1), Price: 0.3, Tol: 1e-7}} {
			vector, twin := simdtest.Both(t, func() []conic.FitSolution {
				r, fits, out := rand.New(rand.NewPCG(1, 2)), make([]conic.Fit, 50), make([]conic.FitSolution, 50)
				for i := range fits {
					rows, cols := r.IntN(shape.rows), 1+r.IntN(shape.cols)
					fits[i] = conic.Fit{Rows: rows, Cols: cols, G: normals(r, rows*cols), W: normals(r, rows), Euclidean: shape.euclidean}
				}
				if err := New(true).SolveBatch(t.Context(), fits, q, out); err != nil {
					t.Fatal(err)
				}
				for i := range fits {
					if gap := fits[i].Certify(&out[i], q.Budget).Gap(q); !(gap <= q.Tol) {
						t.Errorf("%s, fit %d: the gap is %g", name, i, gap)
					}
				}
				return out
			})
			if !reflect.DeepEqual(vector, twin) {
				t.Errorf("%s, %+v: the kernel and its twin differ", name, q)
			}
		}
	}
}

func TestSmallSystemsMatchGonum(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for n := 1; n <= 12; n++ {
		a, b := mat.NewDense(n, n, normals(r, n*n)), normals(r, n)
		var s squareSystem
		copy(s.reset(n), a.RawMatrix().Data)
		if !s.factorise() {
			t.Fatalf("a random matrix of order %d is singular", n)
		}
		for m, solve := range map[mat.Matrix]func([]float64){a: s.solve, a.T(): s.solveTransposed} {
			var back mat.VecDense
			x := append([]float64(nil), b...)
			solve(x)
			back.MulVec(m, mat.NewVecDense(n, x))
			if !floats.EqualApprox(back.RawVector().Data, b, 1e-10) {
				t.Errorf("order %d: Ax is %v, want %v", n, back.RawVector().Data, b)
			}
		}
		var gram, want mat.Dense
		gram.Mul(a, a.T())
		gram.Apply(func(i, j int, v float64) float64 { return v + float64(1-min(max(i-j, j-i), 1)) }, &gram)
		if err := want.Inverse(&gram); err != nil {
			t.Fatal(err)
		}
		cholesky(gram.RawMatrix().Data, n, 1)
		invert(gram.RawMatrix().Data, n)
		for i := range n {
			if !floats.EqualApprox(gram.RawRowView(i)[:i+1], want.RawRowView(i)[:i+1], 1e-12) {
				t.Errorf("order %d: row %d of the inverse is wrong", n, i)
			}
		}
	}
}

// BenchmarkStep times one ADMM step of a full bank.
func BenchmarkStep(b *testing.B) {
	for _, shape := range [][2]int{{8, 13}, {24, 25}} {
		rows, cols := shape[0], shape[1]
		b.Run(fmt.Sprintf("shape=%dx%d", rows, cols), func(b *testing.B) {
			simdtest.Each(b, func(b *testing.B) {
				r, s := rand.New(rand.NewPCG(5, 6)), New(false).(*solver)
				s.bank.resize(rows, cols, false)
				var running [width]bool
				for l := range s.tasks {
					if err := s.tasks[l].load(&conic.Fit{Rows: rows, Cols: cols, G: normals(r, rows*cols), W: normals(r, rows)}); err != nil {
						b.Fatal(err)
					}
					running[l] = s.tasks[l].begin(conic.Query{Budget: 0.8}, false)
				}
				b.ResetTimer()
				s.bank.advance(b.N, &running)
			})
		})
	}
}
