package front

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/contraction"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/stopwatch"
	"github.com/hdc/hdc/model"
)

// measureChunk is the number of sensors that a goroutine measures at a time.
const measureChunk = 1024

// measure takes the figures from B and P themselves. It runs to its end even if ctx
// has, so that those of a stopped design are true too.
func measure(ctx context.Context, t designer.Task, weights *model.Weights) (model.Performance, error) {
	watch := stopwatch.Start(ctx)
	defer watch.Stop()
	defer watch.Lap(stopwatch.Certify)
	if t.Norms.Norm != model.NormInf {
		return t.Problem.Measure(context.WithoutCancel(ctx), weights, t.Norms)
	}
	if err := weights.Validate(); err != nil {
		return model.Performance{}, err
	}
	return measureRows(t, weights)
}

// measureRows is [model.Problem.Measure] in the ∞-norm, on all of the task's threads.
// Designing takes so little time there that a serial pass would show.
func measureRows(t designer.Task, weights *model.Weights) (model.Performance, error) {
	chunks := parallel.Chunks(weights.Sensors(), measureChunk)
	epsilons, deltas := make([]float64, chunks), make([]float64, chunks)
	err := parallel.Try(t.Threads, weights.Sensors(), measureChunk, func(_, lo, hi int) error {
		var epsilon, delta float64
		for i := lo; i < hi; i++ {
			epsilon = max(epsilon, weights.RowNorm(i))
			delta = max(delta, t.Problem.RowResidual(weights, i, t.Norms.Residual))
		}
		epsilons[lo/measureChunk], deltas[lo/measureChunk] = epsilon, delta
		return nil
	})
	return model.Performance(contraction.At(vec.MaxAbs(epsilons), vec.MaxAbs(deltas))), err
}

// shortfall is by how much, in W's units, weights are worse than their designer took
// them to be. Its gap, and its word that the goal is met, hold only up to that.
func shortfall(t designer.Task, claimed, measured model.Performance) float64 {
	if !vec.Finite(measured.Cost) {
		return math.Inf(1)
	}
	// The front falls by up to ‖W‖ from ε = 0 to 1, which puts ε in W's units.
	worst := max(measured.Delta-claimed.Delta, (measured.Epsilon-claimed.Epsilon)*t.Unit, 0)
	if t.Norms.Norm == model.NormWeighted { // where the cost does not follow from ε and δ
		worst = max(worst, measured.Cost-claimed.Cost)
	}
	return worst
}

// measureBreach is [model.Problem.Breach], on all threads where the sensors stand apart.
func measureBreach(t designer.Task, weights *model.Weights) float64 {
	if scope := t.Problem.Scope(); scope == model.NoLimits || scope == model.AcrossSensors {
		return t.Problem.Breach(weights)
	}
	breaches := make([]float64, parallel.Chunks(weights.Sensors(), measureChunk))
	parallel.For(t.Threads, weights.Sensors(), measureChunk, func(_, lo, hi int) {
		var breach float64
		for i := lo; i < hi; i++ {
			breach = max(breach, t.Problem.SensorBreach(weights, i))
		}
		breaches[lo/measureChunk] = breach
	})
	return slices.Max(breaches)
}
