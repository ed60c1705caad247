package harmonic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func graphOf(boundary int, neighbours [][]int32) Graph {
	return Graph{Boundary: boundary, Interior: len(neighbours), Neighbours: func(i int) []int32 { return neighbours[i] }}
}

func TestChainIsAVoltageDivider(t *testing.T) {
	// A line of n nodes joins boundary nodes 0 and 1. A linked pair and a lone node lie apart.
	const n = 500
	neighbours := [][]int32{{0, 3}}
	for node := int32(3); node <= n; node++ {
		neighbours = append(neighbours, []int32{node - 1, node + 1})
	}
	neighbours = append(neighbours, []int32{1, n}, []int32{n + 3}, []int32{n + 2}, nil)
	g := graphOf(2, neighbours)
	resistance := func(u, v int) float64 { return float64(1 + (u+v)%7) }
	for i, row := range neighbours {
		for _, node := range row {
			g.Weights = append(g.Weights, 1/resistance(int(node), i+2))
		}
	}
	x, err := Solve(t.Context(), g, 1)
	if err != nil {
		t.Fatal(err)
	}
	upTo := []float64{resistance(0, 2)}
	for i := 1; i < n; i++ {
		upTo = append(upTo, upTo[i-1]+resistance(i+1, i+2))
	}
	total := upTo[n-1] + resistance(1, n+1)
	for i, r := range upTo {
		if !(math.Abs(x.At(i, 1)-r/total)+math.Abs(x.At(i, 0)-(1-r/total)) < 1e-11) {
			t.Fatalf("node %d holds %v, want a share of %g", i, x.RawRowView(i), r/total)
		}
	}
	for i := n; i < g.Interior; i++ {
		if x.At(i, 0) != 0 || x.At(i, 1) != 0 {
			t.Errorf("unreached node %d holds %v", i, x.RawRowView(i))
		}
	}
}

func TestReachedFollowsTheDirectionOfEdges(t *testing.T) {
	// 0 → 1 → 2 ⇄ 3, and 4 ⇄ 5 → 3.
	got := Reached(graphOf(1, [][]int32{{0}, {1, 3}, {2, 5}, {5}, {4}}))
	if want := []bool{true, true, true, false, false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEachNodeHoldsItsShareOfTheMean(t *testing.T) {
	const k, m = 5, 120
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		pass, symmetric := []float64{0.5, 0.99, 1}[seed%3], seed%2 == 0
		neighbours := make([][]int32, m)
		for to := range int32(m) {
			for from := range k + to {
				if from == k+to-1 || random.Float64() < 0.04 {
					neighbours[to] = append(neighbours[to], from)
					if from >= k && (symmetric || random.IntN(2) == 0) {
						neighbours[from-k] = append(neighbours[from-k], k+to)
					}
				}
			}
		}
		g := graphOf(k, neighbours)
		weight := func(u, v int) float64 { return float64(1 + u*v%5) }
		for i, row := range neighbours {
			for _, node := range row {
				g.Weights = append(g.Weights, weight(int(node), k+i))
			}
		}
		x, err := Solve(t.Context(), g, pass)
		if err != nil {
			t.Fatal(err)
		}
		for i, row := range neighbours {
			for c := range k {
				sum, degree := 0.0, 0.0
				for _, node := range row {
					w := weight(int(node), k+i)
					degree += w
					if node >= k {
						sum += w * x.At(int(node)-k, c)
					} else if int(node) == c {
						sum += w
					}
				}
				if want := pass * sum / degree; !(math.Abs(x.At(i, c)-want) < 1e-12) {
					t.Fatalf("seed %d: entry (%d, %d) is %g, want %g", seed, i, c, x.At(i, c), want)
				}
			}
		}
	}
}
