package sdp_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/internal/sdp"
	"github.com/hdc/hdc/internal/sdp/problem"
	st "github.com/hdc/hdc/internal/sdp/sdptest"
	"github.com/hdc/hdc/testdata/cases"
)

func TestZhaosFormation(t *testing.T) {
	graph := st.Listed(1, 2, 1, 3, 4, 6, 5, 7, 2, 4, 3, 5, 1, 4, 1, 5, 2, 7, 3, 6, 6, 7, 4, 5)
	points := [][]float64{{2, 0}, {1, 1}, {1, -1}, {0, 1}, {0, -1}, {-1, 1}, {-1, -1}}
	expect(t, solve(t, st.Stress(graph, points)), 4.26556)
}

func TestIntelLab(t *testing.T) {
	text, err := os.ReadFile(cases.Shared(t, "data/sensors/intel_mote_locs.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var points [][]float64
	for line := range strings.Lines(strings.TrimSpace(string(text))) {
		var name, x, y float64
		if _, err := fmt.Sscan(line, &name, &x, &y); err != nil {
			t.Fatal(err)
		}
		points = append(points, []float64{x, y})
	}
	expect(t, solve(t, st.Stress(st.Within(points, 10), points)), 1168.46)
	expect(t, solve(t, st.Stress(st.Within(points, 15), points)), 61.0683)
}

func grid(rows, columns int) (points [][]float64) {
	for i := range rows * columns {
		points = append(points, []float64{float64(i / columns), float64(i % columns)})
	}
	return points
}

func polygon(corners int) (points [][]float64) {
	for i := range corners {
		y, x := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		points = append(points, []float64{x, y})
	}
	return points
}

func formation(points [][]float64, radius float64) problem.Problem {
	return st.Stress(st.Within(points, radius), points)
}

var square = [][]float64{{0, 0}, {2, 0}, {2, 2}, {0, 2}}

// squareAnd is a complete square, and more nodes with their links.
func squareAnd(points [][]float64, ends ...int) problem.Problem {
	graph := st.Listed(append(ends, 1, 2, 1, 3, 1, 4, 2, 3, 2, 4, 3, 4)...)
	return st.Stress(graph, slices.Concat(square, points))
}

func TestStressesAgreeWithCSDP(t *testing.T) {
	twins := st.Points(16, 2, 3)
	for name, p := range map[string]problem.Problem{
		"plane":                 formation(st.Points(25, 2, 1), 0.55),
		"space":                 formation(st.Points(22, 3, 2), 0.85),
		"complete":              formation(st.Points(10, 2, 1), 2),
		"square":                formation(square, 3),
		"collinear":             formation(grid(4, 5), 2.1),
		"polygon":               formation(polygon(12), 1.1),
		"coincident":            formation(append(twins, twins[:3]...), 0.7),
		"in line with two":      squareAnd([][]float64{{1, 0}}, 5, 1, 5, 2),
		"on its only neighbour": squareAnd([][]float64{{2, 2}}, 5, 3),
	} {
		t.Run(name, func(t *testing.T) { expect(t, solve(t, p), st.CSDP(t, p)) })
	}
}

func TestMissingStressesAreExplained(t *testing.T) {
	bipartite := st.Graph(8, func(i, j int) bool { return i < 4 && j >= 4 })
	apart := [][]float64{{0, 0}, {1, 0.3}, {0.2, 1}, {1.3, 1.7}, {5, 0.1}, {6, 1}, {5.5, 2.3}, {7, 0.4}}
	hinge := st.Graph(9, func(i, j int) bool { return j < 6 || i >= 3 })
	for name, c := range map[string]struct {
		p      problem.Problem
		proven bool
		nodes  []int
	}{
		"two neighbours":      {squareAnd([][]float64{{1, -1}}, 5, 1, 5, 2), true, []int{4}},
		"neighbours in line":  {squareAnd([][]float64{{1, 0}, {1, -1}}, 5, 1, 5, 2, 5, 3, 6, 1, 6, 2, 6, 5), true, []int{5}},
		"cut of two":          {squareAnd([][]float64{{0, -1}, {3, -2}}, 5, 6, 5, 1, 5, 2, 6, 1, 6, 2), true, []int{0, 1}},
		"cut of three":        {st.Stress(hinge, st.Points(9, 3, 1)), true, []int{3, 4, 5}},
		"separable bipartite": {st.Stress(bipartite, apart), true, nil},
		"triangle on three":   {squareAnd([][]float64{{3, 0.3}, {4, 1}, {3.2, 2.5}}, 5, 6, 6, 7, 5, 7, 5, 2, 6, 1, 7, 3), false, nil},
	} {
		t.Run(name, func(t *testing.T) {
			answer, err := sdp.Solve(t.Context(), c.p, problem.Options{})
			var failure *problem.InfeasibleError
			if !errors.As(err, &failure) || answer.Weights != nil {
				t.Fatalf("got %+v, %v", answer, err)
			}
			t.Log(err, answer.Iterations)
			if failure.Proven != c.proven || !slices.Equal(failure.Nodes, c.nodes) {
				t.Errorf("got %+v", *failure)
			}
		})
	}
}

func TestBadlyConditionedStressesAreProvenOptimal(t *testing.T) {
	for name, p := range map[string]problem.Problem{
		"strip":   formation(grid(3, 35), 2.1),
		"polygon": formation(polygon(250), 0.052),
		"sparse":  formation(st.Points(70, 2, 21), 0.271),
	} {
		t.Run(name, func(t *testing.T) {
			if condition := solve(t, p); condition < 1e4 {
				t.Errorf("a condition number of %g tests too little", condition)
			}
		})
	}
}
