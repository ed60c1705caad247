package rounds

import (
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/internal/parallel"
)

// sensorsPerTask is how many sensors a goroutine takes at a time.
const sensorsPerTask = 8192

// probe is one sensor's error in four runs at once: from all ones, which is the worst
// case of a slow network, and from three sets of random signs.
type probe struct{ ones, a, b, c float64 }

func (p probe) plus(scale float64, q probe) probe {
	return probe{p.ones + scale*q.ones, p.a + scale*q.a, p.b + scale*q.b, p.c + scale*q.c}
}

// size measures the errors after a round.
type size struct {
	largest       float64 // magnitude
	smooth, rough float64 // sums of squares, from ones and from random signs
}

func (s size) with(p probe) size {
	s.smooth += p.ones * p.ones
	s.rough += p.a*p.a + p.b*p.b + p.c*p.c
	if limit := s.largest; math.Abs(p.ones) > limit || math.Abs(p.a) > limit || math.Abs(p.b) > limit || math.Abs(p.c) > limit {
		s.largest = max(math.Abs(p.ones), math.Abs(p.a), math.Abs(p.b), math.Abs(p.c))
	}
	return s
}

// probes is a run of the error's iteration in progress. A lost message leaves the last
// value in use, as after [States.Hold].
type probes struct {
	Iteration
	drop        float64
	threads     int
	now, before []probe
	held        []probe    // the last value that each link delivered; nil without losses
	losses      []rand.PCG // a stream for each range of sensors
	parts       []size
}

func newProbes(it Iteration, drop float64, seed uint64, threads int) *probes {
	m := len(it.Self)
	tasks := parallel.Chunks(m, sensorsPerTask)
	p := &probes{Iteration: it, drop: drop, threads: threads, now: make([]probe, m), before: make([]probe, m), parts: make([]size, tasks)}
	random := rand.NewPCG(seed, 0)
	sign := func() float64 { return float64(random.Uint64()&2) - 1 }
	for i := range p.now {
		p.now[i] = probe{1, sign(), sign(), sign()}
	}
	copy(p.before, p.now)
	if drop == 0 {
		return p
	}
	p.held = make([]probe, len(it.Links.Col))
	for at, j := range it.Links.Col {
		p.held[at] = p.now[j]
	}
	p.losses = make([]rand.PCG, tasks)
	for task := range p.losses {
		p.losses[task].Seed(random.Uint64(), random.Uint64())
	}
	return p
}

// round advances the errors and measures them.
func (p *probes) round() (total size) {
	parallel.For(p.threads, len(p.now), sensorsPerTask, func(_, lo, hi int) {
		p.parts[lo/sensorsPerTask] = p.update(lo, hi)
	})
	p.now, p.before = p.before, p.now
	for _, part := range p.parts {
		total = size{max(total.largest, part.largest), total.smooth + part.smooth, total.rough + part.rough}
	}
	return total
}

// update overwrites the earlier errors of a range of sensors with their next ones.
func (p *probes) update(lo, hi int) (s size) {
	if p.held != nil {
		p.deliver(lo, hi)
	}
	for i := lo; i < hi; i++ {
		var heard probe
		columns, weights := p.Links.Row(i)
		if p.held == nil {
			for at, j := range columns {
				heard = heard.plus(weights[at], p.now[j])
			}
		} else {
			for at, value := range p.held[p.Links.Start[i]:p.Links.Start[i+1]] {
				heard = heard.plus(weights[at], value)
			}
		}
		next := probe{}.plus(p.Gain[i], heard).plus(p.Self[i], p.now[i]).plus(p.Lag[i], p.before[i])
		p.before[i] = next
		s = s.with(next)
	}
	return s
}

// deliver refreshes the links into a range of sensors, but for those that lose their
// message. The gaps between losses are geometric, so only a loss needs a random number.
func (p *probes) deliver(lo, hi int) {
	random := rand.New(&p.losses[lo/sensorsPerTask])
	meanGap := -1 / math.Log1p(-p.drop)
	for at, end := p.Links.Start[lo], p.Links.Start[hi]; at < end; at++ {
		lost := at + int(min(random.ExpFloat64()*meanGap, float64(end-at)))
		for ; at < lost; at++ {
			p.held[at] = p.now[p.Links.Col[at]]
		}
	}
}

// pending is the largest error that can still reach a sensor from the round before or
// from a held value.
func (p *probes) pending() float64 {
	var s size
	for _, value := range p.held {
		s = s.with(value)
	}
	for i, lag := range p.Lag {
		s = s.with(probe{}.plus(lag, p.before[i]))
	}
	return s.largest
}
