package programs_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

// Each line of the legend, evaluated at a point, must give what the program's own terms give.
func TestLegendStatesEveryWeight(t *testing.T) {
	problem, err := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget).Read(t.Context())
	formatstest.Must(t, err)
	program, err := problem.P1(0.5, model.Norms{})
	formatstest.Must(t, err)
	x := func(variable int) float64 { return float64(1 + variable*variable) }
	names, weights := map[int]string{}, 0
	for _, line := range slices.Collect(formats.Legend(program))[1:] {
		var source, target, plus, minus int
		var name string
		var got, want float64
		if _, err := fmt.Sscanf(line, "node %d %q", &source, &name); err == nil {
			names[source] = name
			continue
		}
		if _, err := fmt.Sscanf(line, "weight %d %d = x%d - x%d", &source, &target, &plus, &minus); err == nil {
			got = x(plus) - x(minus)
		} else if _, err := fmt.Sscanf(line, "weight %d %d = %g * x%d", &source, &target, &got, &plus); err == nil {
			got *= x(plus)
		} else {
			t.Fatalf("%q has no known form", line)
		}
		terms, err := program.WeightTerms(names[source], names[target])
		formatstest.Must(t, err)
		for _, term := range terms {
			want += term.Coef * x(term.Var)
		}
		if got != want {
			t.Errorf("%q gives %v, want %v", line, got, want)
		}
		weights++
	}
	if want := problem.Links() + problem.Sensors(); weights != want {
		t.Errorf("the legend has %d weights, want %d", weights, want)
	}
}
