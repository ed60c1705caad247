package densefit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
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
				if err := New(true, 10_000).SolveBatch(t.Context(), fits, q, out); err != nil {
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
		s.panel = panelOf(a)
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
		var gram mat.Dense
		gram.Mul(a, a.T())
		gram.Apply(func(i, j int, v float64) float64 { return v + float64(1-min(max(i-j, j-i), 1)) }, &gram)
		factor, x := slices.Clone(gram.RawMatrix().Data), slices.Clone(b)
		cholesky(factor, n, 1)
		substitute(factor, x)
		if back := times(&gram, x); !floats.EqualApprox(back, b, 1e-10) {
			t.Errorf("order %d: LLᵀx is %v, want %v", n, back, b)
		}
	}
}

func panelOf(a *mat.Dense) (p panel) {
	p.reset(a.Dims())
	for i := range p.rows {
		copy(p.row(i), a.RawRowView(i))
	}
	return p
}

func times(a mat.Matrix, x []float64) []float64 {
	var product mat.VecDense
	product.MulVec(a, mat.NewVecDense(len(x), x))
	return product.RawVector().Data
}

func TestHouseholderSolvesLeastSquares(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for cols := 1; cols <= 30; cols++ {
		rows := cols + r.IntN(9)
		both := mat.NewDense(rows, cols+1, normals(r, rows*(cols+1)))
		a, b := both.Slice(0, rows, 0, cols), mat.Col(nil, cols, both)
		var want mat.VecDense
		if err := want.SolveVec(a, mat.NewVecDense(rows, b)); err != nil {
			t.Fatal(err)
		}
		h := householder{matrix: panelOf(both)}
		h.factorise(slices.Repeat([]float64{ridge}, cols))
		x, body := h.transformed(nil, nil)
		h.apply(x, body)
		if !floats.EqualApprox(body, b, 1e-10) {
			t.Errorf("%d×%d: QQᵀb is %v, want %v", rows, cols, body, b)
		}
		h.solve(x)
		if !floats.EqualApprox(x, want.RawVector().Data, 1e-8) {
			t.Errorf("%d×%d: x is %v, want %v", rows, cols, x, want.RawVector().Data)
		}
	}
}

// The projection must meet the constraint, and move at right angles to it.
func TestSubspaceProjectsOntoTheConstraint(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 60 {
		rows, cols, gamma := 1+r.IntN(30), 1+r.IntN(30), math.Pow(10, 6*r.Float64())
		f := conic.Fit{Rows: rows, Cols: cols, G: normals(r, rows*cols)}
		g := mat.NewDense(rows, cols, f.G)
		f.W = times(g, normals(r, cols))
		first, size := padded(rows), padded(rows)+padded(cols)
		var s subspace
		s.span(&f, gamma, first, size)
		v := make([]float64, size)
		copy(v, normals(r, rows))
		copy(v[first:], normals(r, cols))
		offset := floats.SubTo(make([]float64, size), v, s.origin)
		move := s.dual.transposedProduct(nil, s.basis.transposedProduct(nil, offset))
		if s.tall {
			floats.SubTo(move, offset, move)
		}
		floats.Sub(v, move)
		reached := times(g, v[first:][:cols])
		floats.AddScaled(reached, 1/gamma, v[:rows])
		if !floats.EqualApprox(reached, f.W, 1e-8) {
			t.Errorf("%d×%d, γ = %g: r/γ + Gp is %v, want %v", rows, cols, gamma, reached, f.W)
		}
		tangent := normals(r, cols)
		product := floats.Dot(tangent, move[first:][:cols])/gamma - floats.Dot(times(g, tangent), move[:rows])
		if math.Abs(product) > 1e-7 {
			t.Errorf("%d×%d, γ = %g: the move has a product of %g with a tangent", rows, cols, gamma, product)
		}
	}
}

// BenchmarkStep times one ADMM step.
func BenchmarkStep(b *testing.B) {
	for _, shape := range [][2]int{{8, 13}, {24, 25}} {
		rows, cols := shape[0], shape[1]
		b.Run(fmt.Sprintf("shape=%dx%d", rows, cols), func(b *testing.B) {
			simdtest.Each(b, func(b *testing.B) {
				r := rand.New(rand.NewPCG(5, 6))
				var it iteration
				it.install(&conic.Fit{Rows: rows, Cols: cols, G: normals(r, rows*cols), W: normals(r, rows)}, false)
				it.startEpoch(conic.Query{Budget: 0.8})
				b.ResetTimer()
				it.advance(b.N)
			})
		})
	}
}
