package rounds

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// LeastHorizon is the fewest rounds from which growth can be told from a transient.
const LeastHorizon = 40

// A Course finds the typical rounds of some weights over one channel after another.
type Course struct {
	Iteration Iteration
	IsPatch   bool    // whether that is only a part of the network
	Settling  float64 // the whole network's rounds on a perfect channel
	Safe      bool    // whether they are proved to converge on any
	HasLimit  bool    // as in a [Trial]
	Seed      uint64
	Threads   int
}

// Budget bounds the runs on one channel. Work is counted in updates of a probe by one weight.
type Budget struct {
	Runs    int
	Repeats float64 // the work within which runs are repeated
	Longest float64 // the work of one run
}

// Rounds is the median round from which errors of ±1 stay settled, or +Inf if a run
// diverges or is not seen to fall. Where the runs are cut short, or cover only a patch, it
// estimates that the faults slow the whole as they slow those runs.
func (c Course) Rounds(ctx context.Context, channel Channel, b Budget) (rounds float64, estimate bool, err error) {
	work := c.Iteration.Work() + roundOverhead + float64(channel.Delay)/delayPerWork
	t := Trial{
		Channel: channel, Horizon: int(max(b.Longest/work, LeastHorizon)),
		Seed: c.Seed, Threads: c.Threads, Typical: true, HasLimit: c.HasLimit,
	}
	faulty, err := t.Median(ctx, c.Iteration, b.Runs, int(b.Repeats/work))
	if err != nil || faulty.Settled && !c.IsPatch || faulty.Diverged && !c.Safe {
		return faulty.Rounds, false, err
	}
	if vec.Finite(faulty.Rounds) {
		t.Channel = Channel{}
		perfect, err := t.Run(ctx, c.Iteration)
		if err != nil || vec.Finite(perfect.Rounds) {
			return math.Ceil(c.Settling * max(1, faulty.Rounds/perfect.Rounds)), true, err
		}
	} else if !c.Safe {
		return math.Inf(1), true, nil
	}
	return math.Ceil(c.Settling * channel.slowdown(c.Iteration)), true, nil
}

// A round costs as much as roundOverhead weights, and one more for each delayPerWork states that it keeps.
const roundOverhead, delayPerWork = 16, 8

// slowdown is the mean rounds that news takes over a link, in the sensor where that is longest.
func (c Channel) slowdown(it Iteration) float64 {
	var oldest float64
	for i, sensor := range it.Origins.sensors {
		var age float64
		for at := it.Links.Start[i]; at < it.Links.Start[i+1]; at++ {
			age += math.Abs(it.Links.Val[at]) * c.Line(int(sensor), int(it.Origins.places[at])).MeanAge()
		}
		oldest = max(oldest, age)
	}
	return 1/(1-c.Sleep) + oldest + float64(c.Delay)/2
}
