package design

import (
	"errors"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// ErrGoalMissed is wrapped by the error that comes with the best weights found, when
// they miss Options.MaxError, MaxRounds or MaxNoiseGain, or do not converge.
var ErrGoalMissed = errors.New("the goal was missed")

// Status says how a design ended. Under each, the figures are true of the weights.
type Status string

// The statuses.
const (
	Found   Status = "found"   // the work is done, and the goal is met
	Stopped Status = "stopped" // the context ended first, or the goal was missed
)

// Figures is what weights achieve.
type Figures struct {
	// SteadyStateError is ‖(I−P)⁻¹B − W‖∞, or +Inf without a limit. For positions it is the
	// largest distance of a placed sensor from its own, as a share of the network's extent.
	SteadyStateError float64
	// Settling is over perfect links.
	consensus.Settling
	// RoundsWithFaults is the median under Options.Channel, and NaN if that is perfect.
	RoundsWithFaults float64
	// RoundsWithLosses is the same if the channel has a Drop, and NaN otherwise.
	RoundsWithLosses float64
}

// Result is a design, beside the start that it came from.
type Result struct {
	Status  Status
	Weights *model.Weights
	Figures
	// Exact says that the steady-state error is below 1e-6 of the target's size.
	Exact bool

	Start     Figures
	StartName string // such as "certified design"
	// LeastRounds is a lower bound for all exact weights: the most hops from an anchor to
	// a sensor that needs it.
	LeastRounds int
	// RoundsWithMemory estimates the rounds with Options.Memory. It is NaN if that was
	// set, or if memory is not seen to help much.
	RoundsWithMemory float64

	// Survival is what the weights do on a real network, as [consensus.Survive] finds it.
	Survival *consensus.Survival

	Unserved []Unserved
	Warnings []string

	warningLog
}

type warningLog = hint.Log

// Unserved is a sensor that no weights can serve. Its own are zero, and no other sensor uses it.
type Unserved struct{ Sensor, Reason string }
