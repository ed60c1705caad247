package rounds

import (
	"cmp"
	"math"
	"slices"
)

// Channel is what a network does to its messages and its sensors. The zero value is perfect.
type Channel struct {
	Drop float64 // the chance that a message is lost
	// Delivery, if set, has each link's own share of messages delivered, for its weight.
	Delivery Weights
	Burst    float64 // the mean length of an outage; up to 1, the rounds are independent
	Delay    int     // the most rounds by which a message is late
	Sleep    float64 // the chance that a sensor skips its step
	Noise    float64 // the standard deviation of the noise on each number received
}

// NewChannel takes the fields of a consensus.Channel. The delivery may be nil, and an awake of 0 means 1.
func NewChannel[W interface {
	comparable
	Weights
}](drop float64, delivery W, burst float64, delay int, awake float64) Channel {
	c := Channel{Drop: drop, Burst: burst, Delay: delay, Sleep: 1 - cmp.Or(awake, 1)}
	if none := *new(W); delivery != none {
		c.Delivery = delivery
	}
	return c
}

// IsPerfect reports whether all step together, and every message arrives in its round and unchanged.
func (c Channel) IsPerfect() bool { return !c.Loses() && c.Delay == 0 && c.Sleep == 0 && c.Noise == 0 }

// Loses reports whether messages may be lost.
func (c Channel) Loses() bool { return c.Drop > 0 || c.Delivery != nil }

// Loss is the share of the rounds in which a link is down. at is its place among those that the sensor hears.
func (c Channel) Loss(sensor, at int) float64 {
	if c.Delivery == nil {
		return c.Drop
	}
	return 1 - (1-c.Drop)*c.Delivery.LinkWeights(sensor)[at]
}

// Line starts a link on its way through the rounds.
func (c Channel) Line(sensor, at int) Line {
	p := c.Loss(sensor, at)
	if c.Burst*(1-p) <= 1 {
		return Line{p, p, p}
	}
	mends := 1 / c.Burst
	return Line{down: p, afterUp: p * mends / (1 - p), afterDown: 1 - mends}
}

// Line is a link whose outages are a chain of two states (Gilbert, 1960). It holds the
// chances of being down: in the next round, and after a round up or down.
type Line struct{ down, afterUp, afterDown float64 }

// Loses takes a round's random bits, and reports whether its message is lost.
func (l *Line) Loses(bits uint64) bool {
	if uniform(bits) < l.down {
		l.down = l.afterDown
		return true
	}
	l.down = l.afterUp
	return false
}

// OutageAtMost is a length that the line's outages exceed in only a share of the rounds.
func (l Line) OutageAtMost(share float64) float64 {
	if l.down <= share {
		return 0
	} else if l.afterDown >= 1 {
		return math.Inf(1)
	}
	return math.Ceil(math.Log(share/l.down) / math.Log(l.afterDown))
}

// MeanAge is how many rounds old a held value is on average, if the line has just begun.
func (l Line) MeanAge() float64 { return l.down / (1 - l.afterDown) }

// Lateness is how many rounds old a message is that arrives. It takes the bits that
// [Line.Loses] took, and reads their other end.
func (c Channel) Lateness(bits uint64) int {
	return int(uint64(uint32(bits)) * uint64(c.Delay+1) >> 32)
}

// Sleeps takes a round's random bits for a sensor, and reports whether it skips its step.
func (c Channel) Sleeps(bits uint64) bool { return uniform(bits) < c.Sleep }

// Subsets lists the channels that have some of c's kinds of fault: c itself first, and the perfect one last.
func (c Channel) Subsets() []Channel {
	subsets := []Channel{c}
	without := func(has bool, remove func(*Channel)) {
		for _, other := range slices.Clone(subsets) {
			if has {
				remove(&other)
				subsets = append(subsets, other)
			}
		}
	}
	without(c.Loses(), func(c *Channel) { c.Drop, c.Delivery, c.Burst = 0, nil, 0 })
	without(c.Delay > 0, func(c *Channel) { c.Delay = 0 })
	without(c.Sleep > 0, func(c *Channel) { c.Sleep = 0 })
	return subsets
}

// Milder has half of each fault, but the links' own deliveries.
func (c Channel) Milder() Channel {
	c.Drop, c.Burst, c.Delay, c.Sleep = c.Drop/2, c.Burst/2, c.Delay/2, c.Sleep/2
	return c
}
