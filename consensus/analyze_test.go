package consensus_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

func ExampleAnalyze() {
	var b model.Builder
	problem, _ := b.Anchors("oven").Link("oven", "hall").Sensor("hall", 1).Build()
	weights := model.NewWeights(problem.Network)
	weights.SetWeight("oven", "hall", 0.4)
	weights.SetWeight("hall", "hall", 0.5)

	a, _ := consensus.Analyze(context.Background(), weights, problem)
	fmt.Printf("radius %g, %g rounds, error %.2f\n", a.SpectralRadius, a.Rounds, a.Accuracy.SteadyStateError)
	// Output: radius 0.5, 20 rounds, error 0.20
}

// agreesWithDense analyses random weights, signed for an odd seed.
func agreesWithDense(t *testing.T, problem *model.Problem, seed uint64) {
	w, r := model.NewWeights(problem.Network), rand.New(rand.NewPCG(seed, 0))
	for i := range w.Sensors() {
		row := w.LinkWeights(i)
		for at := range row {
			row[at] = (r.Float64() - 0.3*float64(seed%2)) / float64(len(row))
		}
	}
	a, err := consensus.Analyze(t.Context(), w, problem)
	if err != nil || !a.Converges || a.Estimate {
		t.Fatalf("%+v, %v", a, err)
	}
	var eigen mat.Eigen
	eigen.Factorize(w.P(), mat.EigenNone)
	radius := 0.0
	for _, v := range eigen.Values(nil) {
		radius = max(radius, cmplx.Abs(v))
	}
	var svd mat.SVD
	svd.Factorize(w.B(), mat.SVDNone)
	want := mat.Norm(cases.SteadyStateError(t, problem, w), math.Inf(1))
	cases.Near(t, "radius", a.SpectralRadius, radius, 1e-9)
	cases.Near(t, "dimension", float64(a.Dimension), float64(svd.Rank(1e-12)), 0)
	cases.Near(t, "error", a.Accuracy.SteadyStateError, want, 1e-10*want)
	cases.Near(t, "worst error", a.Accuracy.Errors[a.Accuracy.Worst(1)[0]], want, 1e-10*want)
	if a.Accuracy.ErrorBound < want*(1-1e-12) {
		t.Errorf("the bound %g is below the error %g", a.Accuracy.ErrorBound, want)
	}
}

func TestAnalyzeAgreesWithDenseAlgebra(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		agreesWithDense(t, c.Problem, 0)
		agreesWithDense(t, c.Problem, 1)
	})
	for seed := range uint64(60) {
		agreesWithDense(t, cases.Random(t, seed), seed)
	}
}

func TestDimensionOfLowRankWeights(t *testing.T) {
	const anchors, sensors = 12, 40
	var b model.Builder
	for i := range sensors {
		b.Sensor(fmt.Sprint(i), make([]float64, anchors)...)
	}
	for j := range anchors {
		b.Anchors(fmt.Sprint("a", j))
		for i := range sensors {
			b.Link(fmt.Sprint("a", j), fmt.Sprint(i))
		}
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	w := model.NewWeights(problem.Network)
	for i := range sensors {
		for j := range anchors { // rank 2, and the first rows are nearly parallel
			w.LinkWeights(i)[j] = 1e-30 * math.Sin(float64(j)+math.Pow(2, float64(i-sensors)))
		}
	}
	if a, err := consensus.Analyze(t.Context(), w, nil); err != nil || a.Dimension != 2 {
		t.Errorf("%+v, %v", a, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := consensus.Analyze(ctx, w, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestRoundsCountTheHopsOfAOneWayChain(t *testing.T) {
	const sensors = 30
	w := inLine(1, sensors, 0, 0)
	for i := range sensors {
		w.LinkWeights(i)[0] = 1 // each copies the node before it, so ρ(P) = 0
	}
	a, err := consensus.Analyze(t.Context(), w, nil)
	if err != nil {
		t.Fatal(err)
	}
	s := simulated(t, w, consensus.Scenario{}, consensus.Converged)
	if a.SpectralRadius != 0 || a.Rounds != sensors || s.Rounds != sensors {
		t.Errorf("radius %g, %g rounds predicted and %d run; want 0 and %d", a.SpectralRadius, a.Rounds, s.Rounds, sensors)
	}
}
