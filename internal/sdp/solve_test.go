package sdp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/hdc/hdc/internal/sdp"
	"github.com/hdc/hdc/internal/sdp/problem"
	st "github.com/hdc/hdc/internal/sdp/sdptest"
)

// promisedGap is relative to the condition number, or in mixing to 1 − modulus.
const promisedGap = 1e-5

func gap(p problem.Problem, answer problem.Answer) float64 {
	objective := p.Objective(answer.Lowest, answer.Highest)
	if p.Nonnegative {
		return (objective - answer.LowerBound) / (1 - objective)
	}
	return objective/answer.LowerBound - 1
}

// solve returns the objective, which must be proven optimal.
func solve(t *testing.T, p problem.Problem) float64 {
	t.Helper()
	answer, err := sdp.Solve(t.Context(), p, problem.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	objective := p.Objective(answer.Lowest, answer.Highest)
	t.Logf("%d links: %.9g, gap %.1e, %d iterations", len(p.Links), objective, gap(p, answer), answer.Iterations)
	if gap := gap(p, answer); !(gap >= -1e-12 && gap <= promisedGap) {
		t.Errorf("the gap is %g", gap)
	}
	if p.Nonnegative && slices.Min(answer.Weights) < 0 {
		t.Errorf("a weight is %g", slices.Min(answer.Weights))
	}
	return objective
}

func expect(t *testing.T, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= promisedGap*max(want, 1)) {
		t.Errorf("the objective is %.9g, want %.9g", got, want)
	}
}

func path(n int) problem.Problem     { return st.Graph(n, func(i, j int) bool { return j == i+1 }) }
func star(n int) problem.Problem     { return st.Graph(n, func(i, _ int) bool { return i == 0 }) }
func complete(n int) problem.Problem { return st.Graph(n, func(_, _ int) bool { return true }) }

func ring(n int) problem.Problem {
	return st.Graph(n, func(i, j int) bool { return j == i+1 || j-i == n-1 })
}

func torus(side int) problem.Problem {
	isStep := func(a, b int) bool { return (a+1)%side == b || (b+1)%side == a }
	return st.Graph(side*side, func(i, j int) bool {
		return i/side == j/side && isStep(i%side, j%side) || i%side == j%side && isStep(i/side, j/side)
	})
}

func barbell(clique, bridge int) problem.Problem {
	return st.Graph(2*clique+bridge, func(i, j int) bool { return j == i+1 || j < clique || i >= clique+bridge })
}

// transitive is the factor of a graph whose links are all alike, from its Laplacian's eigenvalues.
func transitive(lowest, highest float64) float64 { return (highest - lowest) / (highest + lowest) }

func TestKnownOptima(t *testing.T) {
	ringFactor, torusFactor := transitive(2-2*math.Cos(2*math.Pi/40), 4), transitive(2-2*math.Cos(2*math.Pi/8), 8)
	for name, c := range map[string]struct {
		graph           problem.Problem
		fastest, mixing float64
	}{
		"CVX":      {st.Listed(1, 2, 2, 3, 3, 4, 1, 5, 2, 8, 2, 4, 5, 6, 5, 7, 3, 7, 4, 8, 6, 7, 7, 8, 2, 7), 0.643331, 0.680961},
		"pair":     {path(2), 0, 0},
		"star":     {star(6), 5.0 / 7, 4.0 / 5},
		"big star": {star(100), 99.0 / 101, 98.0 / 99},
		"path":     {path(250), math.Cos(math.Pi / 250), math.Cos(math.Pi / 250)},
		"complete": {complete(20), 0, 0},
		"ring":     {ring(40), ringFactor, ringFactor},
		"torus":    {torus(8), torusFactor, torusFactor},
	} {
		t.Run(name, func(t *testing.T) {
			condition := solve(t, c.graph)
			expect(t, transitive(1, condition), c.fastest)
			expect(t, solve(t, st.Mixing(c.graph)), c.mixing)
		})
	}
}

func TestAveragingAgreesWithCSDP(t *testing.T) {
	graphs := map[string]problem.Problem{
		"barbell": barbell(10, 8),
		"tree":    st.Graph(40, func(i, j int) bool { return i == (j-1)/3 }),
	}
	for seed := range uint64(3) {
		graphs[fmt.Sprint("geometric", seed)] = st.Geometric(50, 8, 100*seed)
		graphs[fmt.Sprint("expander", seed)] = st.Expander(40, 3+2*int(seed), seed)
	}
	for name, graph := range graphs {
		t.Run(name, func(t *testing.T) {
			for _, p := range []problem.Problem{graph, st.Mixing(graph)} {
				expect(t, solve(t, p), st.CSDP(t, p))
			}
		})
	}
}

// In a nearly complete graph a small gap in the condition number is a large one in rounds.
func TestManyLinksAreSolvedToAShareOfTheRounds(t *testing.T) {
	for _, nodes := range []int{34, 42, 50} {
		p := st.Graph(nodes, func(i, j int) bool { return j > 2 || i > 0 })
		answer, err := sdp.Solve(t.Context(), p, problem.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if excess := rounds(answer.Highest/answer.Lowest)/rounds(answer.LowerBound) - 1; !(excess <= 0.005) {
			t.Errorf("%d nodes may need %.2f%% more rounds than the optimum", nodes, 100*excess)
		}
	}
}

func rounds(condition float64) float64 { return -1 / math.Log(transitive(1, condition)) }

func TestTheAnswerIsTheSameForAnyThreads(t *testing.T) {
	points := st.Points(70, 2, 1)
	graph := st.Within(points, 0.35)
	for _, p := range []problem.Problem{st.Mixing(graph), st.Stress(graph, points)} {
		one, err := sdp.Solve(t.Context(), p, problem.Options{Threads: 1})
		three, _ := sdp.Solve(t.Context(), p, problem.Options{Threads: 3})
		if err != nil || !reflect.DeepEqual(one, three) {
			t.Errorf("the answers differ, or the error is not nil: %v", err)
		}
	}
}

func TestAnEndedContextLeavesTheBestSoFar(t *testing.T) {
	p := st.Geometric(50, 8, 0)
	optimum := solve(t, p)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	answer, err := sdp.Solve(ctx, p, problem.Options{Progress: func(progress problem.Progress) {
		if progress.Iteration == 4 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || !answer.Stopped || answer.Iterations != 4 || answer.Weights == nil {
		t.Fatalf("got %+v, %v", answer, err)
	}
	if answer.LowerBound > optimum || answer.Highest/answer.Lowest < optimum {
		t.Errorf("%g and %g do not enclose %g", answer.LowerBound, answer.Highest/answer.Lowest, optimum)
	}
}

// BenchmarkAgainstCSDP reports how many times faster than CSDP a solve is, on all cores.
func BenchmarkAgainstCSDP(b *testing.B) {
	for _, c := range []struct {
		name string
		p    problem.Problem
	}{{"geometric", st.Geometric(1000, 10, 1)}, {"expander3", st.Expander(1000, 3, 1)}, {"expander10", st.Expander(1000, 10, 1)}} {
		b.Run(c.name, func(b *testing.B) {
			start := time.Now()
			optimum := st.CSDP(b, c.p)
			peer := time.Since(start)
			var answer problem.Answer
			for b.Loop() {
				var err error
				answer, err = sdp.Solve(b.Context(), c.p, problem.Options{})
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(peer.Seconds()*float64(b.N)/b.Elapsed().Seconds(), "times-faster")
			b.ReportMetric(100*(rounds(answer.Highest/answer.Lowest)/rounds(optimum)-1), "%-more-rounds")
			b.ReportMetric(100*gap(c.p, answer), "%-proven-gap")
		})
	}
}
