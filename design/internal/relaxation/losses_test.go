package relaxation

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// simulated is the mean of the rounds of consensus.Simulate from an error of all ones.
func simulated(t *testing.T, w *model.Weights, drop float64) (mean float64) {
	const runs = 8
	for seed := range uint64(runs) {
		run := must(consensus.Simulate(t.Context(), w, consensus.Scenario{
			AnchorStates: mat.NewDense(w.Anchors(), 1, slices.Repeat([]float64{1}, w.Anchors())),
			Drop:         drop, Hold: true, Seed: seed, Rounds: 4000,
		}))
		rounds, settled := run.RoundsToSettle()
		if !settled {
			return math.Inf(1)
		}
		mean += float64(rounds) / runs
	}
	return mean
}

func TestRoundsWithLossesAgreeWithSimulate(t *testing.T) {
	for i, w := range []*model.Weights{path(8), skewed(grid(4, 1), 1), withPair(grid(5, 1), 1, 0.4)} {
		for _, drop := range []float64{0.05, 0.4} {
			got, want := must(RoundsWithLosses(t.Context(), w, drop, 0, 0)), simulated(t, w, drop)
			if !(math.Abs(got/want-1) < 0.04) {
				t.Errorf("weights %d, drop %g: %g rounds, simulated %g", i, drop, got, want)
			}
		}
	}
}

func TestTuningForLossesMendsBrittleMomentum(t *testing.T) {
	const drop = 0.2
	w := grid(10, 1)
	brittle, rounds := tune(t, w, Options{Memory: true})
	if got := must(RoundsWithLosses(t.Context(), brittle, drop, rounds, 0)); !math.IsInf(got, 1) || !math.IsInf(simulated(t, brittle, drop), 1) {
		t.Errorf("%g rounds, but full momentum should diverge", got)
	}
	robust, rounds := tune(t, brittle, Options{Memory: true, Drop: drop})
	if perfect := settle(t, robust).Rounds; perfect > rounds {
		t.Errorf("%g rounds over perfect links, and %g with losses", perfect, rounds)
	}
	got, plain := simulated(t, robust, drop), simulated(t, w, drop)
	if !(got < 0.7*plain && math.Abs(rounds/got-1) < 0.1) {
		t.Errorf("%g rounds (foretold %g), and %g without tuning", got, rounds, plain)
	}
}

func TestShortRunsAreExtrapolated(t *testing.T) {
	w, short := path(40), rounds.Trial{Channel: rounds.Channel{Drop: 0.1}, Horizon: 400}
	s := newSystem(rounds.IterationOf(w))
	got := must(short.Run(t.Context(), rounds.IterationOf(w)))
	want := must(RoundsWithLosses(t.Context(), w, 0.1, 0, 0))
	if got.Settled || math.Abs(got.Rounds/want-1) > 0.15 {
		t.Errorf("got %+v, want about %g rounds", got, want)
	}
	short.Channel.Drop = 0
	growing := must(short.Run(t.Context(), s.iteration(pair{omega: 1.01})))
	if !math.IsInf(growing.Rounds, 1) {
		t.Errorf("got %+v for an error that grows", growing)
	}
}

func TestAnErrorThatReturnsIsNotSettled(t *testing.T) {
	// The two terms nearly cancel in the first round, and in none after it.
	w := path(1)
	w.AddMemory()
	w.SelfWeights()[0], w.LagWeights()[0] = 2, 1e-7-2
	if got := must(RoundsWithLosses(t.Context(), w, 0.1, 0, 0)); !math.IsInf(got, 1) {
		t.Errorf("%g rounds", got)
	}
}

func TestFarLongerThanExpectedIsNever(t *testing.T) {
	if got := must(RoundsWithLosses(t.Context(), path(40), 0.1, 5, 0)); !math.IsInf(got, 1) {
		t.Errorf("%g rounds", got)
	}
}
