package model_test

import (
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func TestSharesByNameMakeTheTarget(t *testing.T) {
	var b model.Builder
	b.Anchors("a", "b", "c").Sensor("s").Sensor("t").Share("s", "c", 0.75).Share("t", "b", 1).Share("s", "a", 0.25)
	problem, err := b.Link("a", "s").Link("s", "t").Build()
	if err != nil {
		t.Fatal(err)
	}
	if want := mat.NewDense(2, 3, []float64{0.25, 0, 0.75, 0, 1, 0}); !mat.Equal(problem.Target(), want) {
		t.Errorf("the target is %v", mat.Formatted(problem.Target()))
	}
	if _, err := b.Share("s", "nowhere", 1).Build(); err == nil {
		t.Error("an unknown anchor was accepted")
	}
}
