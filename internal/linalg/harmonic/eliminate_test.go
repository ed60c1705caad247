package harmonic

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// On a path the potential is the share of the resistance that lies beyond a node.
func TestWeakLinksOnAPathGiveTheSharesOfResistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 2 + random.IntN(30)
		conductances, total := make([]float64, n+1), 0.0
		for at := range conductances {
			conductances[at] = math.Pow(10, -40*random.Float64())
		}
		conductances[0], conductances[n] = 1e-50, 3e-51
		for _, c := range conductances {
			total += 1 / c
		}
		g, hears := Graph{Boundary: 2, Interior: n}, make([][]int32, n)
		for i := range n {
			left, right := conductances[i], conductances[i+1]
			switch i {
			case 0:
				hears[i], g.Weights = []int32{0, 3}, append(g.Weights, left, right)
			case n - 1:
				hears[i], g.Weights = []int32{1, int32(i + 1)}, append(g.Weights, right, left)
			default:
				hears[i], g.Weights = []int32{int32(i + 1), int32(i + 3)}, append(g.Weights, left, right)
			}
		}
		g.Neighbours = func(i int) []int32 { return hears[i] }
		x, err := Solve(t.Context(), g, 1)
		if err != nil {
			t.Fatal(err)
		}
		behind := 0.0
		for i := range n {
			behind += 1 / conductances[i]
			if got, want := x.At(i, 1), behind/total; !(math.Abs(got-want) <= 1e-13*want) {
				t.Fatalf("node %d of %d holds %g, not %g", i, n, got, want)
			}
		}
	}
}

func TestEliminationAgreesWithTheUsualSolvers(t *testing.T) {
	const boundary, interior = 3, 25
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 50 {
		g, hears := Graph{Boundary: boundary, Interior: interior, Weights: []float64{}}, make([][]int32, interior)
		for i := range interior {
			for node := range int32(boundary + interior) {
				if int(node) != boundary+i && random.Float64() < 0.12 {
					hears[i], g.Weights = append(hears[i], node), append(g.Weights, 0.1+random.Float64())
				}
			}
		}
		g.Neighbours = func(i int) []int32 { return hears[i] }
		pass := 1 - 0.1*float64(trial%2)
		want, err := Solve(t.Context(), g, pass)
		if err != nil {
			t.Fatal(err)
		}
		got := mat.NewDense(interior, boundary, nil)
		if err := newSystem(g, pass).eliminate(t.Context(), boundary, got.Set); err != nil || !mat.EqualApprox(got, want, 1e-11) {
			t.Fatalf("trial %d differs: %v", trial, err)
		}
	}
}
