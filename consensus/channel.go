package consensus

import (
	"fmt"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// Channel is what a real network does to its messages and its sensors. The zero value is a
// perfect one. A sensor goes on with the last value that it got over each link: at the start,
// the source's first state. Its own state is never lost or late. With anchors, none of these
// faults moves the limit.
type Channel struct {
	// Drop is the share of the rounds in which each link is down.
	Drop float64
	// Delivery, if set, has for the weight of each link the share of its messages that arrive,
	// from 0 to 1. Drop comes on top of that. Its nodes are matched by name.
	Delivery *model.Weights
	// Burst is the mean length of an outage, in rounds. With 0 or 1 the rounds are independent.
	Burst float64
	// Delay is the most rounds by which a message is late. Each is late by 0 to Delay rounds,
	// evenly, and replaces the held value even if that is newer.
	Delay int
	// Awake is the chance that a sensor takes its step in a round. Otherwise it keeps its state
	// and its memory, and still sends and receives. Zero means 1.
	Awake float64
}

// IsPerfect reports whether the channel has no faults.
func (c Channel) IsPerfect() bool {
	return c.Drop == 0 && c.Delivery == nil && c.Delay == 0 && (c.Awake == 0 || c.Awake == 1)
}

// mostDelay is far beyond any network that could settle in the rounds that can be run.
const mostDelay = 100_000

// Validate reports a figure that is out of its range, with [model.ErrInvalid].
func (c Channel) Validate() error {
	switch {
	case !(c.Drop >= 0 && c.Drop < 1):
		return hint.Errorf("%w: %v is %g, but must be at least 0 and below 1", model.ErrInvalid, hint.Drop, c.Drop)
	case c.Burst != 0 && !(c.Burst >= 1 && vec.Finite(c.Burst)):
		return hint.Errorf("%w: %v is %g, but an outage lasts at least 1 round, and ends", model.ErrInvalid, hint.Burst, c.Burst)
	case c.Delay < 0:
		return hint.Errorf("%w: %v is %d, but must be at least 0", model.ErrInvalid, hint.Delay, c.Delay)
	case c.Delay > mostDelay:
		return hint.Errorf("%w: %v is %d, which is too long to hold in memory; the most is %d rounds", model.ErrInvalid, hint.Delay, c.Delay, mostDelay)
	case !(c.Awake >= 0 && c.Awake <= 1):
		return hint.Errorf("%w: %v is %g, but must be above 0 and at most 1", model.ErrInvalid, hint.Awake, c.Awake)
	case c.Delivery == nil:
		return nil
	}
	d := c.Delivery
	if err := d.Validate(); err != nil {
		return err
	}
	for i := range d.Sensors() {
		for at, share := range d.LinkWeights(i) {
			if !(share >= 0 && share <= 1) {
				return fmt.Errorf("%w: the link from %q to %q delivers %g, which is not a share from 0 to 1",
					model.ErrInvalid, d.Name(int(d.Hears(i)[at])), d.SensorName(i), share)
			}
		}
	}
	return nil
}

// On returns the channel with its Delivery on a network. A link that Delivery lacks delivers nothing.
func (c Channel) On(network *model.Network) Channel {
	if c.Delivery == nil || c.Delivery.Network == network {
		return c
	}
	given := c.Delivery
	c.Delivery = model.NewWeights(network)
	for i := range network.Sensors() {
		for at, node := range network.Hears(i) {
			c.Delivery.LinkWeights(i)[at] = given.Weight(network.Name(int(node)), network.SensorName(i))
		}
	}
	return c
}

func (c Channel) faults(network *model.Network) rounds.Channel {
	c = c.On(network)
	return rounds.NewChannel(c.Drop, c.Delivery, c.Burst, c.Delay, c.Awake)
}
