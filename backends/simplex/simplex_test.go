package simplex

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// entries makes the generator of one fit's entries. Column 0 becomes w.
type entries func(r *rand.Rand) func(row, col int) float64

var hardKinds = map[string]entries{
	"gaussian": func(r *rand.Rand) func(int, int) float64 {
		return func(int, int) float64 { return r.NormFloat64() }
	},
	"ties": func(r *rand.Rand) func(int, int) float64 {
		return func(int, int) float64 { return float64(r.IntN(3) - 1) }
	},
	"sparse": func(r *rand.Rand) func(int, int) float64 {
		return func(int, int) float64 { return float64(r.IntN(5)/4) * r.Float64() }
	},
	"collinear": func(r *rand.Rand) func(int, int) float64 {
		noise := math.Pow(10, -16*r.Float64())
		return func(k, _ int) float64 { return math.Cos(float64(k)) + noise*r.NormFloat64() }
	},
	"smooth": func(r *rand.Rand) func(int, int) float64 {
		width, shift := math.Pow(10, -5*r.Float64()), r.Float64()
		return func(k, j int) float64 {
			x, y := width*math.Sin(float64(j*j)), width*math.Sin(float64(7*j))
			return math.Sin(shift + float64(k)*(1+x) + y*math.Sqrt(float64(k)))
		}
	},
	"wide range": func(r *rand.Rand) func(int, int) float64 {
		return func(int, int) float64 { return r.NormFloat64() * math.Pow(10, 9-309*math.Pow(r.Float64(), 4)) }
	},
	"scaled rows": func(r *rand.Rand) func(int, int) float64 {
		return func(k, _ int) float64 { return r.NormFloat64() * math.Pow(10, float64(9-2*k)) }
	},
}

// makeFit includes w as the last column, as a sensor's fit does.
func makeFit(rows, cols int, entry func(row, col int) float64) *conic.Fit {
	f := &conic.Fit{Rows: rows, Cols: cols}
	for k := range rows {
		f.W = append(f.W, entry(k, 0))
		for j := 1; j < cols; j++ {
			f.G = append(f.G, entry(k, j))
		}
		f.G = append(f.G, f.W[k])
	}
	return f
}

// wantProof solves the queries in turn, warm, and asks duality to confirm each.
func wantProof(t *testing.T, s *solver, f *conic.Fit, queries ...conic.Query) {
	t.Helper()
	if err := s.Load(f); err != nil {
		t.Fatal(err)
	}
	size := max(vec.Norm1(f.W), vec.MaxAbs(f.G))
	var solution conic.FitSolution
	for _, q := range queries {
		if err := s.Solve(t.Context(), q, &solution); err != nil {
			t.Fatal(err)
		}
		if gap := f.Certify(&solution, q.Budget).Gap(q); !(gap <= 1e-11*size) {
			t.Fatalf("%d×%d fit, %+v: the gap is %g of its size", f.Rows, f.Cols, q, gap/size)
		}
	}
}

func TestHardFitsAreProvedOptimal(t *testing.T) {
	for name, kind := range hardKinds {
		t.Run(name, func(t *testing.T) {
			r, s := rand.New(rand.NewPCG(1, 2)), new(solver)
			for range 1500 {
				f := makeFit(1+r.IntN(24), 1+r.IntN(24), kind(r))
				price := vec.MaxAbs(f.G) * math.Pow(10, -4*r.Float64())
				wantProof(t, s, f, conic.Query{Budget: r.Float64()}, conic.Query{Budget: 1 - 1e-6},
					conic.Query{Budget: 0.7}, conic.Query{}, conic.Query{Budget: 2, Price: price})
			}
		})
	}
}

func TestExtremeShapes(t *testing.T) {
	for name, kind := range hardKinds {
		t.Run(name, func(t *testing.T) {
			r, s := rand.New(rand.NewPCG(3, 4)), new(solver)
			for _, shape := range [][2]int{{8, 10001}, {2000, 13}, {1, 1}, {0, 3}, {120, 120}} {
				wantProof(t, s, makeFit(shape[0], shape[1], kind(r)), conic.Query{Budget: 0.9})
			}
		})
	}
}

func TestPreciseWalkAgreesWithFastWalk(t *testing.T) {
	r, s := rand.New(rand.NewPCG(5, 6)), new(solver)
	for range 300 {
		f, q := makeFit(1+r.IntN(10), 1+r.IntN(10), hardKinds["ties"](r)), conic.Query{Budget: r.Float64()}
		wantProof(t, s, f, q)
		var solution conic.FitSolution
		solution.Reset(f)
		if err := s.solvePrecisely(t.Context(), q, &solution, math.Inf(1)); err != nil {
			t.Fatal(err)
		}
		if gap := f.Certify(&solution, q.Budget).Gap(q); gap > 1e-12 {
			t.Fatalf("the precise walk leaves a gap of %g on %+v", gap, f)
		}
	}
}

func TestSolvingAllocatesNothing(t *testing.T) {
	r, s := rand.New(rand.NewPCG(7, 8)), new(solver)
	var fits []*conic.Fit
	for _, name := range []string{"gaussian", "smooth", "collinear"} {
		for range 30 {
			fits = append(fits, makeFit(8, 13, hardKinds[name](r)))
		}
	}
	var solution conic.FitSolution
	ctx := t.Context()
	allocations := testing.AllocsPerRun(3, func() {
		for _, f := range fits {
			if s.Load(f) != nil || s.Solve(ctx, conic.Query{Budget: 0.99}, &solution) != nil {
				t.Error("solving failed")
			}
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations for %d fits", allocations, len(fits))
	}
}
