package gram

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/cholesky"
)

// randomFactor draws a G with empty, short and long columns, whose entries come in no order.
func randomFactor(t *testing.T, rng *rand.Rand, rows, cols int) (*Factor, *mat.Dense) {
	t.Helper()
	var entries []Entry
	for j := 0; j < cols; {
		length := []int{0, 1, 3, 9, alwaysShort, alwaysShort + 1}[rng.IntN(6)]
		column := rng.Perm(rows)[:min(length, rows)]
		for end := min(j+1+rng.IntN(3), cols); j < end; j++ {
			for _, i := range column {
				entries = append(entries, Entry{Row: int32(i), Col: int32(j)})
			}
		}
	}
	rng.Shuffle(len(entries), func(a, b int) { entries[a], entries[b] = entries[b], entries[a] })
	p, err := Analyse(t.Context(), rows, cols, entries)
	if err != nil {
		t.Fatal(err)
	}
	f, err := p.NewFactor()
	if err != nil {
		t.Fatal(err)
	}
	g := mat.NewDense(rows, cols, nil)
	for k, e := range entries {
		v := rng.NormFloat64()
		g.Set(int(e.Row), int(e.Col), v)
		f.Set(k, []float64{v})
	}
	return f, g
}

// residual solves for a right-hand side in the matrix's range, and gives the relative residual.
func residual(rng *rand.Rand, f *Factor, g *mat.Dense, w, d []float64) float64 {
	var a mat.Dense
	a.Product(g, mat.NewDiagDense(len(w), w), g.T())
	a.Add(&a, mat.NewDiagDense(len(d), d))
	y := mat.NewVecDense(len(d), nil)
	for i := range d {
		y.SetVec(i, rng.NormFloat64())
	}
	var r, back mat.VecDense
	r.MulVec(&a, y)
	y.CopyVec(&r)
	f.Solve(y.RawVector().Data)
	back.MulVec(&a, y)
	back.SubVec(&back, &r)
	return back.Norm(2) / r.Norm(2)
}

func TestSolveMatchesTheDenseProduct(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 0))
		w, d := make([]float64, 1+rng.IntN(60)), make([]float64, 1+3*seed)
		f, g := randomFactor(t, rng, len(d), len(w))
		for range 2 {
			for j := range w {
				w[j] = max(rng.NormFloat64(), 0)
			}
			for i := range d {
				d[i] = 0.1 + rng.Float64()
			}
			if err := f.Update(t.Context(), w, d); err != nil {
				t.Fatal(err)
			}
			if got := residual(rng, f, g, w, d); !(got < 1e-12) {
				t.Errorf("seed %d: the residual is %g", seed, got)
			}
		}
	}
}

func TestASingularProductIsFactorised(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 1))
		w, d := slices.Repeat([]float64{1}, 20), slices.Repeat([]float64{1e-30}, 40)
		f, g := randomFactor(t, rng, len(d), len(w))
		if err := f.Update(t.Context(), w, d); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got := residual(rng, f, g, w, d); !(got < 1e-10) {
			t.Errorf("seed %d: the residual is %g", seed, got)
		}
	}
}

func TestUpdateFails(t *testing.T) {
	f, _ := randomFactor(t, rand.New(rand.NewPCG(1, 2)), 2, 1)
	if err := f.Update(t.Context(), []float64{1}, []float64{1, math.NaN()}); !errors.Is(err, cholesky.ErrSingular) {
		t.Errorf("with NaN: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := f.Update(ctx, []float64{1}, []float64{1, 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}
