package recipes_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func TestJacobiReachesTheSolution(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= 15; n++ {
		a, b := mat.NewDense(n, n, nil), mat.NewDense(n, 1+n%3, nil)
		a.Apply(func(i, j int, _ float64) float64 {
			if i == j {
				return math.Copysign(float64(2*n), r.NormFloat64())
			}
			return float64(r.IntN(3) - 1)
		}, a)
		b.Apply(func(int, int, float64) float64 { return r.NormFloat64() }, b)
		weights, states, err := recipes.Jacobi(a, b, []float64{1, 0.6, 1.1}[r.IntN(3)])
		if err != nil {
			t.Fatal(err)
		}
		var want, input, heard mat.Dense
		input.Mul(weights.B(), states)
		x := mat.DenseCopyOf(&input)
		for range 150 {
			heard.Mul(weights.P(), x)
			x.Add(&heard, &input)
		}
		if err := want.Solve(a, b); err != nil || !mat.EqualApprox(x, &want, 1e-13) {
			t.Errorf("n = %d: got %v, want %v (%v)", n, x, want, err)
		}
	}
}

func TestJacobiRefuses(t *testing.T) {
	two, pair := mat.NewDiagDense(2, []float64{2, 2}), mat.NewVecDense(2, nil)
	for want, c := range map[string]struct {
		a, b       mat.Matrix
		relaxation float64
	}{
		"square":            {pair, pair, 1},
		"diagonal in row 2": {mat.NewDiagDense(2, []float64{1, 0}), pair, 1},
		"2 unknowns":        {two, mat.NewVecDense(3, nil), 1},
		"NaN":               {two, mat.NewVecDense(2, []float64{1, math.NaN()}), 1},
		"Inf":               {mat.NewDiagDense(2, []float64{1, 1e-320}), pair, 1},
		"relaxation":        {two, pair, 2},
	} {
		if _, _, err := recipes.Jacobi(c.a, c.b, c.relaxation); !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
