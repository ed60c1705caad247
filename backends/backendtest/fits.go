package backendtest

import (
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/model/conic"
)

// fitCase is a query with its known optimum and the least norm that attains it.
type fitCase struct {
	name            string
	fit             conic.Fit
	query           conic.Query
	objective, norm float64
}

// fitOf takes G row by row.
func fitOf(w []float64, cols int, g ...float64) conic.Fit {
	return conic.Fit{Rows: len(w), Cols: cols, G: g, W: w}
}

func knownFits() []fitCase {
	type w = []float64
	budget := func(b float64) conic.Query { return conic.Query{Budget: b} }
	price := func(p float64) conic.Query { return conic.Query{Budget: inf, Price: p} }
	// The residual falls from 5 with slope 4 until ‖p‖₁ = 0.5, then with slope 1.
	diagonal := fitOf(w{2, -3}, 2, 4, 0, 0, 1)
	return []fitCase{
		{"zero budget", diagonal, budget(0), 5, 0},
		{"first piece", diagonal, budget(0.25), 4, 0.25},
		{"breakpoint", diagonal, budget(0.5), 3, 0.5},
		{"second piece", diagonal, budget(2), 1.5, 2},
		{"spare budget", diagonal, budget(10), 0, 3.5},
		{"low price", diagonal, price(0.5), 1.75, 3.5},
		{"middle price", diagonal, price(2), 4, 0.5},
		{"price equal to a slope", diagonal, price(4), 5, math.NaN()},
		{"high price", diagonal, price(1e6), 5, 0},
		{"price and budget", diagonal, conic.Query{Budget: 1, Price: 0.5}, 3, 1},
		{"tied columns", fitOf(w{1, 1}, 2, 1, 0, 0, 1), budget(1), 1, 1},
		{"flat optimum", fitOf(w{1, 3}, 1, 1, 1), budget(5), 2, 1},
		{"parallel columns", fitOf(w{2, 2}, 3, 1, 2, -0.5, 1, 2, -0.5), budget(5), 0, 1},
		{"duplicate columns", fitOf(w{1, 2}, 3, 1, 1, -1, 2, 2, -2), budget(0.5), 1.5, 0.5},
		{"zero column", fitOf(w{1, 1}, 2, 0, 2, 0, 2), budget(1), 0, 0.5},
		{"zero matrix", fitOf(w{1, -2}, 1, 0, 0), budget(1), 3, 0},
		{"zero target", fitOf(w{0, 0}, 1, 1, 2), budget(1), 0, 0},
		{"no columns", fitOf(w{1, -2}, 0), budget(1), 3, 0},
		{"no rows", fitOf(nil, 3), budget(1), 0, 0},
		{"empty", fitOf(nil, 0), budget(1), 0, 0},
	}
}

// family draws entry (k, j) of the matrix [G w], given the one to its left.
type family struct {
	name      string
	entry     func(rng *rand.Rand, k, j int, left float64) float64
	euclidean bool
}

var families = []family{
	{name: "gaussian", entry: gaussian},
	{name: "ties", entry: func(rng *rand.Rand, _, _ int, _ float64) float64 { return float64(rng.IntN(3) - 1) }},
	{name: "sparse", entry: func(rng *rand.Rand, _, _ int, _ float64) float64 { return max(rng.NormFloat64()-0.5, 0) }},
	{name: "duplicates", entry: func(rng *rand.Rand, _, j int, left float64) float64 {
		if j%3 == 0 {
			return rng.NormFloat64()
		}
		return left
	}},
	{name: "near-collinear", entry: func(rng *rand.Rand, k, j int, _ float64) float64 {
		return math.Sin(float64(k+1)) + math.Pow10(-3-2*(j%5))*rng.NormFloat64()
	}},
	{name: "mixed magnitudes", entry: func(rng *rand.Rand, k, _ int, _ float64) float64 {
		if k == 0 {
			return 1e9 * (1 + rng.Float64())
		}
		exponents := [...]int{-300, -100, -9, 0, 3, 6, 9}
		return rng.NormFloat64() * math.Pow10(exponents[rng.IntN(len(exponents))])
	}},
}

func gaussian(rng *rand.Rand, _, _ int, _ float64) float64 { return rng.NormFloat64() }

func (f family) draw(seed int) conic.Fit {
	rng := seeded(seed)
	fit := conic.Fit{Rows: 1 + rng.IntN(12), Cols: 1 + rng.IntN(16), Euclidean: f.euclidean}
	for k := range fit.Rows {
		v := 0.0
		for j := range fit.Cols {
			v = f.entry(rng, k, j, v)
			fit.G = append(fit.G, v)
		}
		fit.W = append(fit.W, f.entry(rng, k, fit.Cols, v))
	}
	return fit
}

func gaussianFit(seed int) conic.Fit { return family{entry: gaussian}.draw(seed) }
