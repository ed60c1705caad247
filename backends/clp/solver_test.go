//go:build clp && cgo

package clp_test

import (
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/model/conic"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newSolver(t *testing.T) backends.Solver {
	s, err := clp.Backend{}.NewSolver(t.Context(), backends.Options{Tol: 1e-9})
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func solve(t *testing.T, s backends.Solver) conic.Solution {
	t.Helper()
	answer, err := s.Solve(t.Context())
	if err != nil || answer.Status != conic.Optimal {
		t.Fatalf("status %s, error %v", answer.Status, err)
	}
	return answer
}

func stated(f *conic.Fit, budget float64) *conic.Program {
	p := new(conic.Program)
	f.Restate(p, conic.Query{Budget: budget})
	return p
}

func TestNetlib(t *testing.T) {
	dir, err := exec.Command("pkg-config", "--variable=datadir", "coindatasample").Output()
	if err != nil {
		t.Skipf("COIN-OR's sample programs are not installed: %v", err)
	}
	// The optima are Netlib's published ones.
	for name, want := range map[string]float64{"afiro": -464.75314286, "brandy": 1518.5098965, "e226": -18.751929066, "finnis": 172791.06559} {
		p, err := clp.ReadMPS(filepath.Join(strings.TrimSpace(string(dir)), name+".mps"))
		must(t, err)
		answer, err := backends.Solve(t.Context(), clp.Backend{}, p, backends.Options{Tol: 1e-9})
		if got := p.Check(answer.X, answer.Y).Objective; err != nil || math.Abs(got/want-1) > 1e-8 {
			t.Errorf("%s: objective %v, error %v; want %v", name, got, err, want)
		}
	}
}

func TestReadMPSRefusesBadFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bad.mps")
	if _, err := clp.ReadMPS(path); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	const maximise = "NAME x\nOBJSENSE\n    MAX\nROWS\n N  c\n L  r\nCOLUMNS\n    x         r         1.0\nRHS\nENDATA\n"
	for _, text := range []string{"", maximise, "some prose\n", "NAME x\nROWS\n N cost\nCOLUMNS\n x absent 1\n"} {
		must(t, os.WriteFile(path, []byte(text), 0o600))
		if _, err := clp.ReadMPS(path); !errors.Is(err, conic.ErrInvalid) {
			t.Errorf("%q gave %v", text, err)
		}
	}
}

// Ties are where CLP draws random numbers.
func TestUsedSolverMatchesNewBitForBit(t *testing.T) {
	used := newSolver(t)
	for seed := range 200 {
		f := randomFit(seed, 2+seed%60, 3+seed%47)
		for i, v := range f.G {
			f.G[i] = math.Round(v)
		}
		p := stated(f, 0.5)
		var answers [2][]conic.Solution
		for i, s := range []backends.Solver{used, newSolver(t)} {
			must(t, s.Load(t.Context(), p))
			for _, budget := range []float64{0.5, 3, 0.1} {
				must(t, s.SetRowBounds(len(p.Rows)-1, math.Inf(-1), budget))
				answers[i] = append(answers[i], solve(t, s))
			}
		}
		if !reflect.DeepEqual(answers[0], answers[1]) {
			t.Fatalf("seed %d: the answers differ", seed)
		}
	}
}

func TestWarmStartSavesIterations(t *testing.T) {
	for _, size := range []int{10, 60} {
		f := randomFit(1, size, size)
		warm, cold, p := newSolver(t), newSolver(t), stated(f, 0)
		must(t, warm.Load(t.Context(), p))
		warmWork, coldWork := 0, 0
		for step := range 40 {
			budget := float64(step) / 40
			must(t, warm.SetRowBounds(len(p.Rows)-1, math.Inf(-1), budget))
			must(t, cold.Load(t.Context(), stated(f, budget)))
			warmWork += solve(t, warm).Iterations
			coldWork += solve(t, cold).Iterations
		}
		if warmWork == 0 || 3*warmWork > coldWork {
			t.Errorf("size %d: %d iterations warm, %d cold", size, warmWork, coldWork)
		}
	}
}

func TestInterruptedSolveCanResume(t *testing.T) {
	s, p := newSolver(t), stated(randomFit(1, 300, 300), 5)
	must(t, s.Load(t.Context(), p))
	full := solve(t, s)
	must(t, s.Load(t.Context(), p))
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Millisecond)
	defer cancel()
	cut, err := s.Solve(ctx)
	if !errors.Is(err, context.DeadlineExceeded) || cut.Status != conic.Stopped || cut.Iterations >= full.Iterations {
		t.Errorf("status %s, error %v after %d of %d iterations", cut.Status, err, cut.Iterations, full.Iterations)
	}
	if resumed := solve(t, s); !p.Check(resumed.X, resumed.Y).Within(1e-9) {
		t.Error("the resumed solve is not optimal")
	}
}

// Each verdict is known from the program's making:
// a descent ray makes it unbounded, and two opposed rows infeasible.
func TestVerdictsOnRandomPrograms(t *testing.T) {
	s := newSolver(t)
	for seed := range 300 {
		p := stated(randomFit(seed, 1+seed%55, 1+seed%53), 1)
		up, down := p.AddVariable(-2, 0, math.Inf(1)), p.AddVariable(1, 0, math.Inf(1))
		terms := []conic.Term{{Var: up, Coef: 1}, {Var: down, Coef: -1}, {Var: 0, Coef: 0.5}}
		row := p.AddRow(0, 1, terms...)
		p.AddRow(0.5, 3, terms...)
		must(t, s.Load(t.Context(), p))
		for _, step := range []struct {
			upper float64
			want  conic.Status
		}{{1, conic.Unbounded}, {0.25, conic.Infeasible}, {2, conic.Unbounded}} {
			must(t, s.SetRowBounds(row, 0, step.upper))
			if got, err := s.Solve(t.Context()); err != nil || got.Status != step.want {
				t.Fatalf("seed %d: status %s, error %v; want %s", seed, got.Status, err, step.want)
			}
		}
	}
}

// An exact fit with budget to spare goes through every price of the tie-break.
func TestTieBreakStaysWarm(t *testing.T) {
	s, err := backends.NewFitSolver(t.Context(), clp.Backend{})
	must(t, err)
	defer s.Close()
	var once, tied conic.FitSolution
	f := randomFit(1, 8, 16)
	must(t, errors.Join(s.Load(f), s.Solve(t.Context(), conic.Query{Budget: 100, Price: 1e-3}, &once),
		s.Load(f), s.Solve(t.Context(), conic.Query{Budget: 100, LeastNorm: true}, &tied)))
	if 2*tied.Iterations > 3*once.Iterations {
		t.Errorf("%d pivots with the tie-break, %d for one solve", tied.Iterations, once.Iterations)
	}
}
