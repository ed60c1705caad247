package recipes_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// randomBanded is UᵀU + shift·I in mixed units, and far from diagonally dominant.
func randomBanded(seed uint64, n, width int, shift float64) *mat.Dense {
	r, u, z := rand.New(rand.NewPCG(seed, 0)), mat.NewDense(n, n, nil), new(mat.Dense)
	units := make([]float64, n)
	for i := range n {
		units[i] = math.Pow(10, 8*r.Float64()-4)
		for j := i; j < min(i+width+1, n); j++ {
			u.Set(i, j, r.NormFloat64())
		}
	}
	z.Mul(u.T(), u)
	for i := range n {
		z.Set(i, i, z.At(i, i)+shift)
	}
	z.Apply(func(i, j int, v float64) float64 { return v * (units[i] * units[j]) }, z)
	return z
}

func secondDifference(n int) *mat.SymBandDense {
	z := mat.NewSymBandDense(n, 1, nil)
	for i := range n {
		z.SetSymBand(i, i, 2)
		if i > 0 {
			z.SetSymBand(i-1, i, -1)
		}
	}
	return z
}

// bandError compares a band with gonum's dense inverse.
func bandError(t *testing.T, z mat.Matrix, band *mat.SymBandDense) (worst float64) {
	t.Helper()
	n, width := band.SymBand()
	var cholesky mat.Cholesky
	if !cholesky.Factorize(mat.NewSymDense(n, mat.DenseCopyOf(z).RawMatrix().Data)) {
		t.Fatal("not positive definite")
	}
	var want mat.SymDense
	if err := cholesky.InverseTo(&want); err != nil && !errors.As(err, new(mat.Condition)) { // mixed units harm only the estimate
		t.Fatal(err)
	}
	for i := range n {
		for j := i; j < min(i+width+1, n); j++ {
			worst = max(worst, math.Abs(band.At(i, j)-want.At(i, j))/math.Sqrt(want.At(i, i)*want.At(j, j)))
		}
	}
	return worst
}

func TestInvertMatchesDenseInverse(t *testing.T) {
	check := func(z mat.Matrix, width int, gamma float64) {
		t.Helper()
		got, err := recipes.Invert(t.Context(), z, recipes.InvertOptions{Gamma: gamma})
		if err != nil {
			t.Errorf("width %d, gamma %g: %v", width, gamma, err)
			return
		}
		if _, l := got.Band.SymBand(); l != width || !(bandError(t, z, got.Band) < 1.1e-9) {
			t.Errorf("width %d, want %d; error %g", l, width, bandError(t, z, got.Band))
		}
	}
	for seed := range 60 {
		n := 1 + seed%20
		width := min([]int{0, 1, 2, 3, 5, n - 2, n - 1}[seed%7], n-1)
		check(randomBanded(uint64(seed), n, max(width, 0), []float64{1, 1e-2, 1e-4}[seed%3]), max(width, 0), 0)
	}
	check(secondDifference(200), 1, 0)
	check(secondDifference(12), 1, 0.9)
	check(randomBanded(1, 15, 3, 1), 3, 0.3)
}

func TestInvertReturnsTheBestWhenItStops(t *testing.T) {
	z := secondDifference(30)
	for _, opts := range []recipes.InvertOptions{{MaxIterations: 5}, {Gamma: 1.9}} {
		got, err := recipes.Invert(t.Context(), z, opts)
		if !errors.Is(err, recipes.ErrNotConverged) || !(math.Abs(got.Error-bandError(t, z, got.Band)) < 1e-12) {
			t.Errorf("%+v: got %+v, %v", opts, got, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := recipes.Invert(ctx, z, recipes.InvertOptions{Progress: func(int, float64) { cancel() }})
	if !errors.Is(err, context.Canceled) || got.Iterations != 1 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestInvertRefuses(t *testing.T) {
	for want, z := range map[string]mat.Matrix{
		"square":            mat.NewDense(1, 2, nil),
		"not symmetric":     mat.NewDense(2, 2, []float64{2, 1, 0, 2}),
		"positive definite": mat.NewDense(2, 2, []float64{1, 2, 2, 1}),
		"not positive":      mat.NewDense(3, 3, []float64{.3, -.1, -.2, -.1, .8, -.7, -.2, -.7, .9}),
		"holds -1":          mat.NewDense(1, 1, []float64{-1}),
		"NaN":               mat.NewDense(1, 1, []float64{math.NaN()}),
		"overflows":         mat.NewDense(1, 1, []float64{1e-320}),
	} {
		if _, err := recipes.Invert(t.Context(), z, recipes.InvertOptions{}); !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleInvert() {
	z := mat.NewSymDense(3, []float64{2, -1, 0, -1, 2, -1, 0, -1, 2})
	inverse, err := recipes.Invert(context.Background(), z, recipes.InvertOptions{})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.4f %.4f\n", inverse.Band.At(0, 0), inverse.Band.At(0, 1))
	// Output: 0.7500 0.5000
}
