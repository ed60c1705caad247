package recipes_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/recipes"
)

func shuffledBanded(seed uint64, n, width int) *mat.Dense {
	z, order := randomBanded(seed, n, width, 1), rand.New(rand.NewPCG(seed, 1)).Perm(n)
	z.PermuteRows(order, false)
	z.PermuteCols(order, false)
	return z
}

func TestReorderedEntriesAreThoseOfTheInverse(t *testing.T) {
	for seed := range 40 {
		n, hidden := 1+seed, min(seed%4, seed)
		z := shuffledBanded(uint64(seed), n, hidden)
		got, err := recipes.Invert(t.Context(), z, recipes.InvertOptions{Reorder: true, Warn: func(w string) { t.Error(w) }})
		if err != nil {
			t.Fatal(err)
		}
		order, entries := got.Order(), got.Entries()
		reordered := mat.NewDense(n, n, nil)
		reordered.Apply(func(a, b int, _ float64) float64 { return z.At(order[a], order[b]) }, reordered)
		if _, width := got.Band.SymBand(); width != hidden || !(bandError(t, reordered, got.Band) < 1.1e-9) {
			t.Errorf("seed %d: width %d, want %d; error %g", seed, width, hidden, bandError(t, reordered, got.Band))
		}
		visited := mat.NewDense(n, n, nil)
		entries.(mat.NonZeroDoer).DoNonZero(visited.Set)
		for a, i := range order {
			for b, j := range order {
				want := got.Band.At(a, b)
				if entries.At(i, j) != want || visited.At(i, j) != want || z.At(i, j) != 0 && math.Abs(float64(a-b)) > float64(hidden) {
					t.Fatalf("seed %d: entry (%d, %d) reads %g and is visited as %g, want %g", seed, i, j, entries.At(i, j), visited.At(i, j), want)
				}
			}
		}
	}
}

func TestAnOrderThatCannotBeBetteredIsKept(t *testing.T) {
	got, err := recipes.Invert(t.Context(), secondDifference(9), recipes.InvertOptions{Reorder: true})
	if err != nil || !slices.IsSorted(got.Order()) {
		t.Errorf("got the order %v, and %v", got.Order(), err)
	}
}

func TestOnlyANeedlesslyWideBandDrawsAWarning(t *testing.T) {
	for want, z := range map[string]mat.Matrix{"": randomBanded(1, 40, 20, 1), "to 2,": shuffledBanded(1, 40, 2)} {
		got := ""
		inverse, err := recipes.Invert(t.Context(), z, recipes.InvertOptions{Warn: func(w string) { got = w }})
		if err != nil || !slices.IsSorted(inverse.Order()) || !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}
