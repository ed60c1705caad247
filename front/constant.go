package front

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// mostRounds of Jacobi's method take about as long as [model.Problem.ConstantError].
const mostRounds = 80

// constantError is how far the limit is from 1 if all anchors hold 1. That is notable
// if the target's rows sum to 1 more nearly. If ctx has ended, it is not worked out.
func constantError(ctx context.Context, t designer.Task, weights *model.Weights, p model.Performance) (off float64, notable bool) {
	// In every norm a row of the error sums to at most K times the cost.
	if p.Cost*float64(t.Problem.Anchors()) <= constantTol || !t.Problem.SumsToOne() {
		return 0, false
	}
	harmless := max(constantTol, departureFromOne(t.Problem)+t.Noise)
	if t.Norms.Norm == model.NormInf {
		if off, settled := estimateConstantError(ctx, t, weights, p.Epsilon, harmless); settled {
			return off, off > harmless
		}
	}
	off, err := t.Problem.ConstantError(ctx, weights)
	return off, err == nil && off > harmless
}

// estimateConstantError solves e = Pe + ([B | P]·1 − 1) by Jacobi's method, on all threads, only
// until max|e| is proved to be below harmless, or above it and known to constantShare. A round
// that changes e by c leaves it within c·ε/(1−ε) of the solution. It gives up as soon as the
// rate of the last round would take more than mostRounds.
func estimateConstantError(ctx context.Context, t designer.Task, weights *model.Weights, epsilon, harmless float64) (off float64, settled bool) {
	sensors, self := weights.Sensors(), weights.SelfWeights()
	chunks := parallel.Chunks(sensors, measureChunk)
	blocks := make([]*sparse.Matrix, chunks)
	excess, e, next := make([]float64, sensors), make([]float64, sensors), make([]float64, sensors)
	counts := make([]bool, sensors) // whether the sensor's target is not zero
	parallel.For(t.Threads, sensors, measureChunk, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			excess[i] = floats.Sum(weights.LinkWeights(i)) + self[i] - 1
			counts[i] = vec.MaxAbs(t.Problem.TargetValues(i)) > 0
		}
		blocks[lo/measureChunk] = offDiagonal(weights, lo, hi)
	})
	changes, largest := make([]float64, chunks), make([]float64, chunks)
	for round, lastDoubt := 0, math.Inf(1); epsilon < 1 && ctx.Err() == nil; round++ {
		parallel.For(t.Threads, sensors, measureChunk, func(_, lo, hi int) {
			var change, most float64
			neighbours := blocks[lo/measureChunk]
			for i := lo; i < hi; i++ {
				next[i] = (excess[i] + neighbours.RowTimes(i-lo, e)) / (1 - self[i])
				if step := math.Abs(next[i] - e[i]); step > change {
					change = step
				}
				if size := math.Abs(next[i]); size > most && counts[i] {
					most = size
				}
			}
			changes[lo/measureChunk], largest[lo/measureChunk] = change, most
		})
		e, next = next, e
		off, doubt := slices.Max(largest), slices.Max(changes)*epsilon/(1-epsilon)
		wanted := max(harmless-off, min(off-harmless, constantShare*off))
		if doubt <= wanted {
			return off, true
		}
		if round >= mostRounds || doubt*math.Pow(doubt/lastDoubt, float64(mostRounds-round)) > wanted {
			break
		}
		lastDoubt = doubt
	}
	return 0, false
}

// offDiagonal gives the rows of P from lo to hi, without their zeros and self-weights.
func offDiagonal(weights *model.Weights, lo, hi int) *sparse.Matrix {
	rows := sparse.NewBuilder(hi-lo, 0)
	for i := lo; i < hi; i++ {
		for node, weight := range weights.Row(i) {
			if j := node - weights.Anchors(); j >= 0 && j != i {
				rows.Add(int32(j), weight)
			}
		}
		rows.EndRow()
	}
	return rows.Matrix()
}

// departureFromOne is the most by which a row of W that is not zero misses a sum of 1.
func departureFromOne(problem *model.Problem) (most float64) {
	for i := range problem.Sensors() {
		if sum := floats.Sum(problem.TargetValues(i)); sum != 0 {
			most = max(most, math.Abs(sum-1))
		}
	}
	return most
}
