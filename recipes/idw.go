package recipes

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// IDW makes the target of inverse distance weighting (Shepard, 1968): each row sums
// to 1, and an anchor's share is proportional to 1/distance^power. A sensor on top of
// an anchor takes its value. positions has a row of 1 to 3 numbers per node, anchors first.
func IDW(ctx context.Context, network *model.Network, positions mat.Matrix, power float64) (*model.Problem, error) {
	points, err := nodePoints(network, positions)
	if err != nil {
		return nil, err
	}
	return inverseDistances(ctx, network, power, func(a, b int) float64 { return r3.Norm(r3.Sub(points[a], points[b])) })
}

// inverseDistances is IDW for any distance between two nodes.
func inverseDistances(ctx context.Context, network *model.Network, power float64, between func(a, b int) float64) (*model.Problem, error) {
	if !(power > 0 && vec.Finite(power)) {
		return nil, fmt.Errorf("%w: the power must be positive and finite, not %g", model.ErrInvalid, power)
	}
	return targetByRows(ctx, network, func(i int, row []float64) {
		for k := range row {
			row[k] = between(k, len(row)+i)
		}
		shareOut(row, power)
	})
}

// shareOut replaces distances by shares that sum to 1, and fall with that power of them.
func shareOut(row []float64, power float64) {
	// Ratios to the least distance cannot overflow, in any units.
	least := floats.Min(row)
	for k, distance := range row {
		row[k] = 1
		if distance > least {
			row[k] = math.Pow(least/distance, power)
		}
	}
	floats.Scale(1/floats.Sum(row), row)
}
