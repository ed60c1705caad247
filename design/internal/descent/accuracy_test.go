package descent

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design/internal/directions"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func TestAccuracyHasTheSlopeOfTheTrueError(t *testing.T) {
	for seed := range uint64(8) {
		problem, random := cases.Random(t, 4*seed), rand.New(rand.NewPCG(seed, 0))
		k, m := problem.Anchors(), problem.Sensors()
		values, rowSums := mat.NewDense(k+m, k, nil), make([]float64, m)
		for a := range k {
			values.Set(a, a, 1)
		}
		for i := range m {
			rowSums[i] = 0.9 + 0.2*random.Float64()
			floats.ScaleTo(values.RawRowView(k+i), 1/rowSums[i], problem.TargetRow(i))
		}
		space, _ := directions.New(t.Context(), model.NewWeights(problem.Network), directions.Options{Values: values})
		flat, direction := make([]float64, space.Start(m)), make([]float64, space.Start(m))
		for at := range flat {
			flat[at], direction[at] = 0.08*random.NormFloat64(), random.NormFloat64()
		}
		objective := func(step float64) (softMax, largest float64) {
			moved := slices.Clone(flat)
			floats.AddScaled(moved, step, direction)
			e, sums := cases.SteadyStateError(t, problem, space.Weights(moved)), make([]float64, m)
			for i := range sums {
				sums[i] = floats.Norm(e.RawRowView(i), 1)
			}
			return math.Log(floats.Norm(sums, softness)), floats.Max(sums)
		}
		it := newIteration(space.Layout, new(Plan).mayUse)
		it.load(flat)
		a := newAccuracy(space.Layout, values, rowSums, it)
		a.evaluate(flat, 60)

		const h, differenceNoise = 1e-7, 1e-15 / 1e-7
		above, largest := objective(h)
		below, _ := objective(-h)
		cases.Near(t, "the error", a.largest, largest, 1e-5*largest)
		cases.Near(t, "the slope", floats.Dot(a.gradient, direction), (above-below)/(2*h), 1e-4*floats.Norm(a.gradient, 2)+differenceNoise)
	}
}
