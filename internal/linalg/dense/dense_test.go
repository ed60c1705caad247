package dense

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/hdc/hdc/internal/simd/simdtest"
)

var transposes = []blas.Transpose{blas.NoTrans, blas.Trans}

// random has guard cells after each row, and a row of them at the end.
func random(rng *rand.Rand, t blas.Transpose, rows, cols int) Matrix {
	if t == blas.Trans {
		rows, cols = cols, rows
	}
	a := New(rows+1, cols+1+rng.IntN(3))
	for i := range a.Data {
		a.Data[i] = rng.Float64() - 0.5
	}
	a.Rows, a.Cols = rows, cols
	return a
}

// dominant is positive definite by its lower triangle.
func dominant(rng *rand.Rand, n int) Matrix {
	a := random(rng, blas.NoTrans, n, n)
	for i := range n {
		Row(a, i)[i] = 2 + math.Sqrt(float64(n))
	}
	return a
}

func clone(a Matrix) Matrix {
	a.Data = slices.Clone(a.Data)
	return a
}

func symmetric(a Matrix) blas64.Symmetric {
	return blas64.Symmetric{N: a.Rows, Stride: a.Stride, Data: a.Data, Uplo: blas.Lower}
}

func triangular(a Matrix) blas64.Triangular {
	return blas64.Triangular{N: a.Rows, Stride: a.Stride, Data: a.Data, Uplo: blas.Lower, Diag: blas.NonUnit}
}

// againstGonum runs each operation on seeded shapes, compares all the storage of
// its result with gonum's, and returns the bits.
func againstGonum(t *testing.T, threads int) (bits []uint64) {
	rng := rand.New(rand.NewPCG(1, 2))
	check := func(name string, start Matrix, ours, theirs func(Matrix)) {
		got, want := clone(start), clone(start)
		ours(got)
		theirs(want)
		for i, v := range got.Data {
			if !(math.Abs(v-want.Data[i]) <= 1e-12) {
				t.Fatalf("%s, %d×%d: cell %d is %v, want %v", name, got.Rows, got.Cols, i, v, want.Data[i])
			}
			bits = append(bits, math.Float64bits(v))
		}
	}
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	shapes := [][3]int{{403, 205, 270}, {5, 1100, 3}, {0, 3, 2}, {3, 0, 2}, {3, 2, 0}, {1, 1, 1}}
	for n := range 50 {
		shapes = append(shapes, [3]int{1 + rng.IntN(60), 1 + n, 1 + rng.IntN(20)})
	}
	for _, shape := range shapes {
		m, n, k := shape[0], shape[1], shape[2]
		alpha, beta, l := rng.Float64(), float64(rng.IntN(3)), dominant(rng, m)
		for _, tA := range transposes {
			a := random(rng, tA, m, k)
			for _, tB := range transposes {
				b := random(rng, tB, k, n)
				check("Gemm", random(rng, blas.NoTrans, m, n),
					func(c Matrix) { Gemm(threads, tA, tB, alpha, a, b, beta, c) },
					func(c Matrix) { blas64.Gemm(tA, tB, alpha, a, b, beta, c) })
			}
			check("Syrk", random(rng, blas.NoTrans, m, m),
				func(c Matrix) { Syrk(threads, tA, alpha, a, beta, c) },
				func(c Matrix) { blas64.Syrk(tA, alpha, a, beta, symmetric(c)) })
			for i, side := range []blas.Side{blas.Left, blas.Right} {
				check("Trsm", random(rng, transposes[i], m, n),
					func(b Matrix) { Trsm(threads, side, tA, l, b) },
					func(b Matrix) { blas64.Trsm(side, tA, 1, triangular(l), b) })
			}
		}
		check("Cholesky", l,
			func(a Matrix) { must(Cholesky(t.Context(), threads, a)) },
			func(a Matrix) { lapack64.Potrf(symmetric(a)) })
		x := random(rng, blas.NoTrans, m, 1)
		x.Stride = 1
		check("SolveVector", x,
			func(b Matrix) { SolveVector(l, b.Data[:m]) },
			func(b Matrix) { lapack64.Potrs(triangular(l), b) })
		check("Invert", l,
			func(a Matrix) { must(Invert(t.Context(), threads, a)) },
			func(a Matrix) { lapack64.Potri(triangular(a)); Mirror(a) })
	}
	return bits
}

func TestThreadsAgreeWithGonumAndEachOther(t *testing.T) {
	if !slices.Equal(againstGonum(t, 1), againstGonum(t, 3)) {
		t.Error("the bits depend on the threads")
	}
}

func TestKernelsMatchTwins(t *testing.T) {
	vector, twin := simdtest.Both(t, func() []uint64 { return againstGonum(t, 1) })
	if !slices.Equal(vector, twin) {
		t.Error("the bits depend on the kernels")
	}
}

func TestCholeskyFails(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, bad := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		for _, i := range []int{0, 11, 199} {
			a := dominant(rng, 200)
			Row(a, i)[i] = bad
			if err := Cholesky(t.Context(), 1, a); !errors.Is(err, ErrNotPositive) {
				t.Errorf("%v at %d: got %v", bad, i, err)
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Cholesky(ctx, 1, dominant(rng, 200)); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func BenchmarkDense(b *testing.B) {
	for _, n := range []int{100, 1000, 5000} {
		a, c := dominant(rand.New(rand.NewPCG(5, 6)), n), New(n, n)
		work := clone(a)
		run := func(name string, flopsPerCube float64, do func()) {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				for b.Loop() {
					copy(work.Data, a.Data)
					do()
				}
				b.ReportMetric(flopsPerCube*math.Pow(float64(n), 3)*float64(b.N)/float64(b.Elapsed()), "GFlop/s")
			})
		}
		run("Cholesky", 1./3, func() { _ = Cholesky(b.Context(), 0, work) })
		if n > 1000 {
			continue
		}
		run("Gemm", 2, func() { Gemm(0, blas.NoTrans, blas.NoTrans, 1, a, a, 0, c) })
		run("Trsm", 1, func() { Trsm(0, blas.Left, blas.NoTrans, a, work) })
		run("Invert", 2./3, func() { _ = Invert(b.Context(), 0, work) })
		run("gonumCholesky", 1./3, func() { lapack64.Potrf(symmetric(work)) })
		run("gonumGemm", 2, func() { blas64.Gemm(blas.NoTrans, blas.NoTrans, 1, a, a, 0, c) })
	}
}
