package recipes

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// sensorsPerChunk is how many sensors a goroutine takes at a time.
const sensorsPerChunk = 256

// nodePoints is readPoints for a network that must have anchors and sensors.
func nodePoints(network *model.Network, positions mat.Matrix) ([]r3.Vec, error) {
	if err := requireAnchorsAndSensors(network); err != nil {
		return nil, err
	}
	return readPoints(network, positions)
}

// readPoints checks positions, which has a row per node, and pads its rows to
// three dimensions.
func readPoints(network *model.Network, positions mat.Matrix) ([]r3.Vec, error) {
	return readFirstPoints(network, network.Anchors()+network.Sensors(), positions)
}

// readFirstPoints is readPoints for only so many of the nodes.
func readFirstPoints(network *model.Network, nodes int, positions mat.Matrix) ([]r3.Vec, error) {
	if absent.Matrix(positions) {
		return nil, fmt.Errorf("%w: there are no positions", model.ErrInvalid)
	}
	rows, dimensions := positions.Dims()
	if rows != nodes || dimensions < 1 || dimensions > 3 {
		return nil, fmt.Errorf("%w: the positions are %d×%d, but %d nodes need a row each, of 1 to 3 numbers",
			model.ErrInvalid, rows, dimensions, nodes)
	}
	points := make([]r3.Vec, rows)
	for node := range points {
		var x [3]float64
		for c := range dimensions {
			x[c] = positions.At(node, c)
			if !(math.Abs(x[c]) <= largestCoordinate) {
				return nil, fmt.Errorf("%w: %q has the coordinate %g, which is out of range", model.ErrInvalid, network.Name(node), x[c])
			}
		}
		points[node] = r3.Vec{X: x[0], Y: x[1], Z: x[2]}
	}
	return points, nil
}

func requireAnchorsAndSensors(network *model.Network) error {
	if network == nil || network.Anchors() == 0 || network.Sensors() == 0 {
		return fmt.Errorf("%w: the network needs at least one anchor and one sensor", model.ErrInvalid)
	}
	return nil
}

// targetByRows makes a problem whose target is filled in parallel, a row a call.
func targetByRows(ctx context.Context, network *model.Network, fill func(i int, row []float64)) (*model.Problem, error) {
	if err := requireTargetMemory(network, 1, 0); err != nil {
		return nil, err
	}
	target := mat.NewDense(network.Sensors(), network.Anchors(), nil)
	err := parallel.Try(0, network.Sensors(), sensorsPerChunk, func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			fill(i, target.RawRowView(i))
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return model.NewProblem(network, target)
}
