package ldl

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/linalg/vec"
)

func analyse(t *testing.T, n int, entries []Entry) *Pattern {
	t.Helper()
	p, err := Analyse(t.Context(), n, entries)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// bipartite draws the pattern of A, whose columns are the first nodes.
func bipartite(rng *rand.Rand, cols, rows int32) (entries []Entry) {
	density := rng.Float64() * rng.Float64()
	for i := range rows {
		for j := range cols {
			if rng.Float64() < density {
				entries = append(entries, Entry{cols + i, j})
			}
		}
	}
	return entries
}

func TestSolveInvertsTheMatrixAsItsValuesChange(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 1))
		cols, rows := rng.Int32N(60), rng.Int32N(60)
		entries, n := bipartite(rng, cols, rows), int(cols+rows)
		f := analyse(t, n, entries).NewFactor()
		for range 3 {
			diagonal, values, want, x := make([]float64, n), make([]float64, len(entries)), make([]float64, n), make([]float64, n)
			for i := range n {
				diagonal[i], want[i] = math.Copysign(0.1+rng.Float64(), float64(i)+0.5-float64(cols)), rng.NormFloat64()
				x[i] = diagonal[i] * want[i]
			}
			for at, e := range entries {
				values[at] = float64(rng.IntN(3)) * rng.NormFloat64() // a third are zero
				x[e.Row] += values[at] * want[e.Col]
				x[e.Col] += values[at] * want[e.Row]
			}
			if err := f.Update(t.Context(), diagonal, values); err != nil {
				t.Fatal(err)
			}
			f.Solve(x)
			vec.AddScaled(x, -1, want)
			if !(vec.MaxAbs(x) < 1e-9) {
				t.Fatalf("seed %d: the solution is off by %g", seed, vec.MaxAbs(x))
			}
		}
	}
}

func TestDenseRowsAndColumnsCauseNoFill(t *testing.T) {
	// As in P1, node 0 is a variable in every row, and node 1 a row of every variable.
	for _, blocks := range []int32{10, 1000, 50_000} {
		entries := []Entry{{1, 0}}
		for b := range blocks {
			variable, row := 2+2*b, 3+2*b
			entries = append(entries, Entry{row, variable}, Entry{row, 0}, Entry{1, variable})
		}
		// Each block is a cycle of four, which no order can spare one chord.
		if got, want := analyse(t, int(2+2*blocks), entries).Nonzeros(), len(entries)+int(blocks); got != want {
			t.Errorf("%d blocks: L has %d entries, want %d", blocks, got, want)
		}
	}
}

func grid(side int32) (n int, entries []Entry) {
	for i := range side * side {
		if i%side > 0 {
			entries = append(entries, Entry{i, i - 1})
		}
		if i >= side {
			entries = append(entries, Entry{i, i - side})
		}
	}
	return int(side * side), entries
}

func TestGridFillsFarLessThanItsBand(t *testing.T) {
	n, entries := grid(100)
	if got, band := analyse(t, n, entries).Nonzeros(), 100*n; got > band/4 {
		t.Errorf("L has %d entries, and the band %d", got, band)
	}
}

func TestUpdateAndSolveDoNotAllocate(t *testing.T) {
	n, entries := grid(10)
	f, ctx := analyse(t, n, entries).NewFactor(), t.Context()
	diagonal, values := make([]float64, n), slices.Repeat([]float64{1}, len(entries))
	for i := range diagonal {
		diagonal[i] = float64(1 - 2*((i+i/10)%2))
	}
	x := slices.Clone(diagonal)
	if got := testing.AllocsPerRun(5, func() { _ = f.Update(ctx, diagonal, values); f.Solve(x) }); got > 0 {
		t.Errorf("%g allocations", got)
	}
}

func TestCancellation(t *testing.T) {
	n, entries := grid(10)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, analyseErr := Analyse(ctx, n, entries)
	updateErr := analyse(t, n, entries).NewFactor().Update(ctx, make([]float64, n), make([]float64, len(entries)))
	if !errors.Is(analyseErr, context.Canceled) || !errors.Is(updateErr, context.Canceled) {
		t.Errorf("the errors are %v and %v", analyseErr, updateErr)
	}
}
