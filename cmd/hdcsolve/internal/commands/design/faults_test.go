package design_test

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

type survival struct {
	Safe       bool
	Rounds     float64 `json:"settling_rounds"`
	WithFaults float64 `json:"rounds_with_faults"`
	Noise      float32 `json:"noise_gain"`
	Lag        float32 `json:"tracking_lag"`
	Survives   struct{ Losses, Delays, Sleep float64 }
}

func TestAnalyzeReportsWhatDesignDid(t *testing.T) {
	dir := t.TempDir()
	graph := WriteFile(t, dir, "graph.csv", "source,target,pdr\na,s,90\ns,t,80\nt,s,60\nt,u,95\ns,u,5\nu,b,99\nt,b,70\n")
	out, faults := filepath.Join(dir, "weights.csv"), []string{"--graph", graph, "--delivery", "pdr", "--delay", "1", "--awake", "0.9", "--json"}
	var reports [2]survival
	for n, args := range [][]string{
		{"design", "--task", "harmonic", "--anchors", "a,b", "--effort", "0.05", "--out", out, "--plot", filepath.Join(dir, "plot.svg")},
		{"analyze", "--weights", out},
	} {
		if err := json.Unmarshal([]byte(Expect(t, exit.Done, append(args, faults...)...).Stdout), &reports[n]); err != nil {
			t.Fatal(err)
		}
	}
	if reports[0] != reports[1] || reports[0].WithFaults <= reports[0].Rounds {
		t.Errorf("got %+v", reports)
	}
	if !strings.Contains(ReadFile(t, filepath.Join(dir, "plot.svg")), "one run with") {
		t.Error("the plot has no run under the faults")
	}
	Expect(t, exit.Done, append([]string{"simulate", "--weights", out, "--dead", "t"}, faults...)...)
}

func TestBadFaultsNameTheirCause(t *testing.T) {
	graph := WriteFile(t, t.TempDir(), "graph.csv", "source,target,rssi\na,s,-80\ns,b,-70\n")
	for flags, want := range map[string]string{
		"--awake 0": "--awake", "--burst 0.5 --drop 0.1": "--burst", "--burst 3": "needs --drop", "--delay -1": "--delay", "--delay 99999999": "too long",
		"--delivery pdr": "pdr", "--delivery rssi": "not a share", "--max-noise-gain 0": "--max-noise-gain",
	} {
		args := append([]string{"design", "--graph", graph, "--task", "harmonic", "--anchors", "a,b"}, strings.Fields(flags)...)
		if got := Expect(t, exit.Invalid, args...); !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: %s", flags, got.Stderr)
		}
	}
}
