package recipes

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// Zhao's seven agents have one stress, but for its scale.
var (
	zhaoEnds      = []int32{0, 1, 0, 2, 3, 5, 4, 6, 1, 3, 2, 4, 0, 3, 0, 4, 1, 6, 2, 5, 5, 6, 3, 4}
	zhaoPositions = mat.NewDense(7, 2, []float64{2, 0, 1, 1, 1, -1, 0, 1, 0, -1, -1, 1, -1, -1})
)

const zhaoCondition = 4.26556

func TestStressIgnoresAffineMaps(t *testing.T) {
	for name, image := range map[string]func(x, y float64) []float64{
		"tiny":   func(x, y float64) []float64 { return []float64{1e-200 * x, 1e-200 * y} },
		"huge":   func(x, y float64) []float64 { return []float64{1e200 * x, 1e200 * y} },
		"far":    func(x, y float64) []float64 { return []float64{x + 5e11, y - 4e12} },
		"thin":   func(x, y float64) []float64 { return []float64{x, 1e-7 * y} },
		"level":  func(x, y float64) []float64 { return []float64{x, 12.3, y} },
		"tilted": func(x, y float64) []float64 { return []float64{x + y, y, 0.3*x - 0.7*y + 5} },
	} {
		positions := mat.NewDense(7, len(image(0, 0)), nil)
		for i := range 7 {
			positions.SetRow(i, image(zhaoPositions.At(i, 0), zhaoPositions.At(i, 1)))
		}
		got, err := Stress(t.Context(), averagingNetwork(t, 7, false, zhaoEnds...), positions, StressOptions{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var forces mat.Dense
		forces.Mul(got.Stress.P(), zhaoPositions)
		values := eigenvaluesOf(t, got.Stress, 0)
		if mat.Norm(&forces, 1) > 1e-11 || math.Abs(values[3]-1) > 1e-8 || math.Abs(values[6]-zhaoCondition) > 1e-5 {
			t.Errorf("%s: the forces are %g, and the eigenvalues %v", name, mat.Norm(&forces, 1), values)
		}
		if got.Dimensions != 2 || got.NearlyFlat != (name == "thin") || math.Abs(got.ConditionNumber-values[6]) > 1e-8 ||
			math.Abs(got.Rate.Factor-factorOf(t, got.Weights, 3)) > 1e-8 {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

// A node off the plane of the others is an affine function's alone, and needs no link.
func TestStressOfAPlaneAndAPoint(t *testing.T) {
	positions := mat.NewDense(8, 3, nil)
	positions.Copy(zhaoPositions)
	positions.Set(7, 2, 1)
	got, err := Stress(t.Context(), averagingNetwork(t, 8, false, zhaoEnds...), positions, StressOptions{Memory: true})
	if err != nil || got.Dimensions != 3 || math.Abs(got.ConditionNumber-zhaoCondition) > 1e-5 {
		t.Fatalf("got %+v, %v", got, err)
	}
	root := math.Sqrt(zhaoCondition)
	if factor := factorOf(t, got.Weights, 4); math.Abs(factor-(root-1)/(root+1)) > 1e-5 {
		t.Errorf("the factor is %v", factor)
	}
}

func TestNoStressNamesTheNodes(t *testing.T) {
	positions := mat.NewDense(8, 2, nil)
	positions.Copy(zhaoPositions)
	positions.SetRow(7, []float64{3, 5})
	for _, links := range [][]int32{nil, {7, 0, 7, 1}} {
		_, err := Stress(t.Context(), averagingNetwork(t, 8, false, slices.Concat(zhaoEnds, links)...), positions, StressOptions{})
		if none, ok := errors.AsType[*NoStressError](err); !ok || !none.Proven || !slices.Equal(none.Nodes, []string{"7"}) {
			t.Errorf("with the links %v: got %v", links, err)
		}
	}
}

func TestStressRefuses(t *testing.T) {
	triangle := averagingNetwork(t, 3, false, ringEnds(3)...)
	for name, c := range map[string]struct {
		network   *model.Network
		positions mat.Matrix
	}{
		"no network":   {nil, zhaoPositions},
		"no positions": {triangle, nil},
		"other nodes":  {triangle, zhaoPositions},
		"one way":      {averagingNetwork(t, 7, true, zhaoEnds...), zhaoPositions},
		"too few":      {triangle, zhaoPositions.Slice(0, 3, 0, 2)},
		"one point":    {triangle, mat.NewDense(3, 2, nil)},
		"not a number": {triangle, mat.NewDense(3, 1, []float64{0, 1, math.NaN()})},
	} {
		if _, err := Stress(t.Context(), c.network, c.positions, StressOptions{}); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
