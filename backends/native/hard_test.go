package native_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/backends/simplex"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// hardKinds draw the entries of G, whose singular values fall fast or vanish.
var hardKinds = []struct {
	name  string
	entry func(rng *rand.Rand, row, col float64) float64
}{
	{"smooth", func(_ *rand.Rand, row, col float64) float64 { return 1 / (1 + 4*(row-col)*(row-col)) }},
	{"rounded", func(_ *rand.Rand, row, col float64) float64 { return math.Round(1e5*math.Exp(-row*col)) / 1e5 }},
	{"collinear", func(rng *rand.Rand, row, col float64) float64 {
		return row + math.Pow(10, -3-6*col)*rng.NormFloat64()
	}},
	{"degenerate", func(rng *rand.Rand, _, _ float64) float64 { return float64(rng.IntN(3) - 1) }},
}

// hardFit has a w that weights of norm 0.9 reach exactly, or but for a little noise.
func hardFit(seed int, entry func(*rand.Rand, float64, float64) float64) conic.Fit {
	rng := rand.New(rand.NewPCG(uint64(seed), 1))
	f := conic.Fit{Rows: 2 + rng.IntN(39), Cols: 2 + rng.IntN(39)}
	places, p := make([]float64, f.Cols), make([]float64, f.Cols)
	for j := range p {
		places[j], p[j] = rng.Float64(), max(rng.NormFloat64(), 0)
	}
	p[0]++
	noise := []float64{0, 1e-10, 1e-8, 1e-6, 1e-4}[seed%5]
	for k := range f.Rows {
		row := rng.Float64()
		for _, col := range places {
			f.G = append(f.G, entry(rng, row, col))
		}
		f.W = append(f.W, 0.9*vec.Dot(p, f.G[k*f.Cols:])/vec.Norm1(p)+noise*rng.NormFloat64())
	}
	return f
}

// certificates answers the queries in turn, so all but the first from a warm start.
func certificates(t *testing.T, backend backends.Backend, f *conic.Fit, queries []conic.Query) (found []conic.Certificate) {
	t.Helper()
	solver, err := backends.NewFitSolver(t.Context(), backend)
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	if err := solver.Load(f); err != nil {
		t.Fatal(err)
	}
	for _, q := range queries {
		var s conic.FitSolution
		if err := solver.Solve(t.Context(), q, &s); err != nil {
			t.Fatal(err)
		}
		found = append(found, f.Certify(&s, q.Budget))
	}
	return found
}

// checkHardFit wants a gap far below the tolerance, since ε_exact depends on it.
func checkHardFit(t *testing.T, name string, f conic.Fit) {
	t.Helper()
	unit := vec.Norm1(f.W)
	tol, polished := 1e-8*unit, 1e-10*unit
	queries := []conic.Query{
		{Budget: 0.99, Tol: tol, LeastNorm: true},
		{Budget: 0.9, Tol: tol},
		{Budget: 0.5, Tol: tol, LeastNorm: true},
		{Budget: math.Inf(1), Price: 1e-3, Tol: tol},
	}
	reference := certificates(t, simplex.Backend{}, &f, queries)
	for _, f.Euclidean = range []bool{false, true} {
		for i, got := range certificates(t, native.Backend{}, &f, queries) {
			q := queries[i]
			if !(got.Gap(q) <= polished) {
				t.Errorf("%s, Euclidean %t, budget %g: the gap is %g of ‖w‖", name, f.Euclidean, q.Budget, got.Gap(q)/unit)
			}
			// The 2-norm is at most the 1-norm, so this holds for both.
			if got.Upper(q) > reference[i].Upper(q)+polished {
				t.Errorf("%s, Euclidean %t, budget %g: got %g, simplex %g", name, f.Euclidean, q.Budget, got.Upper(q), reference[i].Upper(q))
			}
		}
	}
}

func TestNearlyDegenerateFitsArePolished(t *testing.T) {
	for _, kind := range hardKinds {
		for seed := range 5 {
			checkHardFit(t, fmt.Sprintf("%s %d", kind.name, seed), hardFit(seed, kind.entry))
		}
	}
}
