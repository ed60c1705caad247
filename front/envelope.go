package front

import (
	"math"
	"slices"
	"sort"
)

// line is δ = intercept − slope·ε, with the part that it came from.
type line struct {
	intercept, slope float64
	part             int
}

func (l line) at(epsilon float64) float64 { return l.intercept - l.slope*epsilon }

// envelope is the largest of some lines, and of zero, on [0, 1]. It is never
// changed in place, so goroutines can share one.
type envelope struct {
	lines  []line    // by falling slope
	starts []float64 // where each takes over
}

const noPart = -1

func zeroEnvelope() envelope { return envelope{[]line{{part: noPart}}, []float64{0}} }

func (e envelope) at(epsilon float64) float64 {
	next := sort.Search(len(e.starts), func(i int) bool { return e.starts[i] > epsilon })
	return max(e.lines[next-1].at(epsilon), 0)
}

// with returns the envelope that includes l, and whether l rose more than
// margin above e. If not, that is e itself.
func (e envelope) with(l line, margin float64) (envelope, bool) {
	// l is highest above e where e's slope passes its own.
	place := sort.Search(len(e.lines), func(i int) bool { return e.lines[i].slope <= l.slope })
	peak := 1.0
	if place < len(e.lines) {
		peak = e.starts[place]
	}
	if !(l.at(peak) > e.at(peak)+margin) {
		return e, false
	}
	merged := envelope{make([]line, 0, len(e.lines)+1), make([]float64, 0, len(e.lines)+1)}
	for _, next := range slices.Concat(e.lines[:place], []line{l}, e.lines[place:]) {
		merged.push(next)
	}
	return merged, true
}

// push appends a line no steeper than those before it.
func (e *envelope) push(l line) {
	start := 0.0
	for n := len(e.lines); n > 0; n-- {
		last := e.lines[n-1]
		if l.at(e.starts[n-1]) < last.at(e.starts[n-1]) {
			start = max((last.intercept-l.intercept)/(last.slope-l.slope), e.starts[n-1])
			break
		}
		start = e.starts[n-1]
		e.lines, e.starts = e.lines[:n-1], e.starts[:n-1]
	}
	if start < 1 {
		e.lines, e.starts = append(e.lines, l), append(e.starts, start)
	}
}

// union returns the envelope of the lines of both.
func (e envelope) union(other envelope, margin float64) envelope {
	for _, l := range other.lines {
		e, _ = e.with(l, margin)
	}
	return e
}

// vertices runs from ε = 0 to (1, 0).
func (e envelope) vertices() polyline {
	points := make(polyline, 0, len(e.lines)+1)
	for i, start := range e.starts {
		if i+1 == len(e.starts) || e.starts[i+1] > start {
			points = append(points, point{start, max(e.lines[i].at(start), 0)})
		}
	}
	return append(points, point{1, 0})
}

// crossing is the least ε at which e is on or below limit, or +Inf.
func (e envelope) crossing(limit line) float64 {
	epsilon := 0.0
	for _, l := range e.lines {
		if l.at(epsilon) <= limit.at(epsilon) {
			continue
		}
		if l.slope <= limit.slope {
			return math.Inf(1)
		}
		epsilon = (l.intercept - limit.intercept) / (l.slope - limit.slope)
	}
	return epsilon
}
