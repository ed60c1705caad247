package rounds

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/parallel"
)

// sensorsPerTask is how many sensors a goroutine takes at a time.
const sensorsPerTask = 8192

// probe is one sensor's error in four runs at once, which meet the same faults. They start
// from random signs, or the first from all ones, which is the worst case of a slow network.
type probe struct{ first, a, b, c float64 }

// probeRuns is the number of runs in a probe.
const probeRuns = 4

func (p probe) plus(scale float64, q probe) probe {
	return probe{p.first + scale*q.first, p.a + scale*q.a, p.b + scale*q.b, p.c + scale*q.c}
}

func (p probe) runs() [probeRuns]float64 { return [...]float64{p.first, p.a, p.b, p.c} }

// size measures the errors after a round.
type size struct {
	each          probe   // the largest magnitude in each run
	smooth, rough float64 // sums of squares, of the first run and of the others
}

func (s *size) add(p probe) {
	s.smooth += p.first * p.first
	s.rough += p.a*p.a + p.b*p.b + p.c*p.c
	s.raise(p)
}

func (s *size) raise(p probe) {
	raise(&s.each.first, p.first)
	raise(&s.each.a, p.a)
	raise(&s.each.b, p.b)
	raise(&s.each.c, p.c)
}

// raise passes over NaN, which the sums of squares show. That is far faster than max.
func raise(largest *float64, x float64) {
	if x = math.Abs(x); x > *largest {
		*largest = x
	}
}

func (s size) largest() float64 { return max(s.each.first, s.each.a, s.each.b, s.each.c) }

// probes is a run of the error's iteration in progress. A lost message leaves the last
// value in use, as after [States.Hold].
type probes struct {
	Iteration
	Trial
	done int // rounds

	// past[0] has the present errors, and past[age] those of so many rounds before.
	past   [][]probe
	next   []probe
	memory []probe // each sensor's error before its last step
	limit  []probe // from which the errors are measured, or nil
	links  []link  // nil unless messages are lost or late
	parts  []size
}

// link is a line, and the last value that it delivered.
type link struct {
	Line
	key  uint64
	held probe
}

func newProbes(it Iteration, t Trial) *probes {
	m := len(it.Self)
	p := &probes{Iteration: it, Trial: t, next: make([]probe, m), memory: make([]probe, m)}
	p.parts = make([]size, parallel.Chunks(m, sensorsPerTask))
	for i, key := range it.Origins.keys {
		bits := scramble(scramble(t.Seed) ^ key)
		if !t.Typical {
			bits |= 1
		}
		sign := func(bit int) float64 { return float64(bits>>bit&1)*2 - 1 }
		p.memory[i] = probe{sign(0), sign(1), sign(2), sign(3)}
	}
	for range t.Channel.Delay + 1 {
		p.past = append(p.past, slices.Clone(p.memory))
	}
	if !t.Channel.Loses() && t.Channel.Delay == 0 {
		return p
	}
	p.links = make([]link, len(it.Links.Col))
	for i, key := range it.Origins.keys {
		for at := it.Links.Start[i]; at < it.Links.Start[i+1]; at++ {
			j, line := it.Links.Col[at], t.Channel.Line(int(it.Origins.sensors[i]), int(it.Origins.places[at]))
			p.links[at] = link{line, scramble(key) ^ it.Origins.keys[j], p.memory[j]}
		}
	}
	return p
}

// round advances the errors and measures them.
func (p *probes) round() (total size) {
	if len(p.parts) == 1 {
		p.update(0, 0, len(p.next))
	} else {
		parallel.For(p.Threads, len(p.next), sensorsPerTask, p.update)
	}
	oldest := p.past[len(p.past)-1]
	copy(p.past[1:], p.past)
	p.past[0], p.next = p.next, oldest
	p.done++
	for _, part := range p.parts {
		total.raise(part.each)
		total.smooth, total.rough = total.smooth+part.smooth, total.rough+part.rough
	}
	return total
}

// update finds the next errors of a range of sensors.
func (p *probes) update(_, lo, hi int) {
	var s size
	now, roundKey := p.past[0], newRoundKey(p.Seed, p.done)
	for i := lo; i < hi; i++ {
		heard, next := p.hear(i, roundKey), now[i]
		if p.Channel.Sleep == 0 || !p.Channel.Sleeps(scramble(roundKey^p.Origins.keys[i])) {
			next = probe{}.plus(p.Gain[i], heard).plus(p.Self[i], now[i]).plus(p.Lag[i], p.memory[i])
			p.memory[i] = now[i]
		}
		p.next[i] = next
		if p.limit != nil {
			next = next.plus(-1, p.limit[i])
		}
		s.add(next)
	}
	p.parts[lo/sensorsPerTask] = s
}

// hear delivers a round's messages to a sensor, and gives their weighted sum.
func (p *probes) hear(i int, roundKey uint64) (sum probe) {
	columns, weights := p.Links.Row(i)
	if p.links == nil {
		for at, j := range columns {
			sum = sum.plus(weights[at], p.past[0][j])
		}
		return sum
	}
	links := p.links[p.Links.Start[i]:]
	for at, j := range columns {
		l := &links[at]
		if bits := scramble(roundKey ^ l.key); !l.Loses(bits) {
			l.held = p.past[p.Channel.Lateness(bits)][j]
		}
		sum = sum.plus(weights[at], l.held)
	}
	return sum
}

// pending is the most that a sensor can still get from its memory, or from a value that is
// held or on its way.
func (p *probes) pending() float64 {
	var s size
	off := func(i int, value probe) probe {
		if p.limit != nil {
			return value.plus(-1, p.limit[i])
		}
		return value
	}
	for at, l := range p.links {
		s.raise(probe{}.plus(p.Links.Val[at], off(int(p.Links.Col[at]), l.held)))
	}
	for i, lag := range p.Lag {
		s.raise(probe{}.plus(lag, off(i, p.memory[i])))
		for _, earlier := range p.past[1:] {
			s.raise(off(i, earlier[i]))
		}
	}
	return s.largest()
}
