package unroll

import (
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// wholeHistory is the most states, 8 MiB of them, that a pass keeps without checkpoints.
const wholeHistory = 1 << 17

// slidingRounds is how many rounds a window takes before it must be moved.
const slidingRounds = 6

// Pass runs the rounds forward and then backward. It keeps the states of one segment
// of the rounds, and a checkpoint from which each other segment can be run again, so
// its memory grows with the square root of the rounds. The zero value is ready.
type Pass struct {
	// Squares[t] is ‖Xₜ‖², the sum over all sensors and columns, from t = 1.
	Squares []float64
	// Impulse makes the states before X₀ zero. Energies then has each sensor's Σₜ‖xₜ‖², from t = 0.
	Impulse  bool
	Energies []float64

	pattern     *Pattern
	weights     []float32
	phase       int // the round of the pattern's faults at which the run began
	rounds      int
	segment     int     // rounds
	states      []Lanes // the rounds that a segment reads, then its own
	checkpoints []Lanes
	adjoints    []Lanes
	mirrored    []float32 // the weights, in the order of the pattern's mirror
	gradient    []halfLanes
}

// Forward runs from the states X₀, which also stand for all rounds before. It keeps
// the pattern and the weights until the next call.
func (p *Pass) Forward(pattern *Pattern, weights []float32, first []Lanes, rounds, phase int) {
	m, history := pattern.sensors, pattern.depth*pattern.sensors
	p.pattern, p.weights, p.rounds, p.phase = pattern, weights, rounds, phase
	p.segment = rounds
	if rounds*m > wholeHistory {
		p.segment = int(math.Ceil(math.Sqrt(float64(rounds * pattern.depth))))
	}
	p.Squares = vec.Zeros(p.Squares, rounds+1)
	p.states = vec.Resize(p.states, history+p.segment*m)
	p.checkpoints = p.checkpoints[:0]
	for at := 0; at < history; at += m {
		copy(p.states[at:at+m], first)
	}
	if p.Impulse {
		clear(p.states[:history-m])
		p.Energies = vec.Zeros(p.Energies, m)
		p.addEnergies(first)
	}
	for done := 0; done < rounds; done += p.segment {
		if done > 0 {
			copy(p.states, p.states[p.segment*m:])
		}
		if done+p.segment < rounds {
			p.checkpoints = append(p.checkpoints, p.states[:history]...)
		}
		p.runSegment(done)
		if p.Impulse {
			p.addEnergies(p.states[history:][:min(p.segment, rounds-done)*m])
		}
	}
}

// roundAt describes round t+1, while its segment is in the states.
func (p *Pass) roundAt(t int) round {
	at := (p.pattern.depth + t%p.segment) * p.pattern.sensors
	return p.pattern.round(p.phase+t, p.weights, p.states, at)
}

func (p *Pass) runSegment(done int) {
	var squares halfLanes
	for t := done; t < min(done+p.segment, p.rounds); t++ {
		r := p.roundAt(t)
		forward(&r, guard, 0, &squares)
		p.Squares[t+1] = squares.sum()
	}
}

// Last returns the states of the last round. Backward overwrites them.
func (p *Pass) Last() []Lanes {
	return p.states[p.roundAt(p.rounds-1).at:][:p.pattern.sensors]
}

// addEnergies takes the states of whole rounds.
func (p *Pass) addEnergies(states []Lanes) {
	for round := range slices.Chunk(states, len(p.Energies)) {
		for i := range round {
			p.Energies[i] += float64(round[i].Squares())
		}
	}
}
