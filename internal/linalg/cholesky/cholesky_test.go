package cholesky

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/simd/simdtest"
)

// system is diagonally dominant, so its inertia is that of its diagonal.
type system struct {
	entries          []Entry
	diagonal, values []float64
}

// newSystem joins each pair for which linked is true.
func newSystem(rng *rand.Rand, n int, linked func(i, j int) bool) system {
	s := system{diagonal: slices.Repeat([]float64{0.1}, n)}
	for i := range n {
		for j := range i {
			if linked(i, j) {
				v, e := rng.Float64()-0.9, Entry{Row: int32(i), Col: int32(j)}
				if rng.IntN(2) == 0 {
					e.Row, e.Col = e.Col, e.Row
				}
				s.entries, s.values = append(s.entries, e), append(s.values, v)
				s.diagonal[i] += math.Abs(v)
				s.diagonal[j] += math.Abs(v)
			}
		}
	}
	return s
}

func geometric(rng *rand.Rand, n int, degree float64) system {
	x, y, reach := uniform(rng, n), uniform(rng, n), degree/math.Pi/float64(n)
	return newSystem(rng, n, func(i, j int) bool { return (x[i]-x[j])*(x[i]-x[j])+(y[i]-y[j])*(y[i]-y[j]) < reach })
}

func expander(rng *rand.Rand, n int, degree float64) system {
	return newSystem(rng, n, func(int, int) bool { return rng.Float64()*float64(n) < degree })
}

func uniform(rng *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = rng.Float64()
	}
	return x
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (s system) analyse(t testing.TB) *Pattern {
	p, err := Analyse(t.Context(), len(s.diagonal), s.entries)
	must(t, err)
	return p
}

// compare holds all that f computes against gonum's dense LU, and returns it.
func (s system) compare(t *testing.T, rng *rand.Rand, f *Factor) (results []float64) {
	n := len(s.diagonal)
	check := func(what string, got, want float64) {
		if !(math.Abs(got-want) <= 1e-11*(1+math.Abs(want))) {
			t.Fatalf("order %d, %d entries: %s is %v, want %v", n, len(s.entries), what, got, want)
		}
		results = append(results, got)
	}
	a := mat.DenseCopyOf(mat.NewDiagDense(n, s.diagonal))
	for k, e := range s.entries {
		a.Set(int(e.Row), int(e.Col), s.values[k])
		a.Set(int(e.Col), int(e.Row), s.values[k])
	}
	var inverse, solution mat.Dense
	must(t, inverse.Inverse(a))
	diagonal, values := make([]float64, n), make([]float64, len(s.values))
	must(t, f.Inverse(t.Context(), diagonal, values))
	for k, e := range s.entries {
		check("an entry of the inverse", values[k], inverse.At(int(e.Row), int(e.Col)))
	}
	logDet, _ := mat.LogDet(a)
	check("LogDet", f.LogDet(), logDet)
	sides := 1 + rng.IntN(33)
	b := mat.NewDense(n, sides+1, uniform(rng, n*(sides+1)))
	solution.Mul(&inverse, b)
	last := mat.Col(nil, sides, b)
	f.SolveBlock(dense.View(b.RawMatrix(), 0, 0, n, sides))
	if !slices.Equal(last, mat.Col(nil, sides, b)) {
		t.Fatal("SolveBlock wrote outside its block")
	}
	f.Solve(last)
	for i := range n {
		check("the inverse's diagonal", diagonal[i], inverse.At(i, i))
		check("Solve", last[i], solution.At(i, sides))
		for j := range sides {
			check("SolveBlock", b.At(i, j), solution.At(i, j))
		}
	}
	return results
}

func againstGonum(t *testing.T, threads int) (results []float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	systems := []system{expander(rng, 1, 0), expander(rng, 40, 40), expander(rng, 450, 60), geometric(rng, 300, 10)}
	for range 20 {
		systems = append(systems, geometric(rng, 1+rng.IntN(120), 15*rng.Float64()), expander(rng, 1+rng.IntN(120), 8*rng.Float64()))
	}
	for _, s := range systems {
		f := s.analyse(t).NewFactor(threads)
		mixed, want := system{s.entries, slices.Clone(s.diagonal), s.values}, 0
		for i := range mixed.diagonal {
			if rng.IntN(2) == 0 {
				mixed.diagonal[i] *= -1
				want++
			}
		}
		negative, err := f.UpdateQuasiDefinite(t.Context(), mixed.diagonal, s.values)
		if err != nil || negative != want {
			t.Fatalf("got %d negative pivots and %v, want %d", negative, err, want)
		}
		results = append(results, mixed.compare(t, rng, f)...)
		if err := f.Update(t.Context(), mixed.diagonal, s.values); want > 0 && !errors.Is(err, ErrNotPositive) {
			t.Fatalf("an indefinite matrix gave %v", err)
		}
		must(t, f.Update(t.Context(), s.diagonal, s.values))
		results = append(results, s.compare(t, rng, f)...)
	}
	return results
}

func TestThreadsAgreeWithGonumAndEachOther(t *testing.T) {
	if !slices.Equal(againstGonum(t, 1), againstGonum(t, 3)) {
		t.Error("the results depend on the threads")
	}
}

func TestKernelsMatchTwins(t *testing.T) {
	vector, twin := simdtest.Both(t, func() []float64 { return againstGonum(t, 1) })
	if !slices.Equal(vector, twin) {
		t.Error("the results depend on the kernels")
	}
}

func TestFailures(t *testing.T) {
	s := geometric(rand.New(rand.NewPCG(3, 4)), 200, 10)
	f := s.analyse(t).NewFactor(1)
	for k := range s.values {
		values := slices.Clone(s.values)
		values[k] = math.NaN()
		if _, err := f.UpdateQuasiDefinite(t.Context(), s.diagonal, values); !errors.Is(err, ErrSingular) {
			t.Fatalf("NaN in entry %d gave %v", k, err)
		}
	}
	must(t, f.Update(t.Context(), s.diagonal, s.values))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, analysed := Analyse(ctx, len(s.diagonal), s.entries)
	for i, err := range []error{analysed, f.Inverse(ctx, s.diagonal, s.values), f.Update(ctx, s.diagonal, s.values)} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled call %d gave %v", i, err)
		}
	}
}

// endsLater is a context that ends at a given look.
type endsLater struct {
	context.Context
	looks int
}

func (c *endsLater) Err() error {
	c.looks--
	if c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestUnfinishedWorkIsNeverASuccess(t *testing.T) {
	s := expander(rand.New(rand.NewPCG(7, 8)), 120, 12)
	f := s.analyse(t).NewFactor(1)
	invert := func(ctx context.Context) ([]float64, error) {
		if err := f.Update(ctx, s.diagonal, s.values); err != nil {
			return nil, err
		}
		diagonal := make([]float64, len(s.diagonal))
		return diagonal, f.Inverse(ctx, diagonal, make([]float64, len(s.values)))
	}
	want, err := invert(t.Context())
	must(t, err)
	for looks := 0; ; looks++ {
		ctx := &endsLater{t.Context(), looks}
		got, err := invert(ctx)
		if ctx.looks >= 0 {
			if !slices.Equal(got, want) {
				t.Error("interrupted calls changed a later result")
			}
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("ended at look %d: got %v", looks, err)
		}
	}
}

func TestRepeatedCallsDoNotAllocate(t *testing.T) {
	const n, sides = 500, 8
	s := geometric(rand.New(rand.NewPCG(9, 10)), n, 10)
	f, x, values := s.analyse(t).NewFactor(0), dense.New(n, sides), slices.Clone(s.values)
	allocations := testing.AllocsPerRun(5, func() {
		must(t, f.Update(t.Context(), s.diagonal, s.values))
		must(t, f.Inverse(t.Context(), x.Data, values))
		f.Solve(x.Data[:n])
		f.SolveBlock(x)
	})
	if allocations > 0 {
		t.Errorf("%v allocations a call", allocations)
	}
}

func TestEmptyMatrix(t *testing.T) {
	f := system{}.analyse(t).NewFactor(1)
	must(t, f.Update(t.Context(), nil, nil))
	must(t, f.Inverse(t.Context(), nil, nil))
	if f.LogDet() != 0 {
		t.Errorf("LogDet is %v", f.LogDet())
	}
}

func BenchmarkSupernodal(b *testing.B) {
	for _, family := range []struct {
		name   string
		build  func(*rand.Rand, int, float64) system
		n      int
		degree float64
	}{{"thin", geometric, 5000, 3}, {"geometric", geometric, 1000, 10}, {"geometric", geometric, 20000, 10}, {"wide", geometric, 20000, 30}, {"expander", expander, 1000, 10}} {
		b.Run(fmt.Sprint(family.name, family.n), func(b *testing.B) {
			rng, ctx := rand.New(rand.NewPCG(5, 6)), b.Context()
			s := family.build(rng, family.n, family.degree)
			p := s.analyse(b)
			b.Logf("%d supernodes, %d nonzeros, %.3g flops", len(p.supernodes), p.Nonzeros(), p.Flops())
			run := func(name string, flops float64, do func()) {
				b.Run(name, func(b *testing.B) {
					do()
					for b.Loop() {
						do()
					}
					b.ReportMetric(flops*float64(b.N)/float64(b.Elapsed()), "GFlop/s")
				})
			}
			const sides = 16
			f, rhs := p.NewFactor(0), uniform(rng, sides*family.n)
			x, values := make([]float64, len(rhs)), slices.Clone(s.values)
			must(b, f.Update(ctx, s.diagonal, s.values))
			run("Analyse", 0, func() { s.analyse(b) })
			run("Update", p.Flops(), func() { _ = f.Update(ctx, s.diagonal, s.values) })
			run("Inverse", 2*p.Flops(), func() { _ = f.Inverse(ctx, x, values) })
			run("Solve", 4*float64(p.Nonzeros()), func() { copy(x[:family.n], rhs); f.Solve(x) })
			run("SolveBlock", 4*sides*float64(p.Nonzeros()), func() { copy(x, rhs); f.SolveBlock(block(x, family.n, sides)) })
		})
	}
}
