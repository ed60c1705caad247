package main

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// finalStates runs a few rounds, and gives the rows of the result in the order of their text.
func finalStates(t *testing.T, weights string, args ...string) []string {
	t.Helper()
	out := Expect(t, exit.Done, append([]string{"simulate", "--weights", weights, "--rounds", "1", "--out", "-"}, args...)...)
	return slices.Sorted(strings.Lines(out.Stdout))
}

func TestSolvedWeightsReadBackFromEveryFormat(t *testing.T) {
	dir := t.TempDir()
	var want []string
	for _, name := range []string{"w.csv", "w.mtx", "w.npy", "w.npz", "w.graphml", "W.NPZ.gz"} {
		path := filepath.Join(dir, name)
		Expect(t, exit.Done, OnExample("solve", "--epsilon", "0.5", "--out", path)...)
		got := finalStates(t, path, "--target", ExampleTarget, "--state", "../../examples/state.csv")
		if want == nil {
			want = got
		} else if !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
		Expect(t, exit.Done, OnExample("design", "--from", path, "--effort", "0.01")...)
	}
}

func TestTheOrderOfAMixingMatrixCanBeLearntAndUsed(t *testing.T) {
	for links, c := range map[string]struct{ order, initial string }{
		"2,0\n0,3\n3,1\n":    {"0,1,2,3", "3,6\n2,0\n1,12\n0,24\n"},
		"c,a\na,d\nd,b\n":    {"c,a,d,b", "d,6\nc,0\nb,12\na,24\n"},
		"10,2\n2,30\n30,4\n": {"2,4,10,30", "30,6\n10,0\n4,12\n2,24\n"},
	} {
		dir := t.TempDir()
		graph, initial := WriteFile(t, dir, "g.csv", "source,target\n"+links), WriteFile(t, dir, "x.csv", "node,x\n"+c.initial)
		matrix, table := filepath.Join(dir, "w.npy"), filepath.Join(dir, "w.csv")
		average := []string{"weights", "average", "--graph", graph, "--rule", "max-degree", "--out"}
		Expect(t, exit.Done, append(average, table)...)
		if summary := Expect(t, exit.Done, append(average, matrix)...).Stdout; !strings.Contains(summary, strings.ReplaceAll(c.order, ",", ", ")) {
			t.Errorf("the summary lacks the order %s:\n%s", c.order, summary)
		}
		var result struct {
			Order []string `json:"node_order"`
		}
		err := json.Unmarshal([]byte(Expect(t, exit.Done, append(average, matrix, "--json")...).Stdout), &result)
		if err != nil || strings.Join(result.Order, ",") != c.order {
			t.Errorf("node_order is %q, want %s: %v", result.Order, c.order, err)
		}
		if out := Expect(t, exit.Done, "analyze", "--weights", matrix, "--graph", graph, "--json").Stdout; !strings.Contains(out, `"missing_count": 0`) {
			t.Errorf("weights stand on links that do not exist:\n%s", out)
		}
		args := []string{"--initial", initial}
		if c.order != "0,1,2,3" {
			if out := Expect(t, exit.Invalid, "simulate", "--weights", matrix, "--initial", initial); !strings.Contains(out.Stderr, "--nodes") {
				t.Error(out.Stderr)
			}
			args = append(args, "--nodes", c.order)
		}
		if got, want := finalStates(t, matrix, args...), finalStates(t, table, args...); !slices.Equal(got, want) {
			t.Errorf("the matrix gives %q, want %q", got, want)
		}
	}
}

func TestAnchorsOfATableOfWeightsGoByNumber(t *testing.T) {
	dir := t.TempDir()
	from, out := WriteFile(t, dir, "w.csv", "source,target,weight\n10,5,0.5\n9,5,0.5\n"), filepath.Join(dir, "w.mtx")
	Expect(t, exit.Done, "design", "--from", from, "--out", out)
	if matrix := ReadFile(t, out); !strings.Contains(matrix, `% anchor 1 "9"`) {
		t.Error(matrix)
	}
}
