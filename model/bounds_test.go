package model_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// smallProblem draws 3 anchors and 5 sensors, with targets of both signs.
func smallProblem(t *testing.T, rng *rand.Rand) *model.Problem {
	t.Helper()
	const anchors, sensors = 3, 5
	b := new(model.Builder).Anchors("0", "1", "2")
	for node := anchors; node < anchors+sensors; node++ {
		name := strconv.Itoa(node)
		b.Sensor(name, rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64())
		for range 3 {
			b.DirectedLink(strconv.Itoa(rng.IntN(anchors+sensors)), name)
		}
	}
	problem, err := b.Build()
	must(t, err)
	return problem
}

func TestSensorBoundsMatchADenseSolveInTheMagnitudes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		problem := smallProblem(t, rng)
		m, w := problem.Sensors(), model.NewWeights(problem.Network)
		draw := func() float64 { return 0.48 * (rng.Float64() - 0.5) } // four sum to less than 1
		for i := range m {
			w.SelfWeights()[i] = draw()
			for at := range w.LinkWeights(i) {
				w.LinkWeights(i)[at] = draw()
			}
		}
		got, err := problem.SensorBounds(t.Context(), w, model.ResidualL1)
		must(t, err)

		var residual, system, want mat.Dense
		residual.Mul(w.P(), problem.Target())
		residual.Add(&residual, w.B())
		residual.Sub(&residual, problem.Target())
		system.Apply(func(_, _ int, p float64) float64 { return -math.Abs(p) }, w.P())
		sides := mat.NewDense(m, 2, nil)
		for i := range m {
			system.Set(i, i, 1+system.At(i, i))
			sides.SetRow(i, []float64{1, mat.Norm(residual.RowView(i), 1)})
		}
		must(t, want.Solve(&system, sides))
		for i := range m {
			cases.Near(t, "the gain", got.Gains[i], want.At(i, 0), 1e-9)
			cases.Near(t, "the error bound", got.ErrorBounds[i], want.At(i, 1), 1e-9)
		}
	}
}

// ρ(P) is 0.85, so the rounds converge, but ρ(|P|) is 1.2.
func TestGainsAreInfiniteWhereOnlySignsMakePConverge(t *testing.T) {
	problem, err := new(model.Builder).Anchors("a").Sensor("s", 1).Sensor("t", 1).Link("s", "t").Build()
	must(t, err)
	w := model.NewWeights(problem.Network)
	copy(w.SelfWeights(), []float64{0.6, 0.6})
	must(t, w.SetWeight("s", "t", 0.6))
	must(t, w.SetWeight("t", "s", -0.6))
	gains, err := w.Gains(t.Context())
	must(t, err)
	if !math.IsInf(gains[0], 1) || !math.IsInf(gains[1], 1) {
		t.Errorf("the gains are %v", gains)
	}
}
