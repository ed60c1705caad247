package design_test

import (
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// The files named here do not exist: flags must be refused before any is read.
func TestDesignRefusesWrongMixes(t *testing.T) {
	const files = "--graph g --target t "
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"":                                      "give a network",
		"--graph g":                             "--anchors with --task harmonic, idw or positions",
		"--graph g.m":                           "--task harmonic, for their angles",
		"--graph g --anchors a":                 "--task harmonic, idw or positions",
		"--target t":                            "--graph FILE is required",
		"--task harmonic --anchors a --from w":  "--graph FILE is required",
		"--coords c --radius 1 --task harmonic": "needs --anchors",
		"--graph g --task idw --anchors a":      "needs --coords",
		"--graph g --task average":              "harmonic, idw, positions",
		"--coords c --task idw --anchors a":     "--radius",
		"--from w --radius 3":                   "--coords",
		"--from w --anchors a":                  "add --graph",
		"--from w --directed":                   "add --graph",
		"--from - --target -":                   "only one input",
		"--from w --out w.mtx --memory":         "memory",
		files + "--task harmonic":               "not both",
		files + "--radius 3":                    "not both",
		files + "--unweighted":                  "--task harmonic",
		files + "--power 3":                     "--task idw",
		files + "--max-error 1 --max-rounds 10": "at most one goal",
		files + "--max-error 0":                 "--max-error",
		files + "--max-error NaN":               "--max-error",
		files + "--max-rounds 0":                "--max-rounds",
		files + "--drop 1":                      "--drop",
		files + "--effort 0":                    "--effort",
		files + "--effort Inf":                  "--effort",
		files + "--threads -1":                  "--threads",
		files + "--time-limit -1s":              "--time-limit",
		files + "--backend none":                "unknown backend",
		files + "--plot p.gif":                  ".svg",
	} {
		got := Expect(t, exit.Invalid, strings.Fields("design "+line)...)
		if got.Stdout != "" || !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: got %+v, want %q on stderr", line, got, want)
		}
	}
	if left := ListDir(t, "."); left != nil {
		t.Errorf("left %q behind", left)
	}
}

func TestDesignRefusesInputThatDoesNotFit(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, ".", "graph.csv", "source,target,weight\na,s,1\ns,t,-0.5\nb,t,1\n")
	const header = "source,target,weight\n"
	WriteFile(t, ".", "unused.csv", header+"a,s,1\ns,t,1\n")
	WriteFile(t, ".", "shortcut.csv", header+"a,s,1\na,t,1\n")
	WriteFile(t, ".", "stranger.csv", header+"a,s,1\nb,t,1\nt,u,1\n")
	for line, want := range map[string]string{
		"--from unused.csv":                  `"b" has no weights`,
		"--from shortcut.csv --anchors a,b":  "shortcut.csv do not fit",
		"--from stranger.csv":                `"u" has weights`,
		"--from unused.csv --out unused.csv": "overwrite",
		"--task harmonic --anchors a,b":      "--unweighted",
	} {
		if got := Expect(t, exit.Invalid, strings.Fields("design --graph graph.csv "+line)...); !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: got %q, want %q", line, got.Stderr, want)
		}
	}
	for _, line := range []string{"--from unused.csv", "--task harmonic --unweighted"} {
		Expect(t, exit.Done, strings.Fields("design --graph graph.csv --anchors a,b --effort 0.1 "+line)...)
	}
}
