// Package unroll runs the error's iteration for many rounds, on 16 columns at a time,
// and finds by one backward pass how the error depends on every weight.
package unroll

import (
	"slices"
	"sync"
)

// lookahead is about how many rows a neighbour may lie ahead of a sensor in a large network.
const lookahead = 1536

// Entry is a weight's place: sensor Row hears sensor Source, as it was Lag rounds
// before the last.
type Entry struct{ Row, Source, Lag int32 }

// Pattern says which state each weight multiplies, in each round.
type Pattern struct {
	sensors int
	entries []Entry
	start   []int32
	depth   int       // how many earlier rounds a round reads
	offsets [][]int32 // by round, cyclically; a single round on a perfect channel
	asleep  [][]bool  // likewise, by sensor
	// mirror is Transposed, for states that go round a ring of depth + 1 rounds.
	mirror func() (*Pattern, []int)
}

// NewPattern takes the entries in the order of their rows, and keeps them.
func NewPattern(sensors int, entries []Entry) *Pattern {
	p := &Pattern{sensors: sensors, entries: entries, start: make([]int32, sensors+1), depth: 1}
	offsets := make([]int32, len(entries))
	for k, e := range entries {
		p.start[e.Row+1]++
		p.depth = max(p.depth, int(e.Lag)+1)
		offsets[k] = p.offset(e.Source, e.Lag)
	}
	for i := range sensors {
		p.start[i+1] += p.start[i]
	}
	p.offsets, p.asleep = [][]int32{offsets}, [][]bool{make([]bool, sensors)}
	p.mirror = sync.OnceValues(func() (*Pattern, []int) {
		transposed, order := p.Transposed()
		transposed.wrapAround()
		return transposed, order
	})
	return p
}

// wrapAround makes the offsets those for round t in place t mod (depth + 1).
func (p *Pattern) wrapAround() {
	straight, m := p.offsets[0], int32(p.sensors)
	places := int32(p.depth + 1)
	p.offsets = nil
	for place := range places {
		offsets := slices.Clone(straight)
		for k, offset := range offsets {
			if place*m+offset < 0 {
				offsets[k] += places * m
			}
		}
		p.offsets = append(p.offsets, offsets)
	}
}

func (p *Pattern) hasFaults() bool { return len(p.offsets) > 1 }

func (p *Pattern) offset(source, lag int32) int32 { return source - (lag+1)*int32(p.sensors) }

// Entries is the number of weights, and so of updates in a round.
func (p *Pattern) Entries() int { return len(p.entries) }

// Transposed returns the pattern of the adjoint iteration, and for each of its entries
// the number of the entry of p that it mirrors.
func (p *Pattern) Transposed() (*Pattern, []int) {
	order := make([]int, len(p.entries))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(p.entries[a].Source - p.entries[b].Source) })
	entries := make([]Entry, len(order))
	for k, from := range order {
		e := p.entries[from]
		entries[k] = Entry{Row: e.Source, Source: e.Row, Lag: e.Lag}
	}
	return NewPattern(p.sensors, entries), order
}

// round describes round t, whose states begin at states[at].
func (p *Pattern) round(t int, weights []float32, states []Lanes, at int) round {
	return round{p.start, p.offsets[t%len(p.offsets)], p.asleep[t%len(p.asleep)], weights[:len(p.entries)], states, at, lookahead - p.sensors}
}
