package nodetables_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

func TestWrittenColumns(t *testing.T) {
	problem, err := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget).Read(t.Context())
	formatstest.Must(t, err)
	ctx, network, opts := t.Context(), problem.Network, formats.WriteOptions{}
	var out strings.Builder
	expect := func(err error, want string) {
		t.Helper()
		if err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", &out, err, want)
		}
		out.Reset()
	}
	bounds := &model.SensorBounds{Gains: []float64{1, 2}, ErrorBounds: []float64{3, math.Inf(1)}, Residuals: []float64{5, 6}}
	expect(formats.WriteSensorBounds(ctx, &out, network, bounds, opts), "node,v,error_bound,residual\nt,1,3,5\ns,2,,6\n")
	expect(formats.WriteStates(ctx, &out, network, 1, []string{"p", "=q"}, mat.NewDense(2, 2, []float64{1, 2, 3, 4}), opts), "node,p,'=q\nb,1,2\nt,3,4\n")
	expect(formats.WriteCoordinates(ctx, &out, network, mat.NewDense(4, 2, []float64{1, 2, 3, 4, 5, 6, 7, 8}), opts), "node,x,y\na,1,2\nb,3,4\nt,5,6\ns,7,8\n")

	bounds.Residuals = bounds.Residuals[:1]
	if err := formats.WriteSensorBounds(ctx, &out, network, bounds, opts); !errors.Is(err, model.ErrInvalid) || out.Len() > 0 {
		t.Errorf("bounds of another network gave %q, %v", &out, err)
	}
}
