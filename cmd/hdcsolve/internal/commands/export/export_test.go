package export_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/testdata/cases"
)

// solveExported exports as MPS, and returns the file and what the clp command
// makes of it: δ and the variables.
func solveExported(t *testing.T, args ...string) (text string, delta float64, x map[string]float64) {
	t.Helper()
	if _, err := exec.LookPath("clp"); err != nil {
		t.Skip("the clp command is absent (Debian: coinor-clp)")
	}
	dir := t.TempDir()
	path, solution := filepath.Join(dir, "problem.mps"), filepath.Join(dir, "solution")
	Expect(t, exit.Done, append([]string{"export", "--out", path}, args...)...)
	log, err := exec.CommandContext(t.Context(), "clp", path, "-solve", "-solution", solution).CombinedOutput()
	optimum := regexp.MustCompile(`Optimal objective (\S+)`).FindSubmatch(log)
	if err != nil || optimum == nil {
		t.Fatalf("clp: %v\n%s", err, log)
	}
	x = map[string]float64{}
	for _, m := range regexp.MustCompile(` (x\d+) +(\S+)`).FindAllStringSubmatch(ReadFile(t, solution), -1) {
		x[m[1]] = ParseFloat(t, m[2])
	}
	text = ReadFile(t, path)
	unit := regexp.MustCompile(`delta = (\S+) \* objective`).FindStringSubmatch(text)[1]
	if unit != "1" && !slices.Contains(args, "--normalize") {
		t.Errorf("the objective is delta/%s", unit)
	}
	return text, ParseFloat(t, string(optimum[1])) * ParseFloat(t, unit), x
}

func TestExportedCasesSolveToDelta(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		for norm, curve := range map[string]cases.Curve{"inf": c.Delta, "1": c.DeltaNorm1} {
			point := curve[len(curve)/2]
			_, delta, _ := solveExported(t, "--graph", filepath.Join(c.Dir, "graph.csv"), "--target", filepath.Join(c.Dir, "target.csv"),
				fmt.Sprint("--directed=", c.Directed), "--norm", norm, "--epsilon", fmt.Sprint(point.Epsilon))
			cases.Near(t, "delta in the norm "+norm, delta, point.Delta, 1e-6*c.TargetNorm)
		}
	})
}

// disguise writes a case with hostile names and a scaled target. It returns the
// flags that read it, and the target's rows.
func disguise(t *testing.T, c *cases.Case, scale float64) (flags []string, target [][]string) {
	rename := func(name string) string {
		node, _ := c.Problem.Node(name)
		return name + []string{"\nENDATA\n.", ` "* $,\`, strings.Repeat("é😀\x01", 300)}[node%3]
	}
	graph, target := ReadCSV(t, filepath.Join(c.Dir, "graph.csv")), ReadCSV(t, filepath.Join(c.Dir, "target.csv"))
	for _, link := range graph[1:] {
		link[0], link[1] = rename(link[0]), rename(link[1])
	}
	for i, row := range target {
		for k, cell := range row {
			if i > 0 && k > 0 {
				row[k] = fmt.Sprint(scale * ParseFloat(t, cell))
			} else if i+k > 0 {
				row[k] = rename(cell)
			}
		}
	}
	for name, rows := range map[string][][]string{"graph": graph, "target": target} {
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		flags = append(flags, "--"+name, WriteFile(t, t.TempDir(), name+".csv", text.String()))
	}
	return flags, target
}

// legendWeights follows a file's comments to the weights, by target and source.
func legendWeights(t *testing.T, text string, x map[string]float64) map[string]map[string]float64 {
	names, weights := map[string]string{}, map[string]map[string]float64{}
	for _, m := range regexp.MustCompile(`(?m)^\* node (\d+) (".*")$`).FindAllStringSubmatch(text, -1) {
		piece, err := strconv.Unquote(m[2])
		if err != nil {
			t.Fatal(m[2], err)
		}
		names[m[1]] += piece
	}
	for _, name := range names {
		weights[name] = map[string]float64{}
	}
	for _, m := range regexp.MustCompile(`(?m)^\* weight (\d+) (\d+) = (\S+) ([*-]) (\S+)$`).FindAllStringSubmatch(text, -1) {
		weight := x[m[3]] - x[m[5]]
		if m[4] == "*" {
			weight = ParseFloat(t, m[3]) * x[m[5]]
		}
		weights[names[m[2]]][names[m[1]]] = weight
	}
	return weights
}

func TestExportLegendGivesTheWeights(t *testing.T) {
	c := cases.Load(t, "signed")
	point := c.Delta[len(c.Delta)/2]
	for scale, normalize := range map[float64]bool{1: false, 1e6: false, 1e-9: true, 1e30: true} {
		flags, target := disguise(t, c, scale)
		flags = append(flags, "--epsilon", fmt.Sprint(point.Epsilon))
		if normalize {
			if got := Invoke(t.Context(), append([]string{"export", "--out=-", "--format=mps"}, flags...)...); !strings.Contains(got.Stderr, "--normalize") {
				t.Errorf("scale %g: no advice in %q", scale, got.Stderr)
			}
			flags = append(flags, "--normalize")
		}
		text, delta, x := solveExported(t, flags...)
		weights, worst := legendWeights(t, text, x), 0.0
		for _, row := range target[1:] {
			sum := 0.0
			for k := 1; k < len(row); k++ {
				r := weights[row[0]][target[0][k]] - ParseFloat(t, row[k])
				for _, other := range target[1:] {
					r += weights[row[0]][other[0]] * ParseFloat(t, other[k])
				}
				sum += math.Abs(r)
			}
			worst = max(worst, sum)
		}
		cases.Near(t, "the optimum", delta/scale, point.Delta, 1e-6*c.TargetNorm)
		cases.Near(t, "the weights' residual", worst/scale, point.Delta, 1e-6*c.TargetNorm)
	}
}

func TestExportUsage(t *testing.T) {
	dir := t.TempDir()
	input, mps := WriteFile(t, dir, "graph.mps", "kept"), filepath.Join(dir, "p.mps")
	for want, args := range map[string][]string{
		"--epsilon E": {"--out", mps},
		"--out FILE":  {"--epsilon=0.5"},
		"below 1":     {"--epsilon=1", "--out", mps},
		"--format":    {"--epsilon=0.5", "--out=-"},
		"contradicts": {"--epsilon=0.5", "--format=cbf", "--out", mps},
		".cbf":        {"--epsilon=0.5", "--residual=l2", "--out", mps},
		"overwrite":   {"--epsilon=0.5", "--out", input},
	} {
		got := Expect(t, exit.Invalid, append([]string{"export", "--graph", input, "--target", "absent.csv"}, args...)...)
		if !strings.Contains(got.Stderr, want) {
			t.Errorf("%q: %q lacks %q", args, got.Stderr, want)
		}
	}
	if len(ListDir(t, dir)) != 1 || ReadFile(t, input) != "kept" {
		t.Error("a refused export changed the directory")
	}
	cbf, args := filepath.Join(dir, "p.CBF"), OnExample("export", "--epsilon=0.5", "--residual=l2")
	sensors := ExpectJSON(t, exit.Done, append(args, "--out", cbf)...).Sensors
	text := Expect(t, exit.Done, append(args, "--out=-", "--format=cbf")...).Stdout
	if text != ReadFile(t, cbf) || strings.Count(text, "\nQ ") != sensors {
		t.Errorf("stdout differs from the file, or lacks a cone for each of %d sensors", sensors)
	}
}
