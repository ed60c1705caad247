package main

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestSensorBoundsAgreeWithTheSummary(t *testing.T) {
	for _, norm := range []string{"inf", "weighted"} {
		path := filepath.Join(t.TempDir(), "sensors.csv")
		got := expectJSON(t, exit.Done, onExample("solve", "--norm", norm, "--epsilon", "0.7", "--out-sensors", path)...)
		rows, gain, cost := readCSV(t, path), 0.0, 0.0
		for _, row := range rows[1:] {
			gain, cost = max(gain, parseFloat(t, row[1])), max(cost, parseFloat(t, row[2]))
		}
		if len(rows) != 1+got.Sensors || gain > 1/(1-got.Epsilon)+1e-12 || cost > got.Cost+1e-12 || norm == "weighted" && math.Abs(cost-got.Cost) > 1e-12 {
			t.Errorf("%s: %d rows, gain %g, cost %g, but the summary is %+v", norm, len(rows), gain, cost, got)
		}
	}
}

func TestWeightedFrontHasAColumnOfGains(t *testing.T) {
	path := filepath.Join(t.TempDir(), "front.csv")
	expect(t, exit.Done, onExample("front", "--norm", "weighted", "--out", path)...)
	if rows := readCSV(t, path); !slices.Equal(rows[0], []string{"epsilon", "delta", "cost", "gain"}) || rows[1][3] != "1" {
		t.Errorf("got %q", rows[:2])
	}
}

func TestNormsThatCannotWorkAreRefused(t *testing.T) {
	same := filepath.Join(t.TempDir(), "out.csv")
	for want, args := range map[string][]string{
		"--price needs --norm weighted": {"--price", "1"},
		"above 0":                       {"--norm", "weighted", "--price", "0"},
		"one of inf, weighted, 1":       {"--norm", "2"},
		"bound no error":                {"--norm", "1", "--residual", "l2"},
		"these can: ":                   {"--norm", "1", "--backend", "simplex"},
		"two outputs":                   {"--out", same, "--out-sensors", same},
	} {
		if got := expect(t, exit.Invalid, onExample("solve", args...)...); !strings.Contains(got.stderr, want) {
			t.Errorf("%q: %s", args, got.stderr)
		}
	}
}
