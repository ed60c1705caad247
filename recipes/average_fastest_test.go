package recipes

import (
	"context"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// A star of 6 and a path of 3 with their nodes interleaved, a pair, and a node alone.
var threeComponents = []int32{0, 2, 0, 4, 0, 6, 0, 7, 0, 8, 1, 3, 3, 5, 9, 10}

func TestFastestSolvesEachComponent(t *testing.T) {
	network := averagingNetwork(t, 12, false, threeComponents...)
	for rule, want := range map[AverageRule]float64{Fastest: 5.0 / 7, FastestMixing: 4.0 / 5} {
		got, err := Average(t.Context(), network, rule)
		if err != nil {
			t.Fatal(err)
		}
		factor, bound := factorOf(t, got.Weights, 4), got.Rate.LowerBound
		if math.Abs(factor-want) > 1e-5 || math.Abs(got.Rate.Factor-factor) > 1e-9 || bound > want+1e-14 || bound < want-1e-5 {
			t.Errorf("%s: the factor is %v, with %+v; want %v", rule, factor, got.Rate, want)
		}
		if pair := got.Weights.Weight("9", "10"); math.Abs(pair-0.5) > 1e-5 {
			t.Errorf("%s: the pair has the weight %v", rule, pair)
		}
		if rule == FastestMixing && mat.Min(got.Weights.P()) < 0 {
			t.Error("fastest mixing has a negative weight")
		}
	}
}

func TestStoppedFastestStillAverages(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, memory := range []bool{false, true} {
		got, err := AverageWith(ctx, averagingNetwork(t, 12, false, threeComponents...), AverageOptions{Rule: Fastest, Memory: memory})
		if got == nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("got %+v, %v", got, err)
		}
		if factor := factorOf(t, got.Weights, 4); factor > 0.9 || math.Abs(factor-got.Rate.Factor) > 1e-6 {
			t.Errorf("the factor is %v, with %+v", factor, got.Rate)
		}
	}
}
