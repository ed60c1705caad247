package terminal

import (
	"fmt"
	"io"
	"math"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

// Survival is the part of a result that says what weights do on a real network.
type Survival struct {
	Safe             bool     `json:"safe"`
	NoiseGain        Number   `json:"noise_gain"`
	TrackingLag      Number   `json:"tracking_lag"`
	RoundsWithFaults *Number  `json:"rounds_with_faults,omitempty"`
	Survives         Survives `json:"survives"`

	hasAnchors bool
}

// Survives has the rounds under each of the usual faults.
type Survives struct {
	Losses   Number `json:"losses"`
	Delays   Number `json:"delays"`
	Sleep    Number `json:"sleep"`
	Estimate bool   `json:"estimate"`
}

// SurvivalOf describes that of weights on a network.
func SurvivalOf(s *consensus.Survival, n *model.Network) Survival {
	r := Survival{
		Safe: s.Safe, NoiseGain: Number(s.NoiseGain), TrackingLag: Number(s.TrackingLag),
		Survives: Survives{Number(s.Losses), Number(s.Delays), Number(s.Sleep), s.Estimate}, hasAnchors: n.Anchors() > 0,
	}
	if !math.IsNaN(s.RoundsWithFaults) {
		r.RoundsWithFaults = new(Number(s.RoundsWithFaults))
	}
	return r
}

// RoundsText is a median of rounds under faults.
func (s Survival) RoundsText(rounds Number) string {
	switch {
	case !rounds.Finite() && s.Survives.Estimate:
		return "not seen"
	case !rounds.Finite():
		return "never"
	case s.Survives.Estimate:
		return "about " + rounds.String()
	}
	return rounds.String()
}

// PrintSurvival prints all but the rounds under the faults that were asked for.
func (s Survival) PrintSurvival(w io.Writer) {
	if s.Safe {
		PrintField(w, "safe", "%-12s proved to converge under any losses, delays and sleep", "yes")
	} else if s.hasAnchors {
		PrintField(w, "safe", "%-12s no proof under losses, delays and sleep", "no")
	}
	PrintField(w, "losses", "%-12s rounds if 10%% of the messages are lost", s.RoundsText(s.Survives.Losses))
	PrintField(w, "delays", "%-12s rounds if messages are up to a round late", s.RoundsText(s.Survives.Delays))
	PrintField(w, "sleep", "%-12s rounds if sensors skip 20%% of their steps", s.RoundsText(s.Survives.Sleep))
	if !s.hasAnchors {
		PrintField(w, "shift", "with no anchors, faults and noise shift the mean or the formation")
		return
	}
	about := ""
	if s.Survives.Estimate {
		about = "about "
	}
	PrintField(w, "noise", "%-12s the gain on the messages' noise", fmt.Sprintf("%s%.3g", about, float64(s.NoiseGain)))
	if s.TrackingLag.Finite() {
		PrintField(w, "tracking", "%-12s the lag behind anchors that move by 1 a round", fmt.Sprintf("%s%.3g", about, float64(s.TrackingLag)))
	}
}
