package steadystate

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/testdata/cases"
)

func TestEveryStartPlacesTheSensors(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(12) {
		network, points := geometric(seed, 8, 70, 0.24+0.01*float64(seed))
		tilted := mat.NewDense(70, 3, nil) // a plane of 3-D, far from the origin
		for node := range 70 {
			x, y := 40*points.At(node, 0), 40*points.At(node, 1)
			tilted.SetRow(node, []float64{5e5 + x, 5e6 + y, 0.3*x - 0.7*y})
		}
		for tolerance, coordinates := range map[float64]*mat.Dense{1e-9: points, 1e-6: tilted} {
			a := must(Positions(t.Context(), network, coordinates))
			if _, columns := a.Values.Dims(); columns != 3 {
				t.Fatalf("seed %d: Values has %d columns", seed, columns)
			}
			for _, start := range must(a.Starts(t.Context(), StartOptions{})) {
				if start.IsFallback {
					continue
				}
				seen[start.Name] = true
				if err := must(a.Error(t.Context(), start.Weights)); !start.Fits || !SumsToOne(start.Weights) || err > tolerance {
					t.Errorf("seed %d, %s: Fits is %v, and the error %g", seed, start.Name, start.Fits, err)
				}
				if start.Name != "trilateration" {
					continue
				}
				rounds := must(consensus.Settle(t.Context(), start.Weights, consensus.SettleOptions{})).Rounds
				if rounds < float64(a.LeastRounds) || rounds > 62 {
					t.Errorf("seed %d: trilateration takes %g rounds, and the least are %d", seed, rounds, a.LeastRounds)
				}
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("the starts were %v", seen)
	}
}

func TestPositionErrorIsAShareOfTheExtent(t *testing.T) {
	network, points := geometric(5, 4, 30, 0.6)
	a := must(Positions(t.Context(), network, points))
	side := func(c int) float64 { return floats.Max(mat.Col(nil, c, points)) - floats.Min(mat.Col(nil, c, points)) }
	w := meanWeights(network, nil)
	for _, self := range []float64{0, -0.5} {
		w.SelfWeights()[0] = self
		var limit mat.Dense
		limit.Mul(denseLimit(t, w), points.Slice(0, 4, 0, 2))
		limit.Sub(&limit, points.Slice(4, 30, 0, 2))
		want := largestRow(&limit, 0, func(e []float64) float64 { return floats.Norm(e, 2) }) / math.Hypot(side(0), side(1))
		cases.Near(t, "the error", must(a.Error(t.Context(), w)), want, 1e-12)
	}
}
