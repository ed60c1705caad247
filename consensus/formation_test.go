package consensus_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

// withSpectrum returns P = I − Q·diag(values)·Qᵀ for a random orthogonal Q whose first
// column is constant, and that Q.
func withSpectrum(t *testing.T, values []float64, seed uint64) (*model.Weights, *mat.Dense) {
	t.Helper()
	n, random := len(values), rand.New(rand.NewPCG(seed, 0))
	columns := filled(n, n, 1)
	names, links := new(model.Names), []model.Link(nil)
	for i := range n {
		names.Add(strconv.Itoa(i))
		for j := 1; j < n; j++ {
			columns.Set(i, j, random.NormFloat64())
			links = append(links, model.Link{Source: int32((i + j) % n), Target: int32(i)})
		}
	}
	var qr mat.QR
	var q, omega mat.Dense
	qr.Factorize(columns)
	qr.QTo(&q)
	omega.Product(&q, mat.NewDiagDense(n, values), q.T())
	network, err := model.NewNetwork(names, 0, links, false)
	if err != nil {
		t.Fatal(err)
	}
	w := model.NewWeights(network)
	for i := range n {
		w.SelfWeights()[i] = 1 - omega.At(i, i)
		for at, j := range w.Hears(i) {
			w.LinkWeights(i)[at] = -omega.At(i, int(j))
		}
	}
	return w, &q
}

func TestAStressReachesTheNearestAffineImage(t *testing.T) {
	for seed := range uint64(12) {
		dimensions, others := 1+int(seed%3), []float64{0.1, 0.1, 0.4, 0.9, 1.3, 1.5}
		if seed%2 == 1 { // the greatest eigenvalue sets the factor
			others[5] = 1.95
		}
		w, q := withSpectrum(t, slices.Concat(make([]float64, dimensions+1), others), seed)
		if seed >= 6 {
			w = withMomentum(w, func(int) (omega, beta float64) { return 1.1, 0.1 })
		} else {
			w = withMomentum(w, func(int) (omega, beta float64) { return 1, 0 })
		}
		moduli := denseModuli(t, w)
		factor := moduli[dimensions+1]

		a := analyzed(t, w, nil)
		if f := a.Formation; f == nil || f.Dimensions != dimensions || math.Abs(f.ConvergenceFactor-factor) > 1e-9 {
			t.Fatalf("seed %d: got %+v, want %d dimensions and the factor %v", seed, f, dimensions, factor)
		}
		if a.Converges || a.Average.Reached || a.Average.ConvergenceFactor != 1 {
			t.Errorf("seed %d: judged as averaging, got %+v", seed, a.Average)
		}

		n := w.Sensors()
		first, kernel := mat.NewDense(n, 2, nil), q.Slice(0, n, 0, dimensions+1)
		first.Apply(func(i, j int, _ float64) float64 { return math.Sin(float64(i*i + j)) }, first)
		var want mat.Dense
		want.Product(kernel, kernel.T(), first)
		s := simulated(t, w, consensus.Scenario{Initial: first}, consensus.Finished)
		if f := s.Formation; f.Status != consensus.Converged || !mat.EqualApprox(f.Limit, &want, 1e-12) || !mat.EqualApprox(s.States, &want, 1e-10) {
			t.Errorf("seed %d: %s with the error %v", seed, f.Status, f.Errors[f.Rounds])
		}
		mean := mat.Sum(first.ColView(0)) / float64(n)
		if math.Abs(s.Limit.At(0, 0)-mean) > 1e-15 || s.Errors[s.Rounds] < 0.01 || s.Rate != 1 || s.TargetErrors != nil || len(s.Warnings) > 0 {
			t.Errorf("seed %d: against the mean, got the error %v, the rate %v and %q", seed, s.Errors[s.Rounds], s.Rate, s.Warnings)
		}
	}
}

func TestOtherWeightsHoldNoFormation(t *testing.T) {
	for name, values := range map[string][]float64{
		"slow averaging":     {0, 1e-8, 0.5, 1, 1.5, 1.6},
		"an indefinite Ω":    {0, 0, 0, -1e-3, 1, 1.5},
		"too long a step":    {0, 0, 0, 0.5, 1, 2.1},
		"an oscillation":     {0, 0, 0, 0.5, 1, 2},
		"too large a kernel": {0, 0, 0, 0, 0, 1},
		"no constant":        {0.5, 0, 0, 0, 1, 1.5},
	} {
		w, _ := withSpectrum(t, values, 1)
		s, err := consensus.Simulate(t.Context(), w, consensus.Scenario{Rounds: 1})
		if err != nil || s.Formation != nil {
			t.Errorf("%s: got %+v and the error %v", name, s, err)
		}
	}
}
