package design

import (
	"math"
	"testing"

	"github.com/hdc/hdc/consensus"
)

func exactCandidate(rounds, peak float64) *candidate {
	return &candidate{fits: true, Figures: Figures{Settling: consensus.Settling{Rounds: rounds, Peak: peak}, RoundsWithLosses: math.NaN()}}
}

func TestAHighPeakIsWorthSomeRounds(t *testing.T) {
	wild, calm, slow := exactCandidate(20, 500), exactCandidate(24, 10), exactCandidate(400, 1)
	if (goal{}).best([]*candidate{wild, calm}) != calm {
		t.Error("four rounds were saved for fifty times the peak")
	}
	if (goal{}).best([]*candidate{slow, wild}) != wild {
		t.Error("twenty times the rounds were spent on a low peak")
	}
}
