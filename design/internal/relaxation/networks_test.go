package relaxation

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// equalWeights makes each sensor take the mean of the nodes that it hears.
func equalWeights(nodes, anchors int, links []model.Link, directed bool) *model.Weights {
	names := new(model.Names)
	for node := range nodes {
		names.Add(strconv.Itoa(node))
	}
	w := model.NewWeights(must(model.NewNetwork(names, anchors, links, directed)))
	for i := range w.Sensors() {
		for at := range w.Hears(i) {
			w.LinkWeights(i)[at] = 1 / float64(len(w.Hears(i)))
		}
	}
	return w
}

func link(source, target int) model.Link {
	return model.Link{Source: int32(source), Target: int32(target)}
}

// path has an anchor at each end. The eigenvalues of I − P are 1 − cos(kπ/(sensors+1)).
func path(sensors int) *model.Weights {
	links := []model.Link{link(0, 2), link(1, sensors+1)}
	for node := 2; node <= sensors; node++ {
		links = append(links, link(node, node+1))
	}
	return equalWeights(sensors+2, 2, links, false)
}

// grid has four anchors, each heard by one random sensor.
func grid(side int, seed uint64) *model.Weights {
	random := rand.New(rand.NewPCG(seed, 1))
	var links []model.Link
	for anchor := range 4 {
		links = append(links, link(anchor, 4+random.IntN(side*side)))
	}
	for i := range side * side {
		if i%side > 0 {
			links = append(links, link(4+i, 3+i))
		}
		if i >= side {
			links = append(links, link(4+i, 4+i-side))
		}
	}
	return equalWeights(4+side*side, 4, links, false)
}

// skewed scales each weight by a random factor and keeps the sums, so that P is not reversible.
func skewed(w *model.Weights, seed uint64) *model.Weights {
	random := rand.New(rand.NewPCG(seed, 2))
	for i := range w.Sensors() {
		weights, sum := w.LinkWeights(i), 0.0
		for at := range weights {
			weights[at] *= 0.5 + random.Float64()
			sum += weights[at]
		}
		for at := range weights {
			weights[at] /= sum
		}
	}
	return w
}

// relaxed gives each sensor of weights without a self-weight its own ω.
func relaxed(w *model.Weights, omega func(i int) float64) *model.Weights {
	for i := range w.Sensors() {
		for at := range w.Hears(i) {
			w.LinkWeights(i)[at] *= omega(i)
		}
		w.SelfWeights()[i] = 1 - omega(i)
	}
	return w
}

// withPair applies a pair, apart from the code under test.
func withPair(w *model.Weights, omega, beta float64) *model.Weights {
	w = relaxed(w.Clone(), func(int) float64 { return omega })
	w.AddMemory()
	for i := range w.Sensors() {
		w.SelfWeights()[i] += beta
		w.LagWeights()[i] = -beta
	}
	return w
}

func settle(t testing.TB, w *model.Weights) *consensus.Settling {
	return must(consensus.Settle(t.Context(), w, consensus.SettleOptions{Effort: 0.05}))
}

// limit is (I − P − diag lag)⁻¹B.
func limit(t *testing.T, w *model.Weights) *mat.Dense {
	t.Helper()
	var gap, x mat.Dense
	gap.Scale(-1, w.P())
	for i := range w.Sensors() {
		gap.Set(i, i, gap.At(i, i)+1)
	}
	for i, lag := range w.LagWeights() {
		gap.Set(i, i, gap.At(i, i)-lag)
	}
	if err := x.Solve(&gap, w.B()); err != nil {
		t.Fatal(err)
	}
	return &x
}

// tune also checks what every result must satisfy.
func tune(t *testing.T, w *model.Weights, opts Options) (*model.Weights, float64) {
	t.Helper()
	before := limit(t, w)
	tuned, rounds, err := Tune(t.Context(), w, opts)
	if err != nil {
		t.Fatal(err)
	}
	if !mat.EqualApprox(limit(t, tuned), before, 1e-9) {
		t.Error("the limit moved")
	}
	if tuned.HasMemory() != opts.Memory || math.IsNaN(rounds) {
		t.Errorf("memory is %v with %+v, and the rounds are %g", tuned.HasMemory(), opts, rounds)
	}
	return tuned, rounds
}
