package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestGzippedOutputReadsBack(t *testing.T) {
	for _, name := range []string{"weights.csv.gz", "weights.mtx.gz"} {
		path := filepath.Join(t.TempDir(), name)
		want := ExpectJSON(t, exit.Done, OnExample("solve", "--out", path)...)
		got := ExpectJSON(t, exit.Done, "analyze", "--weights", path, "--target", ExampleTarget)
		if !strings.HasPrefix(ReadFile(t, path), "\x1f\x8b") || got.Sensors != want.Sensors || got.Delta < 0.999*want.Delta || got.Delta > 1.001*want.Delta {
			t.Errorf("%s: analysed %+v, solved %+v", name, got, want)
		}
	}
}

func TestStdinIsReadOnceAndNeverOverwritten(t *testing.T) {
	path := WriteFile(t, t.TempDir(), "graph.csv", ReadFile(t, ExampleGraph))
	for want, args := range map[string][]string{
		"58 links into sensors, undirected": {"--target", ExampleTarget},
		"would overwrite the input":         {"--target", ExampleTarget, "--out", path},
		"only one input":                    {"--target", "-"},
	} {
		stdin, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		var said strings.Builder
		Run(t.Context(), append([]string{"solve", "--graph", "-"}, args...), stdin, &said, &said)
		stdin.Close()
		if !strings.Contains(said.String(), want) {
			t.Errorf("%q: %s", args, &said)
		}
	}
}

func TestFlagsSettleWhatIsInDoubt(t *testing.T) {
	dir := t.TempDir()
	anchors := WriteFile(t, dir, "anchors", "\ufeffAnchor\r\n# the hot ones\r\nsauna\r\n\"oven\"\r\nboiler\r\n")
	Expect(t, exit.Done, OnExample("solve", "--anchors", anchors)...)
	graph, target := WriteFile(t, dir, "g", "% asym\na s\ns t\n"), WriteFile(t, dir, "t", "node\ta\ns\t1,000\nt\t2\n")
	solve := []string{"solve", "--graph", graph, "--target", target, "--epsilon", "0"}
	if got := Expect(t, exit.Invalid, solve...); !strings.Contains(got.Stderr, "--decimal") {
		t.Error(got.Stderr)
	}
	if got := ExpectJSON(t, exit.Done, append(solve, "--decimal", "comma")...); got.Links != 2 || got.Delta != 2 {
		t.Errorf("directed: %+v", got)
	}
	if got := ExpectJSON(t, exit.Done, append(solve, "--decimal", "point", "--undirected")...); got.Links != 3 {
		t.Errorf("undirected: %+v", got)
	}
}
