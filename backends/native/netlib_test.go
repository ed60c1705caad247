//go:build clp && cgo

package native_test

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
	"github.com/hdc/hdc/model/conic"
)

func netlibFolder(t *testing.T) string {
	dir := "/usr/share/coin/Data/Sample"
	if out, err := exec.Command("pkg-config", "--variable=datadir", "coindatasample").Output(); err == nil {
		dir = strings.TrimSpace(string(out))
	}
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("COIN-OR's sample programs are not installed: %v", err)
	}
	return dir
}

func TestNetlibMatchesCLP(t *testing.T) {
	dir := netlibFolder(t)
	for _, name := range []string{"afiro", "brandy", "e226", "finnis"} {
		t.Run(name, func(t *testing.T) {
			//lint:ignore SA1019 the test needs CLP's own reader.
			p, err := clp.ReadMPS(filepath.Join(dir, name+".mps"))
			if err != nil {
				t.Fatal(err)
			}
			optimum := func(b backends.Backend) float64 {
				s, err := backends.Solve(t.Context(), b, p, backends.Options{})
				if err != nil {
					t.Fatal(err)
				}
				t.Logf("%s: %d iterations", b.Info().Name, s.Iterations)
				return p.Check(s.X, s.Y).Objective
			}
			if got, want := optimum(programBackend{true}), optimum(clp.Backend{}); math.Abs(got/want-1) > 1e-6 {
				t.Errorf("the optimum is %.10g, but CLP's is %.10g", got, want)
			}
		})
	}
}

// randomProgram draws small integers, which make ties, and scales each row and
// column by up to spread decades. It may be infeasible or unbounded.
func randomProgram(seed uint64, spread float64) *conic.Program {
	rng := rand.New(rand.NewPCG(seed, 2))
	scale := func() float64 { return math.Pow(10, spread*(2*rng.Float64()-1)) }
	bounds := func(unit float64) (lower, upper float64) {
		lower, upper = float64(rng.IntN(5)-4)*unit, float64(rng.IntN(5))*unit
		switch rng.IntN(8) {
		case 0, 1:
			return lower, math.Inf(1)
		case 2, 3:
			return math.Inf(-1), upper
		case 4:
			return upper, upper
		}
		return lower, upper
	}
	p, units := new(conic.Program), make([]float64, 1+rng.IntN(40))
	for j := range units {
		units[j] = scale()
		lower, upper := bounds(units[j])
		p.AddVariable(float64(rng.IntN(7)-3)/units[j], lower, upper)
	}
	for range rng.IntN(30) {
		unit, terms := scale(), []conic.Term(nil)
		for _, j := range rng.Perm(len(units))[:min(len(units), 2+rng.IntN(8))] {
			terms = append(terms, conic.Term{Var: j, Coef: float64(rng.IntN(7)-3) * unit / units[j]})
		}
		lower, upper := bounds(unit)
		p.AddRow(lower, upper, terms...)
	}
	return p
}

func TestRandomProgramsMatchCLP(t *testing.T) {
	seen := map[conic.Status]int{}
	for seed := range uint64(600) {
		plain := randomProgram(seed, 0)
		want, _ := backends.Solve(t.Context(), clp.Backend{}, plain, programOptions)
		seen[want.Status]++
		for _, spread := range []float64{0, 3} {
			p := randomProgram(seed, spread)
			got, err := backends.Solve(t.Context(), programBackend{true}, p, programOptions)
			if got.Status != want.Status {
				t.Errorf("seed %d, spread %g: %v, but CLP's status is %s", seed, spread, cmp.Or(err, errors.New("optimal")), want.Status)
			} else if a, b := p.Check(got.X, got.Y).Objective, plain.Check(want.X, want.Y).Objective; err == nil && math.Abs(a-b) > 1e-6*(1+math.Abs(b)) {
				t.Errorf("seed %d, spread %g: the optimum is %g, but CLP's is %g", seed, spread, a, b)
			}
		}
	}
	if min(seen[conic.Optimal], seen[conic.Infeasible], seen[conic.Unbounded]) < 20 {
		t.Errorf("the sample is lopsided: %v", seen)
	}
}
