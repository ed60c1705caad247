package simulate_test

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestSimulateWritesStatesAndPlot(t *testing.T) {
	dir := t.TempDir()
	weights := WriteFile(t, dir, "w.csv", "source,target,weight\na,s,0.25\nb,s,0.25\ns,s,0.5\n")
	state := WriteFile(t, dir, "u.csv", "node,east,north\nb,4,-2\na,2,0\n")
	out, plot := filepath.Join(dir, "x.csv"), filepath.Join(dir, "e.SVG")
	got := ExpectJSON(t, exit.Done, "simulate", "--weights", weights, "--state", state, "--out", out, "--plot", plot)
	rows := ReadCSV(t, out)
	if got.Status != "converged" || !slices.Equal(rows[0], []string{"node", "east", "north"}) ||
		math.Abs(ParseFloat(t, rows[1][1])-3) > 1e-10 || math.Abs(ParseFloat(t, rows[1][2])+1) > 1e-10 {
		t.Errorf("%s at %q", got.Status, rows)
	}
	if !strings.Contains(ReadFile(t, plot), "predicted by the rate 0.5") {
		t.Error("the plot lacks the predicted rate")
	}
	narrow := WriteFile(t, dir, "x0.csv", "node,east\ns,1\n")
	for _, bad := range [][]string{
		{"--drop", "1"}, {"--noise", "NaN"}, {"--rounds", "0"}, {"--plot", "e.gif"}, {"--out", weights},
		{"--state", narrow}, {"--state", state, "--initial", narrow},
	} {
		Expect(t, exit.Invalid, append([]string{"simulate", "--weights", weights}, bad...)...)
	}
}

func TestSimulateReportsDivergence(t *testing.T) {
	dir := t.TempDir()
	weights := WriteFile(t, dir, "w.csv", "source,target,weight\na,s,1\ns,s,-2\n")
	args := []string{"simulate", "--weights", weights, "--plot", filepath.Join(dir, "e.svg")}
	if got := ExpectJSON(t, exit.Done, args...); got.Status != "diverged" || len(got.Warnings) == 0 {
		t.Errorf("status %q, warnings %q", got.Status, got.Warnings)
	}
	if states := Expect(t, exit.Done, append(args, "--out", "-")...).Stdout; strings.Contains(states, "Inf") || strings.HasSuffix(states, ",\n") {
		t.Errorf("the states are %q", states)
	}
}

func TestSimulateSuggestsHoldWhereLossesAloneSlowIt(t *testing.T) {
	weights := WriteFile(t, t.TempDir(), "w.csv", "source,target,weight\na,s,0.5\ns,s,0.5\n")
	for noise, want := range map[string]bool{"0": true, "0.1": false} {
		got := Expect(t, exit.Done, "simulate", "--weights", weights, "--drop", "0.3", "--noise", noise, "--rounds", "20").Stdout
		if strings.Contains(got, "try --hold") != want {
			t.Errorf("noise %s:\n%s", noise, got)
		}
	}
}

func TestSimulateHoldsLastValues(t *testing.T) {
	weights := WriteFile(t, t.TempDir(), "w.csv", "source,target,weight\na,s,0.5\ns,s,0.5\n")
	args := []string{"simulate", "--weights", weights, "--hold"}
	Expect(t, exit.Invalid, args...)
	// The anchor's state is held from the start, so each round halves the error.
	args = append(args, "--drop", "0.5", "--json")
	for rounds, want := range map[string]string{"19": `"rounds_to_settle":null`, "50": `"rounds_to_settle":20`} {
		got := Expect(t, exit.Done, append(args, "--rounds", rounds)...).Stdout
		if !strings.Contains(strings.ReplaceAll(got, " ", ""), want) {
			t.Errorf("%s rounds: got %s, want %s", rounds, got, want)
		}
	}
}
