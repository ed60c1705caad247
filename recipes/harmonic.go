package recipes

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/harmonic"
	"github.com/hdc/hdc/model"
)

// Harmonic makes the target in which each sensor holds the weighted mean of the
// nodes that it hears. That is leader–follower with one anchor, containment with
// several, and DC power flow where the links' weights are susceptances.
//
// links holds a nonzero weight for each link of the network, as from
// [model.Graph.WeightsOn]; nil makes all links equal. Weights may be negative, as a
// series capacitor's is, unless they make the system singular. The sensors that no
// anchor reaches are returned in unreached. Their rows are zero, and count as
// zero in the mean of any sensor that hears them.
func Harmonic(ctx context.Context, network *model.Network, links *model.Weights) (problem *model.Problem, unreached []string, err error) {
	if err := requireAnchorsAndSensors(network); err != nil {
		return nil, nil, err
	}
	weights, err := listWeights(network, links)
	if err != nil {
		return nil, nil, err
	}
	if err := requireTargetMemory(network, 0, harmonic.Bytes(float64(network.Sensors()), float64(network.Anchors()), float64(network.Links()))); err != nil {
		return nil, nil, err
	}
	graph := harmonic.Graph{Boundary: network.Anchors(), Interior: network.Sensors(), Neighbours: network.Hears, Weights: weights}
	target, err := harmonic.Solve(ctx, graph, 1)
	if err != nil {
		return nil, nil, asInvalid(err)
	}
	reached := harmonic.Reached(graph)
	if err := checkRowSums(network, target, reached); err != nil {
		return nil, nil, err
	}
	problem, err = model.NewProblem(network, target)
	return problem, sensorsWithout(network, reached), err
}

// asInvalid blames the input for a singular system.
func asInvalid(err error) error {
	if errors.Is(err, harmonic.ErrSingular) {
		return fmt.Errorf("%w: %w", model.ErrInvalid, err)
	}
	return err
}

// listWeights lists the links' weights sensor by sensor. It is nil if links is.
func listWeights(network *model.Network, links *model.Weights) ([]float64, error) {
	if links == nil {
		return nil, nil
	}
	if links.Network != network {
		return nil, fmt.Errorf("%w: the links' weights belong to another network", model.ErrInvalid)
	}
	weights := make([]float64, 0, network.Links())
	for i := range network.Sensors() {
		for at, w := range links.LinkWeights(i) {
			if math.IsNaN(w) || math.IsInf(w, 0) {
				return nil, fmt.Errorf("%w: the link from %q to %q has no finite weight: its entry is not a number, or its reactance is 0",
					model.ErrInvalid, network.Name(int(network.Hears(i)[at])), network.SensorName(i))
			} else if w == 0 {
				return nil, fmt.Errorf("%w: the link from %q to %q has weight %g, but needs one that is finite and not zero",
					model.ErrInvalid, network.Name(int(network.Hears(i)[at])), network.SensorName(i), w)
			}
			weights = append(weights, w)
		}
	}
	return weights, nil
}

// checkRowSums catches a solve that rounding has spoilt: the rows of reached
// sensors sum to 1, unless one of them hears a sensor that is not.
func checkRowSums(network *model.Network, target *mat.Dense, reached []bool) error {
	isUnreached := func(node int32) bool { return int(node) >= network.Anchors() && !reached[int(node)-network.Anchors()] }
	var err error
	for i, ok := range reached {
		if ok && slices.ContainsFunc(network.Hears(i), isUnreached) {
			return nil
		}
		if sum := floats.Sum(target.RawRowView(i)); ok && err == nil && !(math.Abs(sum-1) <= rowSumTolerance) {
			err = fmt.Errorf("%w: the anchors' pull on %q is too weak to compute: its shares sum to %g, not 1",
				model.ErrInvalid, network.SensorName(i), sum)
		}
	}
	return err
}

// sensorsWithout names the sensors for which has is false.
func sensorsWithout(network *model.Network, has []bool) (names []string) {
	for i, ok := range has {
		if !ok {
			names = append(names, network.SensorName(i))
		}
	}
	return names
}
