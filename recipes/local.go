package recipes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/globe"
	"github.com/hdc/hdc/internal/linalg/harmonic"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model"
)

// IDWWithin is [IDW] in which only the anchors within a radius count, by Shepard's
// (1/distance − 1/radius)^power. The target is sparse. A sensor with no anchor so near has a row of zeros.
func IDWWithin(ctx context.Context, network *model.Network, positions mat.Matrix, power, radius float64) (*model.Problem, error) {
	points, err := nodePoints(network, positions)
	if err != nil {
		return nil, err
	}
	return nearInverseDistances(ctx, network, points, power, radius, func(a, b int) float64 { return r3.Norm(r3.Sub(points[a], points[b])) })
}

// IDWWithinOnGlobe is [IDWWithin] with the positions and distances of [WithinRadiusOnGlobe].
func IDWWithinOnGlobe(ctx context.Context, network *model.Network, positions mat.Matrix, power, metres float64) (*model.Problem, error) {
	points, err := nodePoints(network, positions)
	if err != nil {
		return nil, err
	}
	places, err := readPlaces(positions)
	if err != nil {
		return nil, err
	}
	for node, place := range places {
		points[node] = r3.Scale(globe.Radius, place.Up) // a chord is no longer than its arc
	}
	return nearInverseDistances(ctx, network, points, power, metres, func(a, b int) float64 { return globe.Distance(places[a], places[b]) })
}

// nearInverseDistances takes points that are no farther apart than the nodes.
func nearInverseDistances(ctx context.Context, network *model.Network, points []r3.Vec, power, radius float64, between func(a, b int) float64) (*model.Problem, error) {
	if !(power > 0 && vec.Finite(power) && radius > 0 && vec.Finite(radius)) {
		return nil, fmt.Errorf("%w: the power and the radius must be positive and finite, not %g and %g", model.ErrInvalid, power, radius)
	}
	k, names := network.Anchors(), new(model.Names)
	anchors := mat.NewDense(k, 3, nil)
	for anchor, point := range points[:k] {
		names.Add(network.Name(anchor))
		anchors.SetRow(anchor, []float64{point.X, point.Y, point.Z})
	}
	g, err := newGrid(names, anchors, radius)
	if err != nil {
		return nil, err
	}
	rows := sparse.NewBuilder(network.Sensors(), 0)
	var near []int32
	var shares []float64
	for node := k; node < len(points) && ctx.Err() == nil; node++ {
		near = slices.DeleteFunc(slices.AppendSeq(near[:0], g.around(points[node])), func(anchor int32) bool { return between(int(anchor), node) >= radius })
		slices.Sort(near)
		shares = shares[:0]
		for _, anchor := range near {
			// 1/distance − 1/radius is 1 over this.
			distance := between(int(anchor), node)
			shares = append(shares, distance/(1-distance/radius))
		}
		if len(near) > 0 {
			shareOut(shares, power)
		}
		if rows.Matrix().Val, err = memory.Grow("the target", rows.Matrix().Val, len(near), 0); err != nil {
			return nil, fmt.Errorf("%w: %w", model.ErrInvalid, err)
		}
		rows.AddAll(near, shares)
		rows.EndRow()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return model.NewProblem(network, sparse.Collect(network.Sensors(), k, sparse.View{Matrix: rows.Matrix(), Cols: k}.DoNonZero))
}

// HarmonicAbove is [Harmonic] without the entries whose magnitude is below a cutoff, so that its rows
// sum to a little less than 1. It holds only those that it keeps, but still solves for every anchor.
func HarmonicAbove(ctx context.Context, network *model.Network, links *model.Weights, cutoff float64) (problem *model.Problem, unreached []string, err error) {
	if err := requireAnchorsAndSensors(network); err != nil {
		return nil, nil, err
	} else if !(cutoff > 0 && vec.Finite(cutoff)) {
		return nil, nil, fmt.Errorf("%w: the cutoff must be positive and finite, not %g", model.ErrInvalid, cutoff)
	}
	weights, err := listWeights(network, links)
	if err != nil {
		return nil, nil, err
	}
	type entry struct {
		sensor int
		share  float64
	}
	graph := harmonic.Graph{Boundary: network.Anchors(), Interior: network.Sensors(), Neighbours: network.Hears, Weights: weights}
	columns := make([][]entry, network.Anchors())
	err = harmonic.Entries(ctx, graph, 1, func(i, k int, share float64) {
		if math.Abs(share) >= cutoff {
			columns[k] = append(columns[k], entry{i, share})
		}
	})
	if err != nil {
		return nil, nil, asInvalid(err)
	}
	problem, err = model.NewProblem(network, sparse.Collect(network.Sensors(), len(columns), func(do func(i, k int, share float64)) {
		for k, column := range columns {
			for _, e := range column {
				do(e.sensor, k, e.share)
			}
		}
	}))
	return problem, sensorsWithout(network, harmonic.Reached(graph)), err
}
