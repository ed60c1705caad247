package design

import (
	"testing"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

func candidateOf(rounds, steadyStateError, peak float64) *candidate {
	figures := Figures{SteadyStateError: steadyStateError, Settling: consensus.Settling{Rounds: rounds, Peak: peak}}
	return &candidate{weights: new(model.Weights), fits: steadyStateError == 0, Figures: figures}
}

func TestAHighPeakIsWorthSomeRounds(t *testing.T) {
	wild, calm, slow := candidateOf(20, 0, 500), candidateOf(24, 0, 10), candidateOf(400, 0, 1)
	if (archive{wild, calm}).fastest() != calm {
		t.Error("four rounds were saved for fifty times the peak")
	}
	if (archive{slow, wild}).fastest() != wild {
		t.Error("twenty times the rounds were spent on a low peak")
	}
}

func TestTheChoiceGoesByTheGoalAndTheStart(t *testing.T) {
	start, tree := candidateOf(50, 0.1, 1), candidateOf(5, 1, 1)
	slow, good, nearly := candidateOf(80, 0.001, 1), candidateOf(40, 0.02, 1), candidateOf(30, 0.021, 1)
	all := archive{start, tree, slow, good, nearly}
	for g, want := range map[goal]*candidate{
		{}: nearly, {maxRounds: 45}: good, {maxRounds: 6}: tree, {maxRounds: 1}: tree, {maxError: 0.5}: nearly, {maxError: 1e-9}: slow,
	} {
		if got := all.choose(g, start); got != want {
			t.Errorf("%+v gave %+v", g, got.Figures)
		}
	}
	if exact := candidateOf(900, 0, 1); append(all, exact).choose(goal{}, start) != exact {
		t.Error("exact weights were passed over")
	}
}

func TestTheArchiveKeepsItsStartsAndAFewSpares(t *testing.T) {
	start := candidateOf(100, 0, 1)
	start.isStart = true
	a := archive{start}
	for rounds := 99.0; rounds >= 10; rounds-- {
		a.add(candidateOf(rounds, 0, 1))
	}
	if len(a) != 1+spares || a[0] != start || a.fastest().Rounds != 10 {
		t.Errorf("it holds %d", len(a))
	}
}
