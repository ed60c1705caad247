// Package unroll runs the error's iteration for many rounds, on 16 columns at a time,
// and finds by one backward pass how the error depends on every weight.
package unroll

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
)

const (
	// maxAge is the most rounds for which a link is unrolled holding one value.
	maxAge = 24
	// The losses repeat after as many rounds as lossEntries allow, within these bounds.
	lossEntries                  = 1 << 21
	minLossRounds, maxLossRounds = 32, 2048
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
	offsets [][]int32 // by round, cyclically; a single round if nothing is lost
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
	p.offsets = [][]int32{offsets}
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

func (p *Pattern) hasLosses() bool { return len(p.offsets) > 1 }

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

// WithLosses returns the pattern in which each link loses that share of its messages.
// A held value is simply an older state of the source.
func (p *Pattern) WithLosses(drop float64, random *rand.Rand) *Pattern {
	oldest := int32(min(maxAge, math.Ceil(math.Log(rareLoss)/math.Log(drop))))
	lossy := *p
	lossy.depth = max(p.depth, int(oldest)+1)
	lossy.offsets = make([][]int32, min(max(lossEntries/len(p.entries), minLossRounds), maxLossRounds))
	ages := make([]int32, len(p.entries))
	for t := range lossy.offsets {
		lossy.offsets[t] = slices.Clone(p.offsets[0])
		for k, e := range p.entries {
			if e.Source == e.Row || random.Float64() >= drop {
				ages[k] = 0
				continue
			}
			ages[k] = min(ages[k]+1, oldest)
			lossy.offsets[t][k] = p.offset(e.Source, ages[k])
		}
	}
	return &lossy
}

// round describes round t, whose states begin at states[at].
func (p *Pattern) round(t int, weights []float32, states []Lanes, at int) round {
	return round{p.start, p.offsets[t%len(p.offsets)], weights[:len(p.entries)], states, at, lookahead - p.sensors}
}
