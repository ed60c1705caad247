package recipes

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func ringEnds(n int32) (ends []int32) {
	for i := range n {
		ends = append(ends, i, (i+1)%n)
	}
	return ends
}

// eigenvaluesOf checks that P is exactly symmetric and that rows sum as wanted, lag included.
func eigenvaluesOf(t *testing.T, w *model.Weights, rowSum float64) []float64 {
	t.Helper()
	p := mat.DenseCopyOf(w.P())
	for i := range w.Sensors() {
		sum := mat.Sum(p.RowView(i))
		if w.HasMemory() {
			sum += w.LagWeights()[i]
		}
		if math.Abs(sum-rowSum) > 1e-14*max(1, w.RowNorm(i)) {
			t.Errorf("row %d sums to %v", i, sum)
		}
	}
	var eigen mat.EigenSym
	if !mat.Equal(p, p.T()) || !eigen.Factorize(mat.NewSymDense(w.Sensors(), p.RawMatrix().Data), false) {
		t.Fatal("P is not symmetric")
	}
	return eigen.Values(nil)
}

// factorOf leaves out the greatest eigenvalues, which are those of the kernel.
func factorOf(t *testing.T, w *model.Weights, nullity int) (factor float64) {
	t.Helper()
	lag := 0.0
	if w.HasMemory() {
		lag = w.LagWeights()[0]
	}
	for _, value := range eigenvaluesOf(t, w, 1)[:w.Sensors()-nullity] {
		root := cmplx.Sqrt(complex(value*value+4*lag, 0))
		factor = max(factor, cmplx.Abs(complex(math.Abs(value), 0)+root)/2)
	}
	return factor
}

func TestMemoryGivesTheHeavyBallsFactor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int32{2, 4, 9, 30, 320} {
		ends := ringEnds(n)
		for range n / 8 {
			ends = append(ends, random.Int32N(n), random.Int32N(n))
		}
		network := averagingNetwork(t, int(n)+1, false, ends...) // one node is isolated
		for _, rule := range []AverageRule{Metropolis, BestConstant} {
			plain, err := Average(t.Context(), network, rule)
			if err != nil {
				t.Fatal(err)
			}
			values := eigenvaluesOf(t, plain.Weights, 1)
			root := math.Sqrt((1 - values[0]) / (1 - values[n-2]))
			got, err := AverageWith(t.Context(), network, AverageOptions{Rule: rule, Memory: true})
			if err != nil || got.Oscillates || slices.Min(got.Weights.LagWeights()) != slices.Max(got.Weights.LagWeights()) {
				t.Fatalf("%s on %d nodes: %+v, %v", rule, n, got, err)
			}
			if factor, want := factorOf(t, got.Weights, 2), (root-1)/(root+1); math.Abs(factor-want) > marginSlope {
				t.Errorf("%s on %d nodes: the factor is %v, want %v", rule, n, factor, want)
			}
		}
	}
}

// The alternating states of an even ring are the mode of the greatest eigenvalue. With a
// double root they would grow to √κ/e, which is 47 here.
func TestMarginDampsTheDoubleRoot(t *testing.T) {
	got, err := AverageWith(t.Context(), averagingNetwork(t, 400, false, ringEnds(400)...), AverageOptions{Memory: true})
	if err != nil {
		t.Fatal(err)
	}
	w := got.Weights
	now, before, peak := 1.0, 1.0, 1.0
	for range 2000 {
		now, before = (w.SelfWeights()[0]-linkSum(w, 0))*now+w.LagWeights()[0]*before, now
		peak = max(peak, math.Abs(now))
	}
	if peak > 20 {
		t.Errorf("the peak is %v", peak)
	}
}

func TestOnlyTheDefaultRuleFallsBack(t *testing.T) {
	squareAndPath := append(ringEnds(4), 4, 5, 5, 6)
	for _, c := range []struct {
		nodes       int
		ends        []int32
		asked, want AverageRule
		oscillates  bool
	}{
		{6, ringEnds(6), "", MetropolisHastings, false},
		{7, squareAndPath, "", MetropolisHastings, false},
		{5, ringEnds(5), "", Metropolis, false},
		{6, ringEnds(6), Metropolis, Metropolis, true},
	} {
		got, err := AverageWith(t.Context(), averagingNetwork(t, c.nodes, false, c.ends...), AverageOptions{Rule: c.asked})
		if err != nil || got.Rule != c.want || got.Oscillates != c.oscillates || eigenvaluesOf(t, got.Weights, 1)[0] < -0.999 != c.oscillates {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}
