package inertia_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/check"
	"github.com/hdc/hdc/internal/sdp/firstorder"
	"github.com/hdc/hdc/internal/sdp/inertia"
	"github.com/hdc/hdc/internal/sdp/interior"
	"github.com/hdc/hdc/internal/sdp/problem"
	"github.com/hdc/hdc/internal/sdp/sdptest"
)

func TestEigenvaluesOfAPath(t *testing.T) {
	const n = 400
	p := sdptest.Graph(n, func(i, j int) bool { return j-i == 1 })
	got, err := inertia.Check(t.Context(), p, slices.Repeat([]float64{3}, n-1), nil, 1)
	if err != nil {
		t.Fatal(err)
	}
	lowest, highest := 1-math.Cos(math.Pi/n), 1+math.Cos(math.Pi/n)
	if math.Abs(got.Lowest/lowest-1) > 1e-7 || math.Abs(got.Highest/highest-1) > 1e-7 || got.LowerBound != 1 {
		t.Errorf("got %g to %g and the bound %g, want %g to %g and 1", got.Lowest, got.Highest, got.LowerBound, lowest, highest)
	}
}

func TestBadWeightsAreRefused(t *testing.T) {
	path := sdptest.Listed(1, 2, 2, 3, 3, 4)
	triangle := sdptest.Listed(1, 2, 2, 3, 1, 3)
	stress := sdptest.Stress(sdptest.Graph(4, func(i, j int) bool { return true }), sdptest.Points(4, 2, 1))
	for name, c := range map[string]struct {
		p       problem.Problem
		weights []float64
	}{
		"indefinite":      {path, []float64{1, -0.01, 1}},
		"singular":        {path, []float64{1, 0, 1}},
		"not finite":      {path, []float64{1, math.NaN(), 1}},
		"negative mixing": {sdptest.Mixing(triangle), []float64{1, 1, -0.1}},
		"unbalanced":      {stress, slices.Repeat([]float64{1}, 6)},
	} {
		if _, err := inertia.Check(t.Context(), c.p, c.weights, nil, 1); err == nil {
			t.Errorf("%s weights passed", name)
		}
	}
}

// A certificate that is bent in any way may prove less, but never more than the optimum.
func TestNoCertificateExceedsTheOptimum(t *testing.T) {
	points := sdptest.Points(25, 2, 1)
	graph := sdptest.Geometric(30, 8, 1)
	star := sdptest.Graph(60, func(i, j int) bool { return i == 0 })
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []problem.Problem{graph, sdptest.Mixing(graph), star, sdptest.Stress(sdptest.Within(points, 0.7), points)} {
		exact, err := interior.Solve(t.Context(), p, problem.Options{})
		if err != nil {
			t.Fatal(err)
		}
		best, err := check.Check(p, exact.Weights, exact.Dual, 1)
		if err != nil {
			t.Fatal(err)
		}
		found, err := firstorder.Solve(t.Context(), p, problem.Options{})
		if err != nil {
			t.Fatal(err)
		}
		proved := 0
		for range 60 {
			bend := func() float64 { return math.Exp(0.05 * random.NormFloat64() * float64(random.IntN(2))) }
			dual := *found.Dual
			dual.Upper *= bend()
			dual.Pinned *= bend()
			dual.Shift *= bend()
			for _, values := range []*[]float64{&dual.Weights, &dual.Low.Data, &dual.Balance, &dual.Diagonal} {
				*values = slices.Clone(*values)
				scale := bend()
				for i := range *values {
					(*values)[i] *= scale
				}
			}
			got, err := inertia.Check(t.Context(), p, found.Weights, &dual, 1)
			if err != nil {
				continue
			}
			proved++
			if optimum := p.Objective(best.Lowest, best.Highest); got.LowerBound > optimum {
				t.Fatalf("the bound %g exceeds the optimum %g", got.LowerBound, optimum)
			}
		}
		if proved < 20 {
			t.Errorf("only %d certificates were accepted", proved)
		}
	}
}

// On one link the optimum is 1. This certificate is all residual, so only the whole repair keeps it from proving more.
func TestTheRepairPaysForEveryResidual(t *testing.T) {
	low := dense.New(2, 1)
	low.Data[0], low.Data[low.Stride] = 1, -1
	dual := problem.SparseDual{Weights: []float64{0.25}, Pins: []float64{1, 1}, Low: low}
	got, err := inertia.Check(t.Context(), sdptest.Listed(1, 2), []float64{0.5}, &dual, 1)
	if err != nil || got.LowerBound != 1 {
		t.Errorf("the bound is %v, with the error %v", got.LowerBound, err)
	}
}
