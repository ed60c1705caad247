package solve_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// onHardCase solves a problem whose cheapest designs have gains of 1e5 and more.
func onHardCase(name string, args ...string) []string {
	graph, target := filepath.Join("testdata", name, "graph.csv"), filepath.Join("testdata", name, "target.csv")
	return append([]string{"solve", "--graph", graph, "--target", target, "--norm", "weighted"}, args...)
}

func TestSearchGoesOnWhileItsGoalIsOpen(t *testing.T) {
	// The cost rests at 0.188 until a price that native cannot certify.
	got := ExpectJSON(t, exit.Done, onHardCase("plateau", "--max-cost", "0.1", "--backend", "native")...)
	if got.Cost > 0.1 {
		t.Errorf("the cost is %g", got.Cost)
	}
	got = ExpectJSON(t, exit.Done, onHardCase("slow-descent", "--max-cost", "0.019")...)
	if got.Cost > 0.019 || !strings.Contains(Spaced(got.Warnings), "bound the gain with --epsilon") {
		t.Errorf("cost %g, warnings %q", got.Cost, got.Warnings)
	}
}

func TestMissedGoalIsUnreachableOnlyWithAProof(t *testing.T) {
	path := filepath.Join(t.TempDir(), "weights.csv")
	got := ExpectJSON(t, exit.Stopped, onHardCase("slow-descent", "--max-cost", "0.0104", "--out", path)...)
	if got.Cost > 0.0105 || !strings.Contains(got.Error, "search ended") || len(ReadCSV(t, path)) < 40 {
		t.Errorf("without a proof: %+v", got)
	}
	got = ExpectJSON(t, exit.Unreachable, onHardCase("slow-descent", "--max-cost", "0.001")...)
	if !strings.Contains(got.Error, "at least") || strings.Contains(got.Error, "least cost") {
		t.Errorf("with a proof: %s", got.Error)
	}
}

func TestFrontShowsTheReachableSensors(t *testing.T) {
	dir := t.TempDir()
	graph, target, table, plot := filepath.Join(dir, "g.csv"), filepath.Join(dir, "w.csv"), filepath.Join(dir, "f.csv"), filepath.Join(dir, "f.svg")
	if err := errors.Join(
		os.WriteFile(graph, []byte("source,target\na,near\nnear,far\nx,y\n"), 0o600),
		os.WriteFile(target, []byte("node,a\nnear,1\nfar,1\nx,1\ny,1\n"), 0o600),
	); err != nil {
		t.Fatal(err)
	}
	args := []string{"front", "--graph", graph, "--target", target, "--norm", "weighted"}
	var got struct {
		Points []struct {
			Cost      float64
			Reachable float64 `json:"reachable_cost"`
		}
	}
	if err := json.Unmarshal([]byte(Expect(t, exit.Done, append(args, "--json", "--plot", plot)...).Stdout), &got); err != nil {
		t.Fatal(err)
	}
	if first, last := got.Points[0], got.Points[len(got.Points)-1]; first.Reachable < 1 || last.Cost < 1 || last.Reachable > 1e-12 {
		t.Errorf("from %+v to %+v", first, last)
	}
	if picture, err := os.ReadFile(plot); err != nil || !strings.Contains(string(picture), "an anchor reaches") {
		t.Errorf("the plot has one front: %v", err)
	}
	summary := Expect(t, exit.Done, append(args, "--points", "5", "--out", table)...).Stdout
	if !strings.Contains(summary, "reachable") || strings.Contains(summary, "least cost") {
		t.Error(summary)
	}
	if rows := ReadCSV(t, table); rows[0][4] != "reachable_cost" || ParseFloat(t, rows[4][4]) > 1e-12 {
		t.Errorf("got %q", rows)
	}
}
