package recipes

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

const (
	// mostCorners is how many of a sensor's neighbours, the nearest, may be corners.
	mostCorners = 32
	// A simplex is spoilt if the square of the sensor's height above it is more than spoiltShare of
	// that of its size: true distances have none. One with soundShare has no noise at all.
	spoiltShare, soundShare = 0.1, 1e-9
	// With noise a corner must stand fatShare of the size above the others, and a weight may be
	// negative by noiseAllowance times that share before it is set to zero.
	fatShare, noiseAllowance = 0.1, 3
)

// CheckRanges reports, with [model.ErrInvalid], a range that is negative or not finite, and anchors
// that cannot fix positions in their 2 or 3 dimensions. It returns the anchors as points.
func CheckRanges(ranges *model.Weights, anchors mat.Matrix) ([]r3.Vec, error) {
	if err := ranges.Validate(); err != nil {
		return nil, err
	}
	if absent.Matrix(anchors) || ranges.Sensors() == 0 {
		return nil, fmt.Errorf("%w: localisation needs sensors, and the anchors' positions", model.ErrInvalid)
	}
	points, err := readFirstPoints(ranges.Network, ranges.Anchors(), anchors)
	if err != nil {
		return nil, err
	}
	_, dimensions := anchors.Dims()
	if dimensions == 1 {
		return nil, fmt.Errorf("%w: localisation needs 2 or 3 dimensions, not 1", model.ErrInvalid)
	}
	for i := range ranges.Sensors() {
		for at, length := range ranges.LinkWeights(i) {
			if !(length >= 0 && length <= largestCoordinate) {
				return nil, fmt.Errorf("%w: the range from %q to %q is %g", model.ErrInvalid, ranges.Name(int(ranges.Hears(i)[at])), ranges.SensorName(i), length)
			}
		}
	}
	_, err = newAffineFrame(points, dimensions)
	return points, err
}

// Range is the length between two nodes, by number: the mean of what each has measured to
// the other, or NaN if neither has.
func Range(ranges *model.Weights, a, b int) float64 {
	var sum, count float64
	for _, link := range [2][2]int{{a, b}, {b, a}} {
		if i := link[1] - ranges.Anchors(); i >= 0 {
			if at, found := slices.BinarySearch(ranges.Hears(i), int32(link[0])); found {
				sum, count = sum+ranges.LinkWeights(i)[at], count+1
			}
		}
	}
	return sum / count
}

// DILOCFromRanges is [DILOC] for measured lengths, which stand for the weights of the links,
// and a row for each anchor's position. A sensor uses only the ranges among it and its
// neighbours, so it could find its weights itself. They are never negative, so they converge with noisy
// ranges too. A sensor whose simplices are all spoilt counts as not enclosed.
func DILOCFromRanges(ctx context.Context, ranges *model.Weights, anchors mat.Matrix) (*model.Weights, error) {
	points, err := CheckRanges(ranges, anchors)
	if err != nil {
		return nil, err
	}
	_, dimensions := anchors.Dims()
	weights, enclosed := model.NewWeights(ranges.Network), make([]bool, ranges.Sensors())
	err = parallel.Try(0, len(enclosed), sensorsPerChunk, func(_, lo, hi int) error {
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			n := newNeighbourhood(ranges, points, i, dimensions)
			best := n.bestSimplex()
			for best.corners == nil && n.complete() {
				best = n.bestSimplex()
			}
			for c, corner := range best.corners {
				setHeard(weights, i, n.nodes[corner], best.weights[c])
			}
			enclosed[i] = best.corners != nil
		}
		return ctx.Err()
	})
	if err := cmp.Or(err, requireLocated(weights, enclosed)); err != nil {
		return nil, err
	}
	return weights, nil
}
