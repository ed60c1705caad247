package front_test

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

func TestFrontAgreesWithSolve(t *testing.T) {
	a := ExpectJSON(t, exit.Done, OnExample("front", "--points", "5")...)
	if len(a.Points) != 5 || a.EpsilonExact != nil || a.Points[4].Cost != nil || a.Points[4].Epsilon != 1 {
		t.Fatalf("got %+v", a)
	}
	for i, epsilon := range []string{"0", "0.25", "0.5", "0.75"} {
		design := ExpectJSON(t, exit.Done, OnExample("solve", "--epsilon", epsilon)...)
		if math.Abs(design.Delta-a.Points[i].Delta) > 1e-9 {
			t.Errorf("δ(%s) is %v on the front and %v when solved", epsilon, a.Points[i].Delta, design.Delta)
		}
	}
}

func TestLongFrontIsAbridged(t *testing.T) {
	stdout := Expect(t, exit.Done, OnExample("front", "--points", "500")...).Stdout
	if strings.Count(stdout, "\n") > 35 || !strings.Contains(stdout, "of 500 points") {
		t.Error(stdout)
	}
}

func TestWeightedFrontHasAColumnOfGains(t *testing.T) {
	path := filepath.Join(t.TempDir(), "front.csv")
	Expect(t, exit.Done, OnExample("front", "--norm", "weighted", "--out", path)...)
	if rows := ReadCSV(t, path); !slices.Equal(rows[0], []string{"epsilon", "delta", "cost", "gain"}) || rows[1][3] != "1" {
		t.Errorf("got %q", rows[:2])
	}
}
