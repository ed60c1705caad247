package main

import (
	"context"
	"math"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// dilocWeights uses the site's positions only for the distances between them.
func dilocWeights(ctx context.Context, _ *console, s *site) (*model.Weights, error) {
	network, positions, err := s.placed("diloc")
	if err != nil {
		return nil, err
	}
	_, dimensions := positions.Dims()
	return recipes.DILOC(ctx, network, dimensions, func(a, b int) (distance float64) {
		for c, x := range positions.RawRowView(a) {
			distance = math.Hypot(distance, x-positions.At(b, c))
		}
		return distance
	})
}
