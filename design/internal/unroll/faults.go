package unroll

import (
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/internal/rounds"
)

const (
	// maxAge is the oldest state that is unrolled.
	maxAge = 48
	// The faults repeat after as many rounds as faultEntries allow, within these bounds.
	faultEntries                   = 1 << 18
	minFaultRounds, maxFaultRounds = 64, 2048
)

// WithFaults returns the pattern on a channel, whose lines go with the entries. A value
// that is held or late is simply an older state of its source, and so is the memory of a
// sensor that has slept.
func (p *Pattern) WithFaults(channel rounds.Channel, lines []rounds.Line, random *rand.PCG) *Pattern {
	oldest := oldestAge(channel, lines)
	faulty := *p
	faulty.depth, faulty.offsets, faulty.asleep = int(oldest)+1, nil, nil
	ages, naps := make([]int32, len(p.entries)), make([]int32, p.sensors)
	for range min(max(faultEntries/len(p.entries), minFaultRounds), maxFaultRounds) {
		offsets, asleep := make([]int32, len(p.entries)), make([]bool, p.sensors)
		for k, e := range p.entries {
			if e.Source == e.Row {
				ages[k] = e.Lag * (1 + naps[e.Row])
			} else if bits := random.Uint64(); lines[k].Loses(bits) {
				ages[k]++
			} else {
				ages[k] = int32(channel.Lateness(bits))
			}
			offsets[k] = p.offset(e.Source, min(ages[k], oldest))
		}
		for i := 0; channel.Sleep > 0 && i < p.sensors; i++ {
			asleep[i] = channel.Sleeps(random.Uint64())
			if naps[i]++; !asleep[i] {
				naps[i] = 0
			}
		}
		faulty.offsets, faulty.asleep = append(faulty.offsets, offsets), append(faulty.asleep, asleep)
	}
	return &faulty
}

// oldestAge leaves out only the ages that are too rare to matter.
func oldestAge(channel rounds.Channel, lines []rounds.Line) int32 {
	oldest := 1 + math.Log(rareFault)/math.Log(channel.Sleep)
	for _, line := range lines {
		oldest = max(oldest, line.OutageAtMost(rareFault)+float64(channel.Delay))
	}
	return int32(min(oldest, maxAge))
}
