package bench_test

import (
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestBenchAgreesWithSolve(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "bench.svg")
	args := OnExample("bench", "--backend", "simplex,native,native:whole,simplex:front", "--baseline", "native",
		"--threads", "1,2", "--epsilon", "0.6", "--repeats", "2", "--plot", plot, "--json")
	var got struct {
		Results []struct {
			Backend, Job     string
			Threads, Repeats int
			Speedup, Delta   float64
			Certified        bool
			Core             struct{ Median, Min, Max float64 } `json:"core_seconds"`
		}
	}
	if err := json.Unmarshal([]byte(Expect(t, exit.Done, args...).Stdout), &got); err != nil || len(got.Results) != 8 {
		t.Fatalf("%v: %+v", err, got)
	}
	want, baseline := ExpectJSON(t, exit.Done, OnExample("solve", "--epsilon", "0.6")...).Delta, got.Results[2]
	for i, r := range got.Results {
		if !r.Certified || math.Abs(r.Delta-want) > 2e-6 || r.Threads != 1+i%2 || r.Repeats != 2 ||
			math.Abs(r.Speedup*r.Core.Median/baseline.Core.Median-1) > 1e-9 {
			t.Errorf("got %+v, want delta %v and a ratio to %+v", r, want, baseline)
		}
	}
	if baseline.Backend != "native" || !strings.Contains(ReadFile(t, plot), "native:whole, 2 threads") {
		t.Errorf("the baseline is %+v, or the plot lacks a row", baseline)
	}
}

func TestBenchRefusals(t *testing.T) {
	for line, want := range map[string]string{
		"--family plantd":                       "did you mean planted?",
		"--sensors ten":                         "whole numbers",
		"--sensors 0":                           "sensor",
		"--repeats 0":                           "repeats",
		"--epsilon 1":                           "epsilon",
		"--backend auto":                        "by name",
		"--backend simplex:whole":               "native",
		"--backend simplex --baseline native":   "--baseline",
		"--graph g":                             "go together",
		"--graph g --target t --family planted": "leave them out",
		"--graph - --target t":                  "stdin",
		"--plot bench.gif":                      ".svg",
	} {
		if got := Expect(t, exit.Invalid, strings.Fields("bench "+line)...); !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: got %q, want %q", line, got.Stderr, want)
		}
	}
}
