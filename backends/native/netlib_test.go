//go:build clp && cgo

package native_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/clp"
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
