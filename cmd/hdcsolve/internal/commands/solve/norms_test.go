package solve_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestSensorBoundsAgreeWithTheSummary(t *testing.T) {
	for _, norm := range []string{"inf", "weighted"} {
		path := filepath.Join(t.TempDir(), "sensors.csv")
		got := ExpectJSON(t, exit.Done, OnExample("solve", "--norm", norm, "--epsilon", "0.7", "--out-sensors", path)...)
		rows, gain, cost := ReadCSV(t, path), 0.0, 0.0
		for _, row := range rows[1:] {
			gain, cost = max(gain, ParseFloat(t, row[1])), max(cost, ParseFloat(t, row[2]))
		}
		if len(rows) != 1+got.Sensors || gain > 1/(1-got.Epsilon)+1e-12 || cost > got.Cost+1e-12 || norm == "weighted" && math.Abs(cost-got.Cost) > 1e-12 {
			t.Errorf("%s: %d rows, gain %g, cost %g, but the summary is %+v", norm, len(rows), gain, cost, got)
		}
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
		if got := Expect(t, exit.Invalid, OnExample("solve", args...)...); !strings.Contains(got.Stderr, want) {
			t.Errorf("%q: %s", args, got.Stderr)
		}
	}
}
