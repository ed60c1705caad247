package consensus_test

import (
	"testing"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

func TestStepsWaitForTheNewsToCross(t *testing.T) {
	for name, w := range map[string]*model.Weights{
		"a short chain": drifting(23, 1, 0, 0),
		"a long chain":  drifting(300, 1, 0, 0),
		"a drift":       drifting(100, 0.7, 0.2, 0.1),
		"no anchors":    inLine(0, 10, 0.25, 0.5),
	} {
		s := simulated(t, w, consensus.Scenario{Noise: 1e-9, Seed: 1}, consensus.Finished)
		if last := s.Errors[s.Rounds]; last > 1e-7 || s.Step(s.Rounds) > 0.1 {
			t.Errorf("%s: the error is %g and the step %g after %d rounds", name, last, s.Step(s.Rounds), s.Rounds)
		}
	}
}

func TestDropsAverageOutAlongAChain(t *testing.T) {
	s := simulated(t, drifting(100, 1, 0, 0), consensus.Scenario{AnchorStates: filled(1, 1, 1), Drop: 0.2, Rounds: 20000}, consensus.Finished)
	if last := s.Errors[s.Rounds]; last > 0.15 {
		t.Errorf("the error is %g", last)
	}
}

// The rate is 0.8, but the news takes five rounds a hop.
func TestDefaultRoundsCoverASlowCrossing(t *testing.T) {
	s := simulated(t, drifting(400, 0.2, 0.8, 0), consensus.Scenario{}, consensus.Converged)
	rounds, settled := s.RoundsToSettle()
	if !settled || s.Errors[rounds] > 1e-6*s.Errors[0] || s.Errors[rounds-1] <= 1e-6*s.Errors[0] {
		t.Errorf("settled %v after %d rounds", settled, rounds)
	}
}

func TestLargeTransientIsExplained(t *testing.T) {
	for _, scenario := range []consensus.Scenario{{}, {Rounds: 300}, {Noise: 1e-9}} {
		s, err := consensus.Simulate(t.Context(), drifting(150, 0.9, -0.7, 0), scenario)
		if err != nil {
			t.Fatal(err)
		}
		if !warns(s, "let an error grow") || warns(s, "ask for more") {
			t.Errorf("%+v: warnings %q", scenario, s.Warnings)
		}
	}
}
