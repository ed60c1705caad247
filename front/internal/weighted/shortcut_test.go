package weighted

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// harmonicGrid has a harmonic target on a square grid with random anchors and the given
// link weights. Every eleventh node also has a leaf, whose target equals its own.
func harmonicGrid(t *testing.T, side, anchors int, weight func(*rand.Rand) float64) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(side), uint64(anchors)))
	label, nodes := r.Perm(side*side), side*side
	var links [][2]int
	for at, node := range label {
		if at%side > 0 {
			links = append(links, [2]int{node, label[at-1]})
		}
		if at >= side {
			links = append(links, [2]int{node, label[at-side]})
		}
		if at%11 == 0 {
			links, nodes = append(links, [2]int{node, nodes}), nodes+1
		}
	}
	var b model.Builder
	for a := range anchors {
		b.Anchors(fmt.Sprint(a))
	}
	laplacian, inputs := mat.NewDense(nodes-anchors, nodes-anchors, nil), mat.NewDense(nodes-anchors, anchors, nil)
	hear := func(i, j int, w float64) {
		if i -= anchors; i >= 0 {
			laplacian.Set(i, i, laplacian.At(i, i)+w)
			if j < anchors {
				inputs.Set(i, j, w)
			} else {
				laplacian.Set(i, j-anchors, -w)
			}
		}
	}
	for _, link := range links {
		w := weight(r)
		hear(link[0], link[1], w)
		hear(link[1], link[0], w)
		b.Link(fmt.Sprint(link[0]), fmt.Sprint(link[1]))
	}
	var target mat.Dense
	if err := target.Solve(laplacian, inputs); err != nil {
		t.Fatal(err)
	}
	for i := range nodes - anchors {
		b.Sensor(fmt.Sprint(anchors+i), target.RawRowView(i)...)
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func uneven(r *rand.Rand) float64 { return math.Exp(r.NormFloat64()) }

func sometimesNegative(r *rand.Rand) float64 {
	if r.IntN(100) == 0 {
		return -0.7
	}
	return 1
}

func TestShortcutEndsWhereTheDescentDoes(t *testing.T) {
	for _, anchors := range []int{2, 8, 60} {
		problem := harmonicGrid(t, 32, anchors, uneven)
		long := newDesigner(t, problem)
		want, err := long.newSearch(nil).descend(t.Context(), long.zero, priceRatio, func(*candidate) bool { return true })
		if err != nil {
			t.Fatal(err)
		}
		var first *candidate
		for _, threads := range []int{1, 3} {
			d := newDesignerOn(t, problem, threads)
			var got *candidate
			if err := d.newSearch(nil).descendToLeast(t.Context(), func(c *candidate) bool { got = c; return true }); err != nil {
				t.Fatal(err)
			}
			cases.Near(t, "the price", got.price, want.price, 0)
			cases.Near(t, "the gain", got.Gain, want.Gain, 1e-4*want.Gain)
			if got.Cost > costNoise(d.Tolerances) || got.gap > d.Tol || d.Work().Iterations >= long.Work().Iterations {
				t.Errorf("%d anchors: cost %g and gap %g after %d pivots, against %d", anchors, got.Cost, got.gap, d.Work().Iterations, long.Work().Iterations)
			}
			if first == nil {
				first = got
			} else if !mat.Equal(got.weights.P(), first.weights.P()) {
				t.Errorf("%d anchors: the weights depend on the threads", anchors)
			}
		}
	}
}

// A cold search has neither guesses nor summaries. Negative links make the guess diverge.
func TestGuessesAndSummariesLeadToTheColdOptimum(t *testing.T) {
	for _, weight := range []func(*rand.Rand) float64{uneven, sometimesNegative} {
		problem, price := harmonicGrid(t, 32, 60, weight), 1e-5
		cold := newDesigner(t, problem)
		cold.Cold = true
		want, err := cold.AtPrice(t.Context(), price)
		if err != nil {
			t.Fatal(err)
		}
		bounds, err := problem.SensorBounds(t.Context(), want.Weights, model.ResidualL1)
		if err != nil {
			t.Fatal(err)
		}
		s := newDesigner(t, problem).newSearch(nil)
		got, err := s.optimumIfNearlyExact(t.Context(), price)
		if got == nil || !slices.ContainsFunc(s.hops.sample, func(i int32) bool { return s.summaries.has(int(i)) }) {
			t.Fatalf("the guess or the summaries went unused: %v", err)
		}
		for i, e := range bounds.ErrorBounds {
			z := e + price*bounds.Gains[i]
			cases.Near(t, "z", got.bounds.ErrorBounds[i]+price*got.bounds.Gains[i], z, 1e-6*z)
		}
	}
}

// Rows that were kept without a solve must have gaps that a solve confirms.
func TestGapsCoverWhatAFreshSweepSaves(t *testing.T) {
	problem := harmonicGrid(t, 14, 50, uneven)
	for _, price := range []float64{1e-2, 1e-3, 1e-6} {
		s := newDesigner(t, problem).newSearch(nil)
		p := s.newPolicy(s.zero, price)
		if converged, err := p.converge(t.Context(), func(float64) {}); !converged {
			t.Fatal(err)
		}
		s.summaries = nil
		fresh := s.newPolicy(s.zero, price)
		copy(fresh.z, p.z)
		if err := fresh.improveAll(t.Context(), slices.Concat(s.hops.levels...)); err != nil {
			t.Fatal(err)
		}
		for i, best := range fresh.responses {
			if saved := p.presentValue(i) + price - best.z; s.hops.reached[i] && saved > p.gaps[i]+2*drift(s.Tolerances)*p.z[i] {
				t.Fatalf("at the price %g, sensor %d has a gap of %g but can save %g", price, i, p.gaps[i], saved)
			}
		}
	}
}

func TestClosedClassesAreThoseThatKeepAllWeight(t *testing.T) {
	// 0 and 1 copy each other, 2 copies 0, and 3 and 4 leak.
	a := &sparse.Matrix{Start: []int{0, 1, 2, 3, 4, 5}, Col: []int32{1, 0, 0, 4, 3}, Val: []float64{1, 1, 1, 1, 0.9}}
	if got := slices.Sorted(slices.Values(closedClasses(a))); !slices.Equal(got, []int32{0, 1}) {
		t.Errorf("got %v", got)
	}
}
