package design_test

import (
	"testing"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
)

// The sensor hears only the anchor a, so the least error is its target for b.
func TestOnlyAnErrorWithinTheToleranceIsExact(t *testing.T) {
	for _, unheard := range []float64{1e-7, 1e-5, 5e-4} {
		var b model.Builder
		problem, err := b.Anchors("a", "b").Sensor("s", 0.5, unheard).Link("a", "s").Build()
		if err != nil {
			t.Fatal(err)
		}
		r := designed(t, problem, design.Options{Effort: 0.01})
		if want := unheard < 0.5e-6; r.Exact != want {
			t.Errorf("with the error %g, exact is %v", r.SteadyStateError, r.Exact)
		}
	}
}
