package weights

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/testdata/cases"
)

func TestDILOCOnTheMeadow(t *testing.T) {
	c := terminal.New(nil, nil, nil)
	flags := flags.Graph{Coords: "../../../../../examples/meadow.csv", Anchors: "west,east,north", Radius: flags.Radius{Length: 32}}
	s, err := flags.Read(t.Context(), c, 1)
	if err != nil {
		t.Fatal(err)
	}
	weights, err := dilocWeights(t.Context(), c, s)
	if err != nil {
		t.Fatal(err)
	}
	position := func(node, axis int) float64 {
		row, _ := s.Coords.Names.Index(weights.Name(node))
		return s.Coords.Values.At(row, axis)
	}
	for i := range weights.Sensors() {
		for axis := range 2 {
			sum := 0.0
			for node, weight := range weights.Row(i) {
				sum += weight * position(node, axis)
			}
			cases.Near(t, weights.SensorName(i), sum, position(weights.Anchors()+i, axis), 1e-12)
		}
	}

	s.Anchors = s.Anchors[:2]
	_, err = dilocWeights(t.Context(), c, s)
	if code, _ := exit.Classify(err); code != exit.Unreachable || !strings.Contains(err.Error(), `enclose "north";`) {
		t.Errorf("exit code %d: %v", code, err)
	}
}
