package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// The files named here do not exist: flags must be refused before any is read.
func TestBadUsage(t *testing.T) {
	const files = " --graph none --target none "
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"slove":                                  "did you mean solve?",
		"sovle --epsilon 1":                      "did you mean solve?",
		"--help frnt":                            "did you mean front?",
		"--version solve":                        `unexpected argument "solve"`,
		"-- solve":                               "name a command",
		"solve --cost 1":                         "did you mean --max-cost?",
		"solve --output w":                       "did you mean --out?",
		"solve --zzz":                            "--zzz (see",
		"simulate --weights - --state -":         "only one input",
		"help frnt":                              "did you mean front?",
		"solve --epsilom 1":                      "did you mean --epsilon?",
		"solve -graph g":                         "did you mean --graph?",
		"solve --target t":                       "--graph",
		"solve --graph g":                        "--target",
		"solve" + files + "extra":                `unexpected argument "extra"`,
		"solve" + files + "--epsilon NaN":        "--epsilon",
		"solve" + files + "--epsilon -1":         "--epsilon",
		"solve" + files + "--epsilon half":       "needs a number",
		"solve" + files + "--max-cost -1":        "--max-cost",
		"solve" + files + "--max-residual NaN":   "--max-residual",
		"solve" + files + "--epsilon 0 --exact":  "at most one goal",
		"solve" + files + "--tol 0":              "--tol",
		"solve" + files + "--tol NaN":            "--tol",
		"solve" + files + "--threads -1":         "--threads",
		"solve" + files + "--time-limit -1s":     "--time-limit",
		"solve" + files + "--time-limit 30":      "such as 30s",
		"solve" + files + "--backend none":       "unknown backend",
		"front" + files + "--points 1":           "--points",
		"solve" + files + "--out --quiet":        "followed by the flag --quiet",
		"front" + files + "--out front.svg":      "use --plot",
		"solve" + files + "--out w.json":         "--json",
		"--graph g solve":                        "name a command",
		"completion sh":                          "choose from bash",
		"generate":                               "name a family",
		"generate plantd":                        "did you mean planted?",
		"generate field --anchors 2 --out d":     "--sensors",
		"generate field --sensors 9 --anchors 2": "--out",
		"generate field --sensors 9 --anchors 2 --out d --pass 0.5":   "diffusion",
		"generate diffusion --sensors 9 --anchors 2 --out d --pass 2": "pass",
	} {
		args := strings.Fields(line)
		if got := expect(t, exit.Invalid, args...); got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %+v, want %q on stderr", line, got, want)
		}
		if a := expectJSON(t, exit.Invalid, args...); a.Status != "invalid" || !strings.Contains(a.Error, want) {
			t.Errorf("%s --json: got %+v, want %q", line, a, want)
		}
	}
	if left := listDir(t, "."); left != nil {
		t.Errorf("left %q behind", left)
	}
}

func TestBadInputNamesTheFile(t *testing.T) {
	dir := t.TempDir()
	for _, target := range []string{filepath.Join(dir, "missing.csv"), writeFile(t, dir, "bad.csv", "node,a\nb,0.5\nc,oops\n")} {
		got := expect(t, exit.Invalid, "solve", "--graph", exampleGraph, "--target", target, "--out", filepath.Join(dir, "w.csv"))
		if !strings.Contains(got.stderr, target) || len(listDir(t, dir)) != 1 {
			t.Errorf("got %+v and the files %q", got, listDir(t, dir))
		}
	}
}

func TestTheWrongFileForAFlag(t *testing.T) {
	const coords = "../../examples/coords.csv"
	for _, c := range [][3]string{{exampleGraph, coords, "looks like coordinates"}, {coords, exampleTarget, "not links"}, {exampleTarget, exampleTarget, "not links"}} {
		if got := expect(t, exit.Invalid, "solve", "--graph", c[0], "--target", c[1]); !strings.Contains(got.stderr, c[2]) {
			t.Errorf("%q: got %q", c, got.stderr)
		}
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestClosedPipeEndsQuietlyAndLeavesNothing(t *testing.T) {
	var stderr strings.Builder
	dir := t.TempDir()
	code := run(t.Context(), onExample("front", "--out", "-", "--plot", filepath.Join(dir, "f.svg")), nil, closedPipe{}, &stderr)
	if code != exit.ClosedPipe || stderr.Len() > 0 || listDir(t, dir) != nil {
		t.Errorf("exit code %d, with %q and the files %q", code, stderr.String(), listDir(t, dir))
	}
}

func TestOutputNeverReplacesAnInput(t *testing.T) {
	dir, content := t.TempDir(), readFile(t, exampleGraph)
	graph, alias := writeFile(t, dir, "graph.csv", content), filepath.Join(dir, "alias.csv")
	if err := os.Link(graph, alias); err != nil {
		t.Fatal(err)
	}
	for _, out := range []string{graph, alias} {
		expect(t, exit.Invalid, "solve", "--graph", graph, "--target", exampleTarget, "--out", out)
		if readFile(t, out) != content {
			t.Errorf("%s changed", out)
		}
	}
}

func TestUnwritableOutputFailsBeforeReading(t *testing.T) {
	out := filepath.Join(t.TempDir(), "absent", "w.csv")
	if a := expectJSON(t, exit.Failed, "solve", "--graph", "none", "--target", "none", "--out", out); !strings.Contains(a.Error, "absent") {
		t.Errorf("got %+v", a)
	}
}

func TestHelpExamplesRun(t *testing.T) {
	besideExamples(t)
	for _, cmd := range listCommands(t) {
		help := expect(t, exit.Done, "help", cmd.Name).stdout
		if len(cmd.Examples) == 0 || help != expect(t, exit.Done, cmd.Name, "--help").stdout {
			t.Errorf("%s has no example, or its two helps differ", cmd.Name)
		}
		for _, example := range cmd.Examples {
			if expect(t, exit.Done, strings.Fields(example)[1:]...).stdout == "" || !strings.Contains(unwrapped(help), example) {
				t.Errorf("%q prints nothing, or is not in the help", example)
			}
			expectJSON(t, exit.Done, strings.Fields(example)[1:]...)
		}
	}
}
