package eigen

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/testdata/cases"
)

// build makes a matrix from a function that states each row.
func build(n int, row func(i int, add func(j int, v float64))) *sparse.Matrix {
	a := &sparse.Matrix{Start: []int{0}}
	for i := range n {
		row(i, func(j int, v float64) {
			if j >= 0 && j < n {
				a.Col, a.Val = append(a.Col, int32(j)), append(a.Val, v)
			}
		})
		a.Start = append(a.Start, len(a.Col))
	}
	return a
}

func band(n int, left, self, right float64) *sparse.Matrix {
	return build(n, func(i int, add func(int, float64)) {
		for offset, v := range []float64{left, self, right} {
			if v != 0 {
				add(i+offset-1, v)
			}
		}
	})
}

func ring(n int, back, self, ahead float64) *sparse.Matrix {
	return build(n, func(i int, add func(int, float64)) {
		add((i+n-1)%n, back)
		add((i+1)%n, ahead)
		if self != 0 {
			add(i, self)
		}
	})
}

func TestKnownSpectra(t *testing.T) {
	cosine := func(n float64) float64 { return math.Cos(math.Pi / (n + 1)) }
	for name, c := range map[string]struct {
		a      *sparse.Matrix
		butOne bool
		want   float64
		depth  int
	}{
		"nilpotent chain":    {band(500, 2, 0, 0), false, 0, 500},
		"triangular":         {band(500, 2, -0.3, 0), false, 0.3, 500},
		"nilpotent by signs": {build(2, func(i int, add func(int, float64)) { add(0, 1); add(1, -1) }), false, 0, 2},
		"long signed cycle": {build(30000, func(i int, add func(int, float64)) {
			add((i+1)%30000, []float64{-2, 0.32}[i/15000])
		}), false, 0.8, 1},
		"slow path":           {band(3000, 0.5, 0, 0.5), false, cosine(3000), 1},
		"negative path":       {band(3000, -0.3, -0.2, -0.3), false, 0.2 + 0.6*cosine(3000), 1},
		"leaning path":        {band(400, 0.9, 0, 0.1), false, 0.6 * cosine(400), 1},
		"complex and leaning": {band(150, 0.9, 0.2, -0.1), false, math.Hypot(0.2, 0.6*cosine(150)), 1},
		"even ring":           {ring(600, 0.5, 0, 0.5), true, 1, 1},
		"lazy ring":           {ring(300, 0.25, 0.5, 0.25), true, 0.5 + 0.5*math.Cos(2*math.Pi/300), 1},
		"split network":       {band(2, 0, 1, 0), true, 1, 1},
	} {
		got, err := newSearch(c.a, c.butOne).run(t.Context())
		if err != nil || got.Estimate || got.Depth != c.depth {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
		cases.Near(t, name, got.Modulus, c.want, 1e-10)
	}
}

func TestEveryPathAgreesWithDenseEigenvalues(t *testing.T) {
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 0))
		period := 1 + int(seed%3)
		n := period * (20 + r.IntN(120/period))
		dense := mat.NewDense(n, n, nil)
		a := build(n, func(i int, add func(int, float64)) {
			for _, k := range r.Perm(n / period)[:3] {
				j, v := k*period+(i+1)%period, r.Float64()-float64(seed%2)/2
				add(j, v)
				dense.Set(i, j, v)
			}
		})
		var eigen mat.Eigen
		eigen.Factorize(dense, mat.EigenNone)
		want := 0.0
		for _, v := range eigen.Values(nil) {
			want = max(want, cmplx.Abs(v))
		}
		for name, s := range map[string]*search{"default": newSearch(a, false), "dense": {whole: a, denseFirst: n}, "Arnoldi": {whole: a}} {
			got, err := s.run(t.Context())
			if err != nil || got.Estimate {
				t.Errorf("seed %d, %s: %+v, %v", seed, name, got, err)
			}
			cases.Near(t, name, got.Modulus, want, 1e-9)
		}
	}
}
