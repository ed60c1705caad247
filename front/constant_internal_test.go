package front

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// leakyWeights have rows of P with the norm epsilon, on a random network of one anchor.
// With B, each sums to 1 less up to leak.
func leakyWeights(t *testing.T, epsilon, leak float64) (*model.Problem, *model.Weights) {
	const sensors = 3 * measureChunk
	r, names, target := rand.New(rand.NewPCG(1, 2)), new(model.Names), mat.NewDense(sensors, 1, nil)
	var links []model.Link
	names.Add("anchor")
	for i := range sensors {
		names.Add(fmt.Sprint(i))
		target.Set(i, 0, float64(min(i%5, 1)))
		for _, source := range []int{0, 1 + r.IntN(sensors), 1 + r.IntN(sensors), 1 + (i+1)%sensors} {
			links = append(links, model.Link{Source: int32(source), Target: int32(1 + i)})
		}
	}
	network, err := model.NewNetwork(names, 1, links, true)
	if err != nil {
		t.Fatal(err)
	}
	problem, err := model.NewProblem(network, target)
	if err != nil {
		t.Fatal(err)
	}
	weights := model.NewWeights(network)
	for i := range sensors {
		row := weights.LinkWeights(i)
		for at := range row {
			row[at] = epsilon / float64(len(row))
		}
		weights.SelfWeights()[i] = row[0]
		row[0] = 1 - epsilon - leak*r.Float64()*(2-target.At(i, 0))
	}
	return problem, weights
}

func TestTheEstimateOfTheConstantErrorHolds(t *testing.T) {
	for _, c := range []struct {
		epsilon, leak float64
		settles       bool
	}{{0, 0.1, true}, {0.5, 0.1, true}, {0.85, 1e-3, true}, {0.85, 1e-9, true}, {0.999, 1e-3, false}} {
		problem, weights := leakyWeights(t, c.epsilon, c.leak)
		want, err := problem.ConstantError(t.Context(), weights)
		if err != nil {
			t.Fatal(err)
		}
		got, settled := estimateConstantError(t.Context(), designer.Task{Problem: problem, Threads: 3}, weights, c.epsilon, constantTol)
		isRight := math.Abs(got-want) <= constantShare*got || max(got, want) <= constantTol
		if settled != c.settles || settled && !isRight {
			t.Errorf("%+v: the estimate is %g, %v, but the error %g", c, got, settled, want)
		}
	}
}
