package weights_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

var (
	exampleMatrix = Root + "/examples/matrix.mtx"
	exampleRHS    = Root + "/examples/rhs.txt" // for the solution 1, 2, …, 6
)

// Xiao and Boyd publish these factors for their 8-node example.
func TestAverageGivesThePublishedFactors(t *testing.T) {
	links := strings.ReplaceAll("source,target 1,2 2,3 3,4 1,5 2,8 2,4 5,6 5,7 3,7 4,8 6,7 7,8 2,7 ", " ", "\n")
	graph := WriteFile(t, t.TempDir(), "g.csv", links)
	for rule, want := range map[string]float64{"max-degree": 0.7793, "metropolis": 0.7743, "best-constant": 0.7119} {
		var got struct {
			Factor float64 `json:"convergence_factor"`
		}
		out := Expect(t, exit.Done, "weights", "average", "--graph", graph, "--rule", rule, "--json")
		if err := json.Unmarshal([]byte(out.Stdout), &got); err != nil || math.Abs(got.Factor-want) > 5e-5 || out.Stderr != "" {
			t.Errorf("%s: got %+v, want %v", rule, out, want)
		}
	}
}

func TestWeightsWarn(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, ".", "square.csv", "source,target\na,b\nb,c\nc,d\nd,a\n")
	WriteFile(t, ".", "apart.csv", "source,target\na,b\nc,d\n")
	WriteFile(t, ".", "singular.txt", "1 -1\n-1 1\n")
	WriteFile(t, ".", "b.txt", "1 2\n")
	for line, want := range map[string]string{
		"average --graph square.csv --rule metropolis":   "oscillates",
		"average --graph apart.csv --rule best-constant": "disconnected",
		"jacobi --matrix singular.txt --rhs b.txt":       "will not converge",
	} {
		if a := ExpectJSON(t, exit.Done, strings.Fields("weights "+line)...); len(a.Warnings) != 1 || !strings.Contains(a.Warnings[0], want) {
			t.Errorf("%s: got %q, want %q", line, a.Warnings, want)
		}
	}
}

func TestJacobiFilesSolveTheSystem(t *testing.T) {
	dir := t.TempDir()
	out := filepath.Join(dir, "w.csv")
	Expect(t, exit.Done, "weights", "jacobi", "--matrix", exampleMatrix, "--rhs", exampleRHS, "--relaxation", "0.9", "--out", out)
	anchors, sensors, weights := map[string]float64{}, map[string]float64{}, ReadCSV(t, out)[1:]
	for _, row := range ReadCSV(t, filepath.Join(dir, "w-state.csv"))[1:] {
		anchors[row[0]] = ParseFloat(t, row[1])
	}
	for range 200 {
		next := map[string]float64{}
		for _, row := range weights {
			next[row[1]] += ParseFloat(t, row[2]) * (anchors[row[0]] + sensors[row[0]])
		}
		sensors = next
	}
	for _, name := range strings.Fields("1 2 3 4 5 6") {
		if math.Abs(sensors[name]-ParseFloat(t, name)) > 1e-12 {
			t.Errorf("unknown %s is %v", name, sensors[name])
		}
	}
}

func TestJacobiWritesBothFilesOrNeither(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("there is no /dev/full")
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "f.csv")
	for _, outs := range [][2]string{{file, "/dev/full"}, {"/dev/full", file}} {
		Expect(t, exit.Failed, "weights", "jacobi", "--matrix", exampleMatrix, "--rhs", exampleRHS, "--out", outs[0], "--out-state", outs[1])
		if left := ListDir(t, dir); left != nil {
			t.Errorf("left %q behind", left)
		}
	}
}

func TestWeightsAndInvertRefuseBadUsage(t *testing.T) {
	for line, want := range map[string]string{
		"weights":                   "name a design",
		"weights jacoby":            "did you mean jacobi?",
		"weights jacobi --matrix a": "--rhs",
		"weights jacobi --matrix a --rhs b --out -":        "--out-state",
		"weights jacobi --matrix a --rhs b --relaxation 0": "--relaxation",
		"weights jacobi --rule metropolis":                 "--rule does not apply",
		"weights average --graph g --anchors a":            "--anchors does not apply",
		"weights average --graph g --directed":             "--directed does not apply",
		"weights average --graph g --rule best":            "--rule",
		"weights diloc --graph g":                          "--coords",
		"weights average --graph g --memory --out w.mtx":   "memory",
		"weights average --graph g --time-limit -1s":       "--time-limit",
		"weights stress --graph g":                         "--coords",
		"weights stress --coords c --graph g --directed":   "both ways",
		"invert":                           "--matrix",
		"invert --matrix a --gamma 0":      "--gamma",
		"invert --matrix a --tol NaN":      "--tol",
		"invert --matrix a --iterations 0": "--iterations",
	} {
		if got := Expect(t, exit.Invalid, strings.Fields(line)...); !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: got %q, want %q", line, got.Stderr, want)
		}
	}
}
