package recipes

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/internal/harmonic"
	"github.com/hdc/hdc/model"
)

// Harmonic makes the target in which each sensor holds the weighted mean of the
// nodes that it hears. That is leader–follower with one anchor, containment with
// several, and DC power flow where the links' weights are susceptances.
//
// links holds a positive weight for each link of the network, as from
// [model.Graph.LinkWeights]; nil makes all links equal. The sensors that no
// anchor reaches are returned in unreached. Their rows are zero, and count as
// zero in the mean of any sensor that hears them.
func Harmonic(ctx context.Context, network *model.Network, links *model.Weights) (problem *model.Problem, unreached []string, err error) {
	var weights []float64
	if links != nil {
		if links.Network != network {
			return nil, nil, fmt.Errorf("%w: the links' weights belong to another network", model.ErrInvalid)
		}
		weights = make([]float64, 0, network.Links())
		for i := range network.Sensors() {
			weights = append(weights, links.LinkWeights(i)...)
		}
	}
	target, err := harmonic.Solve(ctx, network, weights, 1)
	if err != nil {
		return nil, nil, err
	}
	problem, err = model.NewProblem(network, target)
	return problem, sensorsWithout(network, harmonic.Reached(network)), err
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
