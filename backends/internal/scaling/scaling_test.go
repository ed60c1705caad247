package scaling

import (
	"slices"
	"testing"

	"github.com/hdc/hdc/model/conic"
)

func TestFitAndQueryScaleTogether(t *testing.T) {
	var to conic.Fit
	g, w, err := Fit(&to, &conic.Fit{Rows: 2, Cols: 2, G: []float64{4, 1e-30, 0, 1}, W: []float64{2, -3}})
	if err != nil || !slices.Equal(to.G, []float64{1, 0, 0, 0.25}) || !slices.Equal(to.W, []float64{1, -1.5}) {
		t.Errorf("got %+v, %v", to, err)
	}
	if got, want := Query(conic.Query{Budget: 1, Price: 1, Tol: 1}, g, w), (conic.Query{Budget: 2, Price: 0.25, Tol: 0.5}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
