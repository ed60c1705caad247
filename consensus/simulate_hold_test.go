package consensus_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// drifting is a line from one anchor, with one weight for the node before and one for the node after.
func drifting(sensors int, before, self, after float64) *model.Weights {
	w := inLine(1, sensors, 0, self)
	for i := range sensors {
		copy(w.LinkWeights(i), []float64{before, after})
	}
	return w
}

func filled(rows, columns int, value float64) *mat.Dense {
	return mat.NewDense(rows, columns, slices.Repeat([]float64{value}, rows*columns))
}

func warns(s *consensus.Simulation, phrase string) bool {
	return strings.Contains(strings.Join(s.Warnings, "\n"), phrase)
}

// lastHeld runs w from an anchor at 1 and sensors at −1, and returns the last sensor's state.
func lastHeld(w *model.Weights, rounds int, drop, noise float64, r *rand.Rand) float64 {
	x := append([]float64{1}, slices.Repeat([]float64{-1}, w.Sensors())...)
	first, heard := slices.Clone(x), map[[2]int]float64{}
	for range rounds {
		next := slices.Clone(x)
		for i := range w.Sensors() {
			next[1+i] *= w.SelfWeights()[i]
			for at, node := range w.Hears(i) {
				if r.Float64() >= drop {
					heard[[2]int{i, at}] = x[node] + noise*r.NormFloat64()
				}
				value, ok := heard[[2]int{i, at}]
				if !ok {
					value = first[node]
				}
				next[1+i] += w.LinkWeights(i)[at] * value
			}
		}
		x = next
	}
	return x[w.Sensors()]
}

func TestHeldValuesHaveTheMomentsOfAReference(t *testing.T) {
	const runs, rounds, drop, noise = 1500, 6, 0.5, 0.3
	w, r := drifting(2, 0.8, 0.3, -0.4), rand.New(rand.NewPCG(1, 2))
	var mean, square [2]float64
	for seed := range uint64(runs) {
		scenario := consensus.Scenario{AnchorStates: filled(1, 1, 1), Initial: filled(2, 1, -1), Rounds: rounds, Drop: drop, Noise: noise, Hold: true, Seed: seed}
		for kind, x := range []float64{simulated(t, w, scenario, consensus.Finished).States.At(1, 0), lastHeld(w, rounds, drop, noise, r)} {
			mean[kind] += x / runs
			square[kind] += x * x / runs
		}
	}
	deviation := func(kind int) float64 { return math.Sqrt(square[kind] - mean[kind]*mean[kind]) }
	tolerance := 4 * deviation(1) * math.Sqrt(2.0/runs) // four standard errors of a difference
	cases.Near(t, "the mean", mean[0], mean[1], tolerance)
	cases.Near(t, "the deviation", deviation(0), deviation(1), tolerance)
}

// Each hop waits 1/q rounds on average, with the variance (1−q)/q², except the first,
// which holds the anchor's state from the start.
func TestHeldValuesCrossAChainToTheLimit(t *testing.T) {
	const hops, q = 400, 0.5
	s := simulated(t, drifting(hops, 1, 0, 0), consensus.Scenario{AnchorStates: filled(1, 1, 3), Drop: 1 - q, Hold: true}, consensus.Converged)
	rounds, _ := s.RoundsToSettle()
	if math.Abs(float64(rounds)-hops/q) > 4*math.Sqrt(hops*(1-q))/q || s.Rounds != rounds || !mat.Equal(s.States, filled(hops, 1, 3)) {
		t.Errorf("settled after %d rounds and ended after %d", rounds, s.Rounds)
	}
}

func TestHeldColumnsAreLostTogetherOnAnyThreads(t *testing.T) {
	const m = 9000
	initial := mat.NewDense(m, 2, nil)
	initial.Apply(func(i, _ int, _ float64) float64 { return math.Sin(float64(i)) }, initial)
	w := drifting(m, 0.1, 0, 0.1)
	scenario := consensus.Scenario{AnchorStates: filled(1, 2, 1), Initial: initial, Rounds: 4, Drop: 0.3, Hold: true, Threads: 1}
	one := simulated(t, w, scenario, consensus.Finished).States
	scenario.Threads = 3
	if !mat.Equal(one, simulated(t, w, scenario, consensus.Finished).States) || !mat.Equal(one.ColView(0), one.ColView(1)) {
		t.Error("the states depend on the threads or the column")
	}
}

// P = [3 −3; 3 −3] has P² = 0, by a cancellation that old values spoil. This
// run passes through the limit while old values are still held, and must not end there.
func TestHeldValuesCanDiverge(t *testing.T) {
	w := drifting(2, 3, 3, -3)
	w.SelfWeights()[1] = -3
	simulated(t, w, consensus.Scenario{Hold: true}, consensus.Converged)
	for _, rounds := range []int{0, 16} {
		s := simulated(t, w, consensus.Scenario{Drop: 0.5, Hold: true, Rounds: rounds}, consensus.Diverged)
		if _, settled := s.RoundsToSettle(); !settled || !warns(s, "old values") {
			t.Errorf("%d rounds: settled %v, warnings %q", rounds, settled, s.Warnings)
		}
	}
}
