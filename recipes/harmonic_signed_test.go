package recipes

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

func TestHarmonicWithNegativeLinksMatchesDenseSolve(t *testing.T) {
	const k = 3
	for seed := range uint64(60) {
		random, m := rand.New(rand.NewPCG(seed, 5)), 1+int(seed*seed)%90
		network := numberedNetwork(t, k, k+m, func(from, to int) bool { return from == to-1 || from != to && random.IntN(m+k) < 3 })
		links := model.NewWeights(network)
		laplacian, rhs := mat.NewDense(m, m, nil), mat.NewDense(m, k, nil)
		for i := range m {
			for at, node := range network.Hears(i) {
				w := 1 + 2*random.NormFloat64()
				links.LinkWeights(i)[at] = w
				laplacian.Set(i, i, laplacian.At(i, i)+w)
				if node < k {
					rhs.Set(i, int(node), w)
				} else {
					laplacian.Set(i, int(node)-k, -w)
				}
			}
		}
		var want mat.Dense
		if err := want.Solve(laplacian, rhs); err != nil {
			t.Fatal(err)
		}
		if got, _, err := Harmonic(t.Context(), network, links); err != nil || !mat.EqualApprox(got.Target(), &want, 1e-9) {
			t.Errorf("seed %d: the targets differ; %v", seed, err)
		}
	}
}

// On a path between two anchors, the shares go by the resistances 1/w.
func TestHarmonicOnAPathWithNegativeLinks(t *testing.T) {
	for _, c := range []struct {
		weights [3]float64
		share   float64 // of the first anchor in the first sensor; 0 if singular
	}{
		{[3]float64{10, -40, 5}, 7.0 / 11},
		{[3]float64{-1, 1, 2}, 3}, // the first sensor has degree 0
		{[3]float64{-1, 2, -1}, 1.0 / 3},
		{[3]float64{1, -0.5, 1}, 0},
		{[3]float64{1 / 0.1, -1 / 0.3, 1 / 0.2}, 0},
	} {
		g := model.Graph{Names: new(model.Names), Weights: c.weights[:], Links: []model.Link{{Source: 0, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 3}}}
		for _, name := range []string{"a", "s", "t", "b"} {
			g.Names.Add(name)
		}
		network, _ := g.Network([]string{"a", "b"})
		links, _ := g.WeightsOn(network)
		got, _, err := Harmonic(t.Context(), network, links)
		if c.share == 0 {
			if !errors.Is(err, model.ErrInvalid) || !strings.Contains(err.Error(), "singular") {
				t.Errorf("%v: %v", c.weights, err)
			}
		} else if err != nil || math.Abs(got.TargetRow(0)[0]-c.share) > 1e-12 {
			t.Errorf("%v: got %v, %v", c.weights, got, err)
		}
	}
}
