package target_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestEveryFormatOfATargetReadsBack(t *testing.T) {
	t.Chdir(t.TempDir())
	Expect(t, exit.Done, "generate", "local", "--sensors", "400", "--anchors", "100", "--out", ".")
	var anchors []string
	for k := range 100 {
		anchors = append(anchors, fmt.Sprint("a", k+1))
	}
	for _, kind := range [][]string{{"idw", "--coords", "coords.csv", "--within", "0.15"}, {"harmonic", "--cutoff", "0.02"}} {
		var first Answer
		for n, out := range [][]string{{"t.csv"}, {"t.csv", "--sparse"}, {"t.npz"}, {"t.mtx"}} {
			Expect(t, exit.Done, slices.Concat([]string{"target"}, kind, []string{"--graph", "graph.csv", "--anchors", strings.Join(anchors, ","), "--out"}, out)...)
			got := ExpectJSON(t, exit.Done, "solve", "--graph", "graph.csv", "--target", out[0], "--epsilon", "0.8", "--out", "w.csv")
			if n == 0 {
				first = got
			} else if got.Delta != first.Delta || got.Anchors != 100 {
				t.Errorf("%v %v: δ is %v for %d anchors, want %v", kind, out, got.Delta, got.Anchors, first.Delta)
			}
			for _, command := range []string{"analyze", "simulate"} {
				Expect(t, exit.Done, command, "--weights", "w.csv", "--target", out[0])
			}
		}
	}
}

func TestBadEntriesNameTheirLine(t *testing.T) {
	dir := t.TempDir()
	graph := WriteFile(t, dir, "graph.csv", "a,s\ns,t\nt,b\n")
	for rows, want := range map[string]string{
		"s,a,1\ns,b,0\ns,a,2\n": `:4: the entry of "s" for "a" is 2, but was 1 in line 2`, "s,a,1\nu,a,1\n": `:3: unknown sensor "u"`,
		"s,c,1\n": `:2: unknown anchor "c"`, "s,a,1\na,b,1\n": `:3: "a" is both`, "s,a,x\n": ":2: the weight",
	} {
		got := Expect(t, exit.Invalid, "solve", "--graph", graph, "--target", WriteFile(t, dir, "t.csv", "sensor,anchor,weight\n"+rows))
		if !strings.Contains(got.Stderr, want) {
			t.Errorf("got %s, want %s", got.Stderr, want)
		}
	}
	got := Expect(t, exit.Done, "solve", "--graph", graph, "--target", WriteFile(t, dir, "t.csv", "sensor,anchor,weight\ns,a,1\ns,a,1\ns,b,1\n"))
	if !strings.Contains(got.Stderr, "no entries for 1 of 2 sensors") {
		t.Errorf("got %s", got.Stderr)
	}
}
