package solve_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestWrittenWeightsMeetTheLimits(t *testing.T) {
	out := filepath.Join(t.TempDir(), "weights.csv")
	Expect(t, exit.Done, OnExample("solve", "--nonnegative", "--keep-sums", "--norm", "weighted", "--out", out)...)
	sums := map[string]float64{}
	for _, row := range ReadCSV(t, out)[1:] {
		weight := ParseFloat(t, row[2])
		if sums[row[1]] += weight; weight < 0 {
			t.Errorf("the weight %v is negative", row)
		}
	}
	for sensor, sum := range sums {
		if math.Abs(sum-1) > 1e-12 {
			t.Errorf("the weights of %s sum to %g", sensor, sum)
		}
	}
}

func TestTheWholeProgramAgreesWithTheFits(t *testing.T) {
	fits := ExpectJSON(t, exit.Done, OnExample("solve", "--nonnegative", "--epsilon", "0.9")...)
	whole := ExpectJSON(t, exit.Done, OnExample("solve", "--nonnegative", "--epsilon", "0.9", "--whole")...)
	if math.Abs(fits.Delta-whole.Delta) > 1e-6 || whole.Backend == fits.Backend {
		t.Errorf("%s gives %g, and %s gives %g", fits.Backend, fits.Delta, whole.Backend, whole.Delta)
	}
}

func TestLimitsThatCannotBeMetOrMeanNothing(t *testing.T) {
	if got := ExpectJSON(t, exit.Unreachable, OnExample("solve", "--keep-sums")...); !strings.Contains(got.Error, "--norm weighted") || len(got.Limiting) == 0 {
		t.Errorf("got %+v", got)
	}
	for _, flags := range [][]string{{"--symmetric", "--norm", "weighted"}, {"--whole", "--norm", "weighted"}, {"--whole", "--backend", "simplex"}} {
		args := append([]string{"solve", "--graph", "missing.csv", "--target", "missing.csv"}, flags...)
		if got := Expect(t, exit.Invalid, args...); strings.Contains(got.Stderr, "missing.csv") {
			t.Errorf("%q is not refused before the work: %s", flags, got.Stderr)
		}
	}
}
