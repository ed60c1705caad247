package main

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/testdata/cases"
)

func TestDILOCOnTheMeadow(t *testing.T) {
	c := new(console)
	flags := graphFlags{coords: "../../examples/meadow.csv", anchors: "west,east,north", radius: 32}
	s, err := flags.read(t.Context(), c, 1)
	if err != nil {
		t.Fatal(err)
	}
	weights, err := dilocWeights(t.Context(), c, s)
	if err != nil {
		t.Fatal(err)
	}
	position := func(node, axis int) float64 {
		row, _ := s.coords.Names.Index(weights.Name(node))
		return s.coords.Values.At(row, axis)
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

	s.anchors = s.anchors[:2]
	_, err = dilocWeights(t.Context(), c, s)
	if code, _ := classify(err); code != exitUnreachable || !strings.Contains(err.Error(), `enclose "north";`) {
		t.Errorf("exit code %d: %v", code, err)
	}
}
