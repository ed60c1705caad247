package output

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

const (
	// The run in 32 bits takes twice the settling rounds, or driftRounds with no anchors, within driftWork.
	driftRounds, driftWork = 10_000, 2e8
)

// headerNote tells a firmware engineer what the weights survive.
func headerNote(ctx context.Context, w *model.Weights, threads int) (string, error) {
	analysis, err := consensus.Analyze(ctx, w, nil)
	if err != nil {
		return "", err
	}
	if math.IsInf(analysis.Settling.Rounds, 1) {
		return "These weights were not seen to settle.", nil
	}
	s, err := consensus.Survive(ctx, w, analysis, consensus.SurviveOptions{Threads: threads})
	if err != nil {
		return "", err
	}
	var note strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&note, format+"\n", args...) }
	say("An error shrinks by 1e-6 in %.0f rounds on a perfect network. Typically it takes", analysis.Settling.Rounds)
	say("- %s if 10%% of the messages are lost,", roundsText(s.Losses))
	say("- %s if messages are up to a round late,", roundsText(s.Delays))
	say("- %s if nodes skip 20%% of their steps.", roundsText(s.Sleep))
	count := 2*analysis.Settling.Rounds + 1
	switch {
	case w.Anchors() == 0:
		say("With no anchors each fault moves the limit, and in 32-bit floats the states drift.")
		count = max(count, driftRounds)
	case s.Safe:
		say("The weights are safe: proved to converge under any losses, delays and sleep.")
	default:
		say("The weights are not proved to converge under losses, delays or sleep.")
	}
	if w.Anchors() > 0 {
		say("Noise on the messages is amplified %.3g times.", s.NoiseGain)
	}
	count = math.Ceil(min(count, driftWork/float64(w.Links()+w.Sensors())))
	say("In a run of %.0f rounds, 32-bit floats moved states of size 1 by up to %.1g.", count, rounds.SingleDrift(w, int(count)))
	return note.String(), nil
}

func roundsText(count float64) string {
	if math.IsInf(count, 1) {
		return "for ever (no run settled)"
	}
	return fmt.Sprintf("%.0f rounds", count)
}
