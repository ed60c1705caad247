package consensus_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/testdata/cases"
)

func TestTheMeanNeedsRowsAndColumnsThatSumToOne(t *testing.T) {
	for _, c := range []struct {
		p             [2][2]float64 // with the eigenvalues 1 and 0.25
		rows, columns bool
	}{
		{[2][2]float64{{0.625, 0.375}, {0.375, 0.625}}, true, true},
		{[2][2]float64{{0.5, 0.5}, {0.25, 0.75}}, true, false},
		{[2][2]float64{{0.5, 0.25}, {0.5, 0.75}}, false, true},
	} {
		w := inLine(0, 2, 0, 0)
		for i, row := range c.p {
			w.SelfWeights()[i], w.LinkWeights(i)[0] = row[i], row[1-i]
		}
		a, err := consensus.Analyze(t.Context(), w, nil)
		if err != nil {
			t.Fatal(err)
		}
		reached := c.rows && c.columns
		if got := a.Average; got.Reached != reached || got.RowsSumToOne != c.rows || got.ColumnsSumToOne != c.columns {
			t.Errorf("%v: %+v", c.p, got)
		}
		cases.Near(t, "factor", a.Average.ConvergenceFactor, 0.25, 1e-12)

		s, err := consensus.Simulate(t.Context(), w, consensus.Scenario{Rounds: 100})
		if err != nil {
			t.Fatal(err)
		}
		warned := slices.ContainsFunc(s.Warnings, func(text string) bool { return strings.Contains(text, "do not sum to 1") })
		if warned == reached || (s.Status == consensus.Converged) != reached {
			t.Errorf("%v: %s, with the warnings %q", c.p, s.Status, s.Warnings)
		}
	}
}
