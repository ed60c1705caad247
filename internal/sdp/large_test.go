package sdp

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/hdc/hdc/internal/sdp/check"
	"github.com/hdc/hdc/internal/sdp/interior"
	"github.com/hdc/hdc/internal/sdp/problem"
	"github.com/hdc/hdc/internal/sdp/sdptest"
)

func stressWithin(nodes, dimensions int, radius float64) problem.Problem {
	points := sdptest.Points(nodes, dimensions, 1)
	return sdptest.Stress(sdptest.Within(points, radius), points)
}

// conditionOf puts the modulus of fastest mixing on the scale of the rounds.
func conditionOf(p problem.Problem, objective float64) float64 {
	if p.Nonnegative {
		return (1 + objective) / (1 - objective)
	}
	return objective
}

func TestFirstOrderAgreesWithInterior(t *testing.T) {
	grid := sdptest.Graph(64, func(i, j int) bool { return max(i-j, j-i) == 8 || max(i-j, j-i) == 1 && i/8 == j/8 })
	for name, p := range map[string]problem.Problem{
		"geometric":        sdptest.Geometric(120, 8, 2),
		"geometric mixing": sdptest.Mixing(sdptest.Geometric(120, 8, 3)),
		"expander":         sdptest.Expander(60, 4, 1),
		"expander mixing":  sdptest.Mixing(sdptest.Expander(60, 4, 1)),
		"grid":             grid,
		"grid mixing":      sdptest.Mixing(grid),
		"star":             sdptest.Graph(80, func(i, j int) bool { return i == 0 }),
		"ring":             sdptest.Graph(50, func(i, j int) bool { return j-i == 1 || j-i == 49 }),
		"stress in 2-D":    stressWithin(50, 2, 0.42),
		"stress in 3-D":    stressWithin(35, 3, 0.8),
	} {
		t.Run(name, func(t *testing.T) {
			exact, err := solveByInterior(t.Context(), p, problem.Options{Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			got, err := solveByFirstOrder(t.Context(), p, problem.Options{Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			measured, err := check.Check(p, got.Weights, problem.Dual{}, 1)
			if err != nil {
				t.Fatal(err)
			}
			if math.Abs(got.Lowest/measured.Lowest-1) > 1e-6 || math.Abs(got.Highest/measured.Highest-1) > 1e-6 {
				t.Errorf("eigenvalues %g to %g, but densely %g to %g", got.Lowest, got.Highest, measured.Lowest, measured.Highest)
			}
			optimum := conditionOf(p, p.Objective(exact.Lowest, exact.Highest))
			found, bound := conditionOf(p, p.Objective(got.Lowest, got.Highest)), conditionOf(p, got.LowerBound)
			if found > 1.01*optimum || bound > optimum || bound < 0.97*optimum {
				t.Errorf("found %g and the bound %g, for an optimum of %g", found, bound, optimum)
			}
		})
	}
}

func TestFirstOrderKeepsItsBestWhenStopped(t *testing.T) {
	p := sdptest.Geometric(120, 8, 2)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last problem.Progress
	got, err := solveByFirstOrder(ctx, p, problem.Options{Progress: func(progress problem.Progress) {
		last = progress
		if progress.Iteration == 25 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || !got.Stopped || got.Iterations != 25 {
		t.Fatalf("stopped: %v, after %d iterations, with %v", got.Stopped, got.Iterations, err)
	}
	if found := got.Highest / got.Lowest; found > 1.001*last.Objective || got.LowerBound < 0.999*last.LowerBound {
		t.Errorf("found %g and the bound %g, after reporting %+v", found, got.LowerBound, last)
	}
}

func TestFirstOrderIgnoresTheThreads(t *testing.T) {
	p := sdptest.Geometric(150, 10, 4)
	one, err := solveByFirstOrder(t.Context(), p, problem.Options{Threads: 1})
	three, otherErr := solveByFirstOrder(t.Context(), p, problem.Options{Threads: 3})
	if err != nil || otherErr != nil || !slices.Equal(one.Weights, three.Weights) || one.LowerBound != three.LowerBound {
		t.Errorf("the answers differ: %v, %v", err, otherErr)
	}
}

func TestFirstOrderClaimsNoProofThatThereIsNoStress(t *testing.T) {
	// Two cliques that share two nodes can fold about them.
	hinged := sdptest.Graph(14, func(i, j int) bool { return j < 8 || i >= 6 })
	p := sdptest.Stress(hinged, sdptest.Points(14, 2, 1))
	got, err := solveByFirstOrder(t.Context(), p, problem.Options{})
	var none *problem.InfeasibleError
	if !errors.As(err, &none) || none.Proven || got.Weights != nil {
		t.Errorf("got %v and %v", got.Weights, err)
	}
}

func TestADoubtfulAnswerIsToldAndBettered(t *testing.T) {
	p := sdptest.Listed(1, 2, 2, 3)
	rough := problem.Answer{Weights: []float64{1}, Lowest: 1, Highest: 110, LowerBound: 100, Iterations: 5}
	fine := problem.Answer{Weights: []float64{2}, Lowest: 1, Highest: 101, LowerBound: 99, Iterations: 2}
	if !isDoubtful(p, rough) || isDoubtful(p, fine) {
		t.Error("a gap of 10% is doubtful, and one of 2% is not")
	}
	if got := better(p, rough, fine); got.Highest != 101 || got.LowerBound != 100 || got.Iterations != 7 {
		t.Errorf("joined into %+v", got)
	}
	if got := better(p, rough, problem.Answer{Stopped: true}); got.Highest != 110 || !got.Stopped {
		t.Errorf("joined with nothing into %+v", got)
	}
}

// BenchmarkLarge reports the proven gap on problems beyond the dense methods.
func BenchmarkLarge(b *testing.B) {
	for _, c := range []struct {
		name string
		make func() problem.Problem
	}{
		{"geometric", func() problem.Problem { return sdptest.Geometric(1000, 10, 1) }},
		{"mixing", func() problem.Problem { return sdptest.Mixing(sdptest.Geometric(1000, 10, 1)) }},
		{"stress", func() problem.Problem { return stressWithin(1000, 2, 0.08) }},
		{"geometric20000", func() problem.Problem { return sdptest.Geometric(20000, 13, 1) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := c.make()
			for b.Loop() {
				got, err := Solve(b.Context(), p, problem.Options{Threads: 1})
				if err != nil {
					b.Fatal(err)
				}
				found := conditionOf(p, p.Objective(got.Lowest, got.Highest))
				b.ReportMetric(found, "condition")
				b.ReportMetric(100*(found/conditionOf(p, got.LowerBound)-1), "%-proven-gap")
				b.ReportMetric(float64(len(p.Links)), "links")
			}
		})
	}
}

func TestALargeProblemGoesToTheFirstOrderMethod(t *testing.T) {
	const side = 36
	p := sdptest.Graph(side*side, func(i, j int) bool {
		across := j - i
		return across == side || across == side*(side-1) || i/side == j/side && (across == 1 || across == side-1)
	})
	if interior.Flops(p) <= smallFlops {
		t.Fatal("the problem is small")
	}
	answer, err := solveBySize(t.Context(), p, problem.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// The torus is edge-transitive, so equal weights are optimal.
	want := 8 / (2 - 2*math.Cos(2*math.Pi/side))
	if got := answer.Highest / answer.Lowest; got < want*(1-1e-6) || got > want*1.01 {
		t.Errorf("the condition is %g, want %g", got, want)
	}
}
