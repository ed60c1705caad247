package design_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
)

func TestAnUnservedSensorDoesNotHideTheErrorOfTheRest(t *testing.T) {
	var b model.Builder
	b.Anchors("west", "east")
	b.Sensor("a", 0.75, 0.25).Sensor("hermit", 0.5, 0.5)
	b.Link("west", "a")
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	r, err := design.ForTarget(t.Context(), problem, design.Options{Effort: 0.1})
	if err != nil {
		t.Fatal(err)
	}
	limit, _, _ := dense(t, r.Weights)
	var miss mat.VecDense
	miss.SubVec(limit.RowView(0), mat.NewVecDense(2, []float64{0.75, 0.25}))
	want := fmt.Sprintf("the others' is %.3g;", mat.Norm(&miss, 1))
	if math.Abs(r.SteadyStateError-1) > 1e-12 || !strings.Contains(fmt.Sprint(r.Warnings), want) {
		t.Errorf("the error is %v and the warnings are %q, want 1 and %q", r.SteadyStateError, r.Warnings, want)
	}
}
