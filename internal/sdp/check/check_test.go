package check

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/interior"
	"github.com/hdc/hdc/internal/sdp/problem"
	st "github.com/hdc/hdc/internal/sdp/sdptest"
)

func zhao() problem.Problem {
	graph := st.Listed(1, 2, 1, 3, 4, 6, 5, 7, 2, 4, 3, 5, 1, 4, 1, 5, 2, 7, 3, 6, 6, 7, 4, 5)
	return st.Stress(graph, [][]float64{{2, 0}, {1, 1}, {1, -1}, {0, 1}, {0, -1}, {-1, 1}, {-1, -1}})
}

func star() problem.Problem { return st.Listed(1, 2, 1, 3, 1, 4, 1, 5, 1, 6) }

// TestNoDualProvesTooMuch climbs from the optimal dual by random changes of all sizes.
func TestNoDualProvesTooMuch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		p       problem.Problem
		optimum float64
	}{{star(), 6}, {st.Mixing(star()), 0.8}, {zhao(), 4.2655645}} {
		result, err := interior.Solve(t.Context(), c.p, problem.Options{})
		if err != nil {
			t.Fatal(err)
		}
		dual := result.Dual
		best := LowerBound(c.p, dual, 1)
		for range 3000 {
			part := [][]float64{dual.Low.Data, dual.High.Data, dual.Balance.Data, dual.Diagonal}[random.IntN(4)]
			saved, size := slices.Clone(part), math.Pow(10, -8*random.Float64())
			shift := size * random.NormFloat64() * float64(random.IntN(2))
			for i := range part {
				part[i] += shift + size*size*random.NormFloat64()
			}
			if bound := LowerBound(c.p, dual, 1); bound > best {
				best = bound
			} else {
				copy(part, saved)
			}
		}
		if best > c.optimum || best < c.optimum*(1-1e-5) {
			t.Errorf("the bound is %.12g, and the optimum %.12g", best, c.optimum)
		}
	}
}

func TestAWorthlessDualGivesTheTrivialBound(t *testing.T) {
	spoilt := dense.New(6, 1)
	spoilt.Data[0] = math.NaN()
	for _, dual := range []problem.Dual{{}, {Low: spoilt}, {Low: problem.Constants(6)}} {
		condition, modulus := LowerBound(star(), dual, 1), LowerBound(st.Mixing(star()), dual, 1)
		if condition != 1 || modulus != 0 {
			t.Errorf("the bounds are %g and %g", condition, modulus)
		}
	}
}

func TestCheckMeasuresAndScales(t *testing.T) {
	// The star's Laplacian has the eigenvalues 1 and 6. In mixing its hub limits the weights.
	for _, c := range []struct {
		p      problem.Problem
		weight float64
	}{{star(), 2.0 / 7}, {st.Mixing(star()), 1.0 / 5}} {
		answer, err := Check(c.p, slices.Repeat([]float64{3}, 5), problem.Dual{}, 1)
		if err != nil {
			t.Fatal(err)
		}
		if math.Abs(answer.Weights[0]-c.weight)+math.Abs(answer.Lowest-c.weight)+math.Abs(answer.Highest-6*c.weight) > 1e-13 {
			t.Errorf("got %+v, want weights of %g", answer, c.weight)
		}
	}
}

func TestCheckRejectsWrongWeights(t *testing.T) {
	triangle := st.Mixing(st.Listed(1, 2, 2, 3, 1, 3))
	for name, c := range map[string]struct {
		p       problem.Problem
		weights []float64
	}{
		"negative":   {triangle, []float64{1, 1, -0.1}},
		"singular":   {star(), []float64{1, 1, 1, 1, 0}},
		"no number":  {star(), []float64{1, 1, 1, 1, math.NaN()}},
		"unbalanced": {zhao(), slices.Repeat([]float64{1}, 12)},
	} {
		if _, err := Check(c.p, c.weights, problem.Dual{}, 1); err == nil {
			t.Errorf("%s: the weights passed", name)
		}
	}
}

func TestFindCutKnowsTheConnectivity(t *testing.T) {
	for width := 1; width <= 4; width++ {
		band := st.Graph(12, func(i, j int) bool { return j-i <= width })
		for size := 1; size <= 3; size++ {
			cut := findCut(t.Context(), band.Neighbours(), size, func(_, _ []int) bool { return true })
			if (cut != nil) != (size >= width) || cut != nil && len(cut) != width {
				t.Errorf("a band of width %d has the cut %v of at most %d", width, cut, size)
			}
		}
	}
}
