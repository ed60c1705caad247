package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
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
		if got := Expect(t, exit.Invalid, args...); got.Stdout != "" || !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: got %+v, want %q on stderr", line, got, want)
		}
		if a := ExpectJSON(t, exit.Invalid, args...); a.Status != "invalid" || !strings.Contains(a.Error, want) {
			t.Errorf("%s --json: got %+v, want %q", line, a, want)
		}
	}
	if left := ListDir(t, "."); left != nil {
		t.Errorf("left %q behind", left)
	}
}

func TestBadInputNamesTheFile(t *testing.T) {
	dir := t.TempDir()
	for _, target := range []string{filepath.Join(dir, "missing.csv"), WriteFile(t, dir, "bad.csv", "node,a\nb,0.5\nc,oops\n")} {
		got := Expect(t, exit.Invalid, "solve", "--graph", ExampleGraph, "--target", target, "--out", filepath.Join(dir, "w.csv"))
		if !strings.Contains(got.Stderr, target) || len(ListDir(t, dir)) != 1 {
			t.Errorf("got %+v and the files %q", got, ListDir(t, dir))
		}
	}
}

func TestTheWrongFileForAFlag(t *testing.T) {
	const coords = "../../examples/coords.csv"
	for _, c := range [][3]string{{ExampleGraph, coords, "looks like coordinates"}, {coords, ExampleTarget, "not links"}, {ExampleTarget, ExampleTarget, "not links"}} {
		if got := Expect(t, exit.Invalid, "solve", "--graph", c[0], "--target", c[1]); !strings.Contains(got.Stderr, c[2]) {
			t.Errorf("%q: got %q", c, got.Stderr)
		}
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestClosedPipeEndsQuietlyAndLeavesNothing(t *testing.T) {
	var stderr strings.Builder
	dir := t.TempDir()
	code := Run(t.Context(), OnExample("front", "--out", "-", "--plot", filepath.Join(dir, "f.svg")), nil, closedPipe{}, &stderr)
	if code != exit.ClosedPipe || stderr.Len() > 0 || ListDir(t, dir) != nil {
		t.Errorf("exit code %d, with %q and the files %q", code, stderr.String(), ListDir(t, dir))
	}
}

func TestOutputNeverReplacesAnInput(t *testing.T) {
	dir, content := t.TempDir(), ReadFile(t, ExampleGraph)
	graph, alias := WriteFile(t, dir, "graph.csv", content), filepath.Join(dir, "alias.csv")
	if err := os.Link(graph, alias); err != nil {
		t.Fatal(err)
	}
	for _, out := range []string{graph, alias} {
		Expect(t, exit.Invalid, "solve", "--graph", graph, "--target", ExampleTarget, "--out", out)
		if ReadFile(t, out) != content {
			t.Errorf("%s changed", out)
		}
	}
}

func TestUnwritableOutputFailsBeforeReading(t *testing.T) {
	out := filepath.Join(t.TempDir(), "absent", "w.csv")
	if a := ExpectJSON(t, exit.Failed, "solve", "--graph", "none", "--target", "none", "--out", out); !strings.Contains(a.Error, "absent") {
		t.Errorf("got %+v", a)
	}
}

func TestHelpExamplesRun(t *testing.T) {
	BesideExamples(t)
	for _, cmd := range ListCommands(t) {
		help := Expect(t, exit.Done, "help", cmd.Name).Stdout
		if len(cmd.Examples) == 0 || help != Expect(t, exit.Done, cmd.Name, "--help").Stdout {
			t.Errorf("%s has no example, or its two helps differ", cmd.Name)
		}
		for _, example := range cmd.Examples {
			if Expect(t, exit.Done, strings.Fields(example)[1:]...).Stdout == "" || !strings.Contains(Unwrapped(help), example) {
				t.Errorf("%q prints nothing, or is not in the help", example)
			}
			ExpectJSON(t, exit.Done, strings.Fields(example)[1:]...)
		}
	}
}
