package recipes

import (
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/testdata/cases"
)

func TestIDWMatchesIntelLab(t *testing.T) {
	want := cases.Load(t, "intel-lab").Problem
	positions := mat.NewDense(want.Anchors()+want.Sensors(), 2, nil)
	for _, mote := range sharedRecords(t, "data/sensors/intel_mote_locs.txt", "", "\n\n") {
		node, _ := want.Node(mote[0])
		positions.SetRow(node, []float64{recordNumber(t, mote[1]), recordNumber(t, mote[2])})
	}
	got, err := IDW(t.Context(), want.Network, positions, 2)
	if err != nil {
		t.Fatal(err)
	}
	requireSameTarget(t, got, want.Target())
}

func TestIDWInAnyUnits(t *testing.T) {
	for _, unit := range []float64{1, 1e-200, 1e200} {
		got, err := IDW(t.Context(), unlinkedNetwork(t, 2, 4), mat.NewDense(4, 1, []float64{0, 3 * unit, unit, 3 * unit}), 3)
		if err != nil {
			t.Fatal(err)
		}
		requireSameTarget(t, got, mat.NewDense(2, 2, []float64{8. / 9, 1. / 9, 0, 1}))
	}
}
