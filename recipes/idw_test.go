package recipes

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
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

func TestIDWFollowsItsFormulaInEveryDimension(t *testing.T) {
	const k, m = 4, 300
	random, network := rand.New(rand.NewPCG(1, 3)), unlinkedNetwork(t, k, k+m)
	for dimensions := 1; dimensions <= 3; dimensions++ {
		positions, want := mat.NewDense(k+m, dimensions, nil), mat.NewDense(m, k, nil)
		positions.Apply(func(_, _ int, _ float64) float64 { return random.NormFloat64() }, positions)
		power := 0.5 + float64(dimensions)
		for i := range m {
			row := want.RawRowView(i)
			for anchor := range row {
				row[anchor] = math.Pow(floats.Distance(positions.RawRowView(anchor), positions.RawRowView(k+i), 2), -power)
			}
			floats.Scale(1/floats.Sum(row), row)
		}
		got, err := IDW(t.Context(), network, positions, power)
		if err != nil {
			t.Fatal(err)
		}
		requireSameTarget(t, got, want)
	}
}
