//go:build clp && cgo

package clp_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/model/conic"
)

func randomFit(seed, rows, cols int) *conic.Fit {
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	entries := make([]float64, rows*(cols+1))
	for i := range entries {
		entries[i] = rng.NormFloat64()
	}
	return &conic.Fit{Rows: rows, Cols: cols, G: entries[rows:], W: entries[:rows]}
}

func BenchmarkFitCold(b *testing.B) { benchmarkFits(b, 1) }
func BenchmarkFitWarm(b *testing.B) { benchmarkFits(b, 40) }

// benchmarkFits times one solve, loading a new 8×13 fit after so many budgets.
func benchmarkFits(b *testing.B, budgets int) {
	clp.TuneAllocator()
	s, err := backends.NewFitSolver(b.Context(), clp.Backend{})
	if err != nil {
		b.Fatal(err)
	}
	defer s.Close()
	fits := make([]*conic.Fit, 64)
	for i := range fits {
		fits[i] = randomFit(i, 8, 13)
	}
	var answer conic.FitSolution
	for i := 0; b.Loop(); i++ {
		if i%budgets == 0 {
			if err := s.Load(fits[i/budgets%len(fits)]); err != nil {
				b.Fatal(err)
			}
		}
		if err := s.Solve(b.Context(), conic.Query{Budget: 0.8 * float64(1+i%budgets) / float64(budgets)}, &answer); err != nil {
			b.Fatal(err)
		}
	}
}
