package recipes

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func unlinkedNetwork(t *testing.T, anchors, nodes int) *model.Network {
	return numberedNetwork(t, anchors, nodes, func(_, _ int) bool { return false })
}

func TestBarycentricIsTheLeastNormSolution(t *testing.T) {
	const m = 20
	random := rand.New(rand.NewPCG(1, 2))
	for d := 1; d <= 3; d++ {
		for k := d + 1; k <= d+4; k++ {
			affine := mat.NewDense(k+m, d+1, nil) // rows (x, 1), in numbers that move without rounding
			affine.Apply(func(_, c int, _ float64) float64 {
				if c == d {
					return 1
				}
				return float64(random.IntN(1024)) / 1024
			}, affine)
			var want mat.Dense
			if err := want.Solve(affine.Slice(0, k, 0, d+1).T(), affine.Slice(k, k+m, 0, d+1).T()); err != nil {
				t.Fatal(err)
			}
			for _, frame := range [][2]float64{{0, 1}, {1e9, 1}, {0, 0x1p-700}, {0, 0x1p700}} {
				var positions mat.Dense
				positions.Apply(func(_, _ int, x float64) float64 { return frame[0] + frame[1]*x }, affine.Slice(0, k+m, 0, d))
				got, _, err := Barycentric(t.Context(), unlinkedNetwork(t, k, k+m), &positions)
				if err != nil {
					t.Fatal(err)
				}
				requireSameTarget(t, got, want.T())
			}
		}
	}
}

// Near a corner of a square, a sensor is inside though a coordinate is negative.
func TestBarycentricNamesSensorsOutsideTheHull(t *testing.T) {
	positions := mat.NewDense(9, 2, []float64{0, 0, 1, 0, 0, 1, 1, 1, 0.01, 0.01, 0.3, 0, 1, 1, 0.5, 1.001, -3, -3})
	_, outside, err := Barycentric(t.Context(), unlinkedNetwork(t, 4, 9), positions)
	if err != nil || !slices.Equal(outside, []string{"7", "8"}) {
		t.Error(outside, err)
	}
}

func TestBarycentricRefusesBadPositions(t *testing.T) {
	for cause, positions := range map[string]*mat.Dense{
		"on one line":        mat.NewDense(4, 2, []float64{1e9, 0, 1e9 + 0.1, 0.1, 1e9 + 0.3, 0.3, 1e9, 1}),
		"at one point":       mat.NewDense(4, 1, []float64{2, 2, 2, 1}),
		"at least 4 anchors": mat.NewDense(4, 3, nil),
		"1 to 3 numbers":     mat.NewDense(4, 4, nil),
		"out of range":       mat.NewDense(4, 1, []float64{0, 1, 2, math.NaN()}),
	} {
		_, _, err := Barycentric(t.Context(), unlinkedNetwork(t, 3, 4), positions)
		if !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}
