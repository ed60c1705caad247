package bench

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

const (
	plantedHearing = 0.25 // the chance that a sensor hears an anchor out of range
	plantedNorm    = 0.8  // of each row of P
	plantedNoise   = 0.02
)

func plantedTarget(ctx context.Context, network *model.Network, seed uint64) (*mat.Dense, error) {
	weights, err := plantedWeights(ctx, network, seed)
	if err != nil {
		return nil, err
	}
	target, err := limit(ctx, weights)
	if err != nil {
		return nil, err
	}
	return target, eachSensor(ctx, network.Sensors(), seed, forNoise, func(i int, random *rand.Rand) {
		row := target.RawRowView(i)
		for k := range row {
			row[k] += plantedNoise * random.NormFloat64()
		}
	})
}

func plantedWeights(ctx context.Context, network *model.Network, seed uint64) (*model.Weights, error) {
	weights := model.NewWeights(network)
	return weights, eachSensor(ctx, network.Sensors(), seed, forWeights, func(i int, random *rand.Rand) {
		row, anchors := weights.LinkWeights(i), 0
		for n, node := range network.Hears(i) {
			row[n] = 2*random.Float64() - 1
			if int(node) < network.Anchors() {
				anchors++
			}
		}
		if norm := weights.RowNorm(i); norm > 0 {
			floats.Scale(plantedNorm/norm, row[anchors:])
		}
	})
}

// limit returns (I−P)⁻¹B by Gauss–Seidel sweeps, which converge as ‖P‖ < 1. It
// revisits only the neighbours of sensors that moved, so links must be mutual.
func limit(ctx context.Context, weights *model.Weights) (*mat.Dense, error) {
	m, k := weights.Sensors(), weights.Anchors()
	x, row := make([]float64, m*k), make([]float64, k)
	current := make([]bool, k+m) // by node
	for moved := true; moved; {
		moved = false
		for i := range m {
			if i%chunkSensors == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if current[k+i] {
				continue
			}
			current[k+i] = true
			combine(row, x, weights, i)
			if floats.Distance(row, x[i*k:][:k], math.Inf(1)) > sweepTolerance {
				copy(x[i*k:], row)
				moved = true
				for _, node := range weights.Hears(i) {
					current[node] = false
				}
			}
		}
	}
	return mat.NewDense(m, k, x), nil
}

// combine sets row to row i of PX + B.
func combine(row, x []float64, weights *model.Weights, i int) {
	clear(row)
	k, values := len(row), weights.LinkWeights(i)
	for n, node := range weights.Hears(i) {
		if j := int(node) - k; j < 0 {
			row[node] += values[n]
		} else {
			floats.AddScaled(row, values[n], x[j*k:][:k])
		}
	}
}
