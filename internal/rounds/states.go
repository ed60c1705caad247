package rounds

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// States is a network's own states on their way through the rounds. A round is
// [States.Update] of all sensors, in ranges that may run side by side, and then [States.Advance].
type States struct {
	Columns int
	// Now and Next have a row for each node, anchors first. Between rounds, Next is the state before Now.
	Now, Next []float64

	weights Weights
	lag     []float64 // nil without memory
	channel Channel
	seed    uint64
	// The rest is nil unless values are held.
	held   [][]float64 // for each sensor, a row for each link that it hears
	lines  [][]Line
	past   [][]float64 // the states of the rounds before Now, as far back as a message can be late
	memory []float64   // each node's state before its last step
	dead   []bool      // by node
}

// NewStates takes the first states, and keeps them.
func NewStates(w Weights, first []float64, channel Channel, seed uint64) *States {
	s := &States{Columns: len(first) / (w.Anchors() + w.Sensors()), Now: first, Next: slices.Clone(first), weights: w, channel: channel, seed: seed}
	if vec.MaxAbs(w.LagWeights()) > 0 {
		s.lag = w.LagWeights()
	}
	return s
}

// Row is row i of any array with the states' columns.
func (s *States) Row(rows []float64, i int) []float64 { return rows[i*s.Columns:][:s.Columns] }

// Hold makes a lost message leave the last value that got through in use. Until one
// does, a link holds its source's present state. The dead nodes neither send nor step.
func (s *States) Hold(dead []int) {
	w := s.weights
	s.held, s.lines = make([][]float64, w.Sensors()), make([][]Line, w.Sensors())
	for i := range s.held {
		s.held[i] = make([]float64, 0, len(w.Hears(i))*s.Columns)
		for at, node := range w.Hears(i) {
			s.held[i] = append(s.held[i], s.Row(s.Now, int(node))...)
			s.lines[i] = append(s.lines[i], s.channel.Line(i, at))
		}
	}
	for range s.channel.Delay {
		s.past = append(s.past, slices.Clone(s.Now))
	}
	if s.lag != nil {
		s.memory = slices.Clone(s.Now)
	}
	s.dead = make([]bool, w.Anchors()+w.Sensors())
	for _, node := range dead {
		s.dead[node] = true
	}
}

// IsDead reports whether a node was given to [States.Hold] as dead.
func (s *States) IsDead(node int) bool { return s.dead != nil && s.dead[node] }

// Holds reports whether [States.Hold] was called.
func (s *States) Holds() bool { return s.held != nil }

// Update sets Next to the states after round t, for the sensors from lo to hi. The step α
// applies where faults are met without held values.
func (s *States) Update(t int, step float64, lo, hi int) {
	switch {
	case s.held != nil:
		s.updateHolding(t, lo, hi)
	case s.channel.IsPerfect():
		s.updatePerfectly(lo, hi)
	default:
		s.updateUnbiased(t, step, lo, hi)
	}
}

// Advance ends a round.
func (s *States) Advance() {
	if len(s.past) > 0 {
		oldest := s.past[len(s.past)-1]
		copy(s.past[1:], s.past)
		s.past[0] = append(oldest[:0], s.Now...)
	}
	s.Now, s.Next = s.Next, s.Now
}

// updatePerfectly is X ← PX + BU.
func (s *States) updatePerfectly(lo, hi int) {
	w, now, next, columns := s.weights, s.Now, s.Next, s.Columns
	anchors, self := w.Anchors(), w.SelfWeights()
	for i := lo; i < hi; i++ {
		heard, weights, own := w.Hears(i), w.LinkWeights(i), (anchors+i)*columns
		for j := range columns {
			sum := self[i] * now[own+j]
			if s.lag != nil {
				sum += s.lag[i] * next[own+j]
			}
			for at, node := range heard {
				sum += weights[at] * now[int(node)*columns+j]
			}
			next[own+j] = sum
		}
	}
}

// updateUnbiased leaves lost messages out, and scales the others up to make up for them.
func (s *States) updateUnbiased(t int, step float64, lo, hi int) {
	w, drop, noise := s.weights, s.channel.Drop, s.channel.Noise
	anchors, self := w.Anchors(), w.SelfWeights()
	scale, roundKey := step/(1-drop), newRoundKey(s.seed, t)
	var stream linkStream
	random := rand.New(&stream)
	for i := lo; i < hi; i++ {
		own, weights := anchors+i, w.LinkWeights(i)
		next := s.ownTerms(i, own, self[i], step)
		for at, node := range w.Hears(i) {
			stream = newLinkStream(roundKey, node, own)
			if weights[at] == 0 || uniform(stream.Uint64()) < drop {
				continue
			}
			for j, value := range s.Row(s.Now, int(node)) {
				if noise > 0 {
					value += noise * random.NormFloat64()
				}
				next[j] += scale * weights[at] * value
			}
		}
	}
}

// updateHolding uses the last value that each link delivered.
func (s *States) updateHolding(t, lo, hi int) {
	w, roundKey := s.weights, newRoundKey(s.seed, t)
	var stream linkStream
	random := rand.New(&stream)
	for i := lo; i < hi; i++ {
		own := w.Anchors() + i
		for at, node := range w.Hears(i) {
			stream = newLinkStream(roundKey, node, own)
			if bits := stream.Uint64(); !s.lines[i][at].Loses(bits) && !s.dead[node] {
				s.receive(s.Row(s.held[i], at), int(node), s.channel.Lateness(bits), random)
			}
		}
		stream = newLinkStream(roundKey, int32(own), own)
		if s.dead[own] || s.channel.Sleeps(stream.Uint64()) {
			copy(s.Row(s.Next, own), s.Row(s.Now, own))
		} else {
			s.stepOnHeld(i, own)
		}
	}
}

// receive replaces a held value by a node's state of some rounds before, with noise.
func (s *States) receive(held []float64, node, age int, random *rand.Rand) {
	states := s.Now
	if age > 0 {
		states = s.past[age-1]
	}
	for j, value := range s.Row(states, node) {
		if s.channel.Noise > 0 {
			value += s.channel.Noise * random.NormFloat64()
		}
		held[j] = value
	}
}

func (s *States) stepOnHeld(i, own int) {
	if s.lag != nil {
		copy(s.Row(s.Next, own), s.Row(s.memory, own))
		copy(s.Row(s.memory, own), s.Row(s.Now, own))
	}
	next := s.ownTerms(i, own, s.weights.SelfWeights()[i], 1)
	for at, weight := range s.weights.LinkWeights(i) {
		vec.AddScaled(next, weight, s.Row(s.held[i], at))
	}
}

// ownTerms replaces the state of the round before of sensor i, which is the node own, by
// what its two states add to the next one at the step α, and returns that row.
//
// A lag weight is a momentum −lag·(x − x of the round before), beside the weight
// self + lag on x. The step leaves the momentum whole, as in the stochastic heavy ball
// (Gadat, Panloup and Saadane, 2018): scaled down, it would leave the network as slow as
// it is without memory. Only one of 1 or more is scaled, since it is unstable alone.
func (s *States) ownTerms(i, own int, self, step float64) []float64 {
	next, present := s.Row(s.Next, own), 1-step+step*self
	if s.lag == nil {
		clear(next)
	} else {
		earlier := s.lag[i]
		if math.Abs(earlier) >= 1 {
			earlier *= step
		}
		present += step*s.lag[i] - earlier
		for j := range next {
			next[j] *= earlier
		}
	}
	vec.AddScaled(next, present, s.Row(s.Now, own))
	return next
}

// Pending is the largest distance of a value that is held or on its way from its source's state, or
// the largest term lagᵢ·(xᵢ − xᵢ of the round before). States can pass through their
// limit, and stay there only once this is small too.
func (s *States) Pending() (largest float64) {
	w := s.weights
	for i, held := range s.held {
		for at, node := range w.Hears(i) {
			if w.LinkWeights(i)[at] != 0 {
				largest = max(largest, floats.Distance(s.Row(held, at), s.Row(s.Now, int(node)), math.Inf(1)))
			}
		}
	}
	for _, earlier := range s.past {
		largest = max(largest, floats.Distance(earlier, s.Now, math.Inf(1)))
	}
	before := s.Next
	if s.memory != nil {
		before = s.memory
	}
	for i, lag := range s.lag {
		own := w.Anchors() + i
		largest = max(largest, math.Abs(lag)*floats.Distance(s.Row(s.Now, own), s.Row(before, own), math.Inf(1)))
	}
	return largest
}
