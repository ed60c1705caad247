package solve_test

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/backends"
	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// norms recomputes ‖P‖∞ and ‖B + PW − W‖∞ from the files alone.
func norms(t *testing.T, weightsPath, targetPath string) (epsilon, delta float64) {
	t.Helper()
	rows := ReadCSV(t, targetPath)
	anchors := rows[0][1:]
	target, residual, rowNorm := map[string][]float64{}, map[string][]float64{}, map[string]float64{}
	for _, row := range rows[1:] {
		for _, cell := range row[1:] {
			target[row[0]] = append(target[row[0]], ParseFloat(t, cell))
			residual[row[0]] = append(residual[row[0]], -ParseFloat(t, cell))
		}
	}
	for _, row := range ReadCSV(t, weightsPath)[1:] {
		source, sensor, weight := row[0], row[1], ParseFloat(t, row[2])
		if k := slices.Index(anchors, source); k >= 0 {
			residual[sensor][k] += weight
			continue
		}
		rowNorm[sensor] += math.Abs(weight)
		for k, w := range target[source] {
			residual[sensor][k] += weight * w
		}
	}
	for sensor, row := range residual {
		sum := 0.0
		for _, r := range row {
			sum += math.Abs(r)
		}
		epsilon, delta = max(epsilon, rowNorm[sensor]), max(delta, sum)
	}
	return epsilon, delta
}

func checkWritten(t *testing.T, a Answer, weightsPath string) {
	t.Helper()
	epsilon, delta := norms(t, weightsPath, ExampleTarget)
	if !(math.Abs(epsilon-a.Epsilon)+math.Abs(delta-a.Delta)+math.Abs(delta/(1-epsilon)-a.Cost) <= 1e-12) {
		t.Errorf("the file has ε = %v and δ = %v, but the report is %+v", epsilon, delta, a)
	}
}

func TestEveryGoalOnEveryBackend(t *testing.T) {
	for goal, met := range map[string]func(Answer) bool{
		"--exact=false":      func(a Answer) bool { return a.Cost < 0.2 },
		"--epsilon=0":        func(a Answer) bool { return a.Epsilon == 0 },
		"--epsilon=0.3":      func(a Answer) bool { return math.Abs(a.Epsilon-0.3) < 1e-9 && a.Delta-a.LowerBound < 1e-6 },
		"--max-residual=0.2": func(a Answer) bool { return math.Abs(a.Delta-0.2) < 1e-6 },
		"--max-cost=0.3":     func(a Answer) bool { return math.Abs(a.Cost-0.3) < 1e-5 },
	} {
		for _, backend := range backends.All() {
			name, out := backend.Info().Name, filepath.Join(t.TempDir(), "weights.csv")
			args := OnExample("solve", goal, "--backend", name, "--out", out)
			if backends.CheckAvailable(t.Context(), backend) != nil {
				ExpectJSON(t, exit.Invalid, args...)
				continue
			}
			a := ExpectJSON(t, exit.Done, args...)
			if a.Status != "optimal" || a.Backend != name || !met(a) {
				t.Errorf("%s on %s: %+v", goal, name, a)
			}
			checkWritten(t, a, out)
		}
	}
}

// On the chain a → near → far, far must take half of near's state, so ε_exact = 1/2.
func TestExactOnAChain(t *testing.T) {
	dir := t.TempDir()
	problem := []string{"--directed",
		"--graph", WriteFile(t, dir, "graph.csv", "source,target\na,near\nnear,far\n"),
		"--target", WriteFile(t, dir, "target.csv", "node,a\nnear,0.5\nfar,0.25\n"),
	}
	for _, anchors := range []string{"", "a", WriteFile(t, dir, "anchors.txt", "a\n")} {
		a := ExpectJSON(t, exit.Done, append([]string{"solve", "--exact", "--anchors", anchors}, problem...)...)
		if math.Abs(a.Epsilon-0.5) > 1e-6 || a.Delta > 1e-9 || a.Sensors != 2 || a.Anchors != 1 || a.Links != 2 {
			t.Errorf("--anchors %q: %+v", anchors, a)
		}
	}
	if a := ExpectJSON(t, exit.Done, append([]string{"front"}, problem...)...); a.EpsilonExact == nil || math.Abs(*a.EpsilonExact-0.5) > 1e-6 {
		t.Errorf("front: %+v", a)
	}
}

func TestUnreachableGoalKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	out := WriteFile(t, dir, "weights.csv", "old")
	a := ExpectJSON(t, exit.Unreachable, OnExample("solve", "--exact", "--out", out)...)
	least := ExpectJSON(t, exit.Done, OnExample("front")...).CostInf
	if a.Status != "unreachable" || len(a.Limiting) == 0 || math.Abs(a.BestCost-least) > 1e-5 {
		t.Errorf("got %+v, and the least cost is %v", a, least)
	}
	if ReadFile(t, out) != "old" || len(ListDir(t, dir)) != 1 {
		t.Errorf("the directory changed: %q", ListDir(t, dir))
	}
}

func TestTimeLimitStillWrites(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out.csv")
	a := ExpectJSON(t, exit.Stopped, OnExample("solve", "--epsilon", "0.5", "--time-limit", "1ns", "--out", out)...)
	if a.Status != "stopped" || !strings.Contains(a.Error, "time limit") {
		t.Errorf("solve: %+v", a)
	}
	checkWritten(t, a, out)
	a = ExpectJSON(t, exit.Stopped, OnExample("front", "--time-limit", "1ns", "--out", out)...)
	if a.Status != "stopped" || len(a.Points) == 0 || len(ReadCSV(t, out)) != len(a.Points)+1 {
		t.Errorf("front: %+v", a)
	}
}

func TestInterruptWhileReadingWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	got := Invoke(ctx, OnExample("solve", "--out", filepath.Join(dir, "weights.csv"))...)
	if got.Code != exit.Stopped || ListDir(t, dir) != nil {
		t.Errorf("got %+v and the files %q", got, ListDir(t, dir))
	}
}

func TestOutputForms(t *testing.T) {
	dir := t.TempDir()
	csvPath, mtxPath := filepath.Join(dir, "w.csv"), filepath.Join(dir, "w.mtx")
	if got := Expect(t, exit.Done, OnExample("solve", "--quiet", "--threads", "1", "--out", csvPath)...); got.Stdout+got.Stderr != "" {
		t.Errorf("--quiet printed %+v", got)
	}
	if got := Expect(t, exit.Done, OnExample("solve", "--threads", "3", "--out", "-")...); got.Stdout != ReadFile(t, csvPath) {
		t.Errorf("stdout differs from the file:\n%s", got.Stdout)
	}
	Expect(t, exit.Done, OnExample("solve", "--out", mtxPath)...)
	if !strings.HasPrefix(ReadFile(t, mtxPath), "%%MatrixMarket") {
		t.Error("w.mtx is not Matrix Market")
	}
}

func TestMaxIterationsLimitsNative(t *testing.T) {
	limited := func(args ...string) []string {
		return OnExample("solve", append([]string{"--epsilon", "0.9", "--max-iterations"}, args...)...)
	}
	if got := ExpectJSON(t, exit.Stopped, limited("1", "--backend", "native")...); got.Status != "uncertified" {
		t.Errorf("after one iteration the status is %q", got.Status)
	}
	Expect(t, exit.Done, limited("5000", "--backend", "native")...)
	Expect(t, exit.Invalid, limited("-1", "--backend", "native")...)
	Expect(t, exit.Invalid, limited("5000", "--backend", "simplex")...)
}
