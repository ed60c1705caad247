package envelope

import (
	"math"
	"slices"
	"sort"
)

// Line is δ = Intercept − Slope·ε, with the part that it came from.
type Line struct {
	Intercept, Slope float64
	part             int
}

// At is the line's δ at epsilon.
func (l Line) At(epsilon float64) float64 { return l.Intercept - l.Slope*epsilon }

// envelope is the largest of some lines, and of zero, from its first start to 1. It is never
// changed in place, so goroutines can share one.
type envelope struct {
	lines  []Line    // by falling slope
	starts []float64 // where each takes over
	open   bool      // whether it may end above zero
}

const noPart = -1

func zeroEnvelope(span Span) envelope {
	return envelope{[]Line{{part: noPart}}, []float64{span.From}, span.Ends != nil}
}

func (e envelope) at(epsilon float64) float64 {
	next := sort.Search(len(e.starts), func(i int) bool { return e.starts[i] > epsilon })
	return max(e.lines[max(next-1, 0)].At(epsilon), 0)
}

// with returns the envelope that includes l, and whether l rose more than
// margin above e. If not, that is e itself.
func (e envelope) with(l Line, margin float64) (envelope, bool) {
	// l is highest above e where e's slope passes its own.
	place := sort.Search(len(e.lines), func(i int) bool { return e.lines[i].Slope <= l.Slope })
	peak := 1.0
	if place < len(e.lines) {
		peak = e.starts[place]
	}
	if !(l.At(peak) > e.at(peak)+margin) {
		return e, false
	}
	merged := envelope{make([]Line, 0, len(e.lines)+1), make([]float64, 0, len(e.lines)+1), e.open}
	for _, next := range slices.Concat(e.lines[:place], []Line{l}, e.lines[place:]) {
		merged.push(next, e.starts[0])
	}
	return merged, true
}

// push appends a line no steeper than those before it.
func (e *envelope) push(l Line, from float64) {
	start := from
	for n := len(e.lines); n > 0; n-- {
		last := e.lines[n-1]
		if l.At(e.starts[n-1]) < last.At(e.starts[n-1]) {
			start = max((last.Intercept-l.Intercept)/(last.Slope-l.Slope), e.starts[n-1])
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

// vertices runs to ε = 1.
func (e envelope) vertices() polyline {
	points := make(polyline, 0, len(e.lines)+1)
	for i, start := range e.starts {
		if i+1 == len(e.starts) || e.starts[i+1] > start {
			points = append(points, Point{start, max(e.lines[i].At(start), 0)})
		}
	}
	if e.open {
		return append(points, Point{1, e.at(1)})
	}
	return append(points, Point{1, 0})
}

// crossing is the least ε at which e is on or below limit, or +Inf.
func (e envelope) crossing(limit Line) float64 {
	epsilon := e.starts[0]
	for _, l := range e.lines {
		if l.At(epsilon) <= limit.At(epsilon) {
			continue
		}
		if l.Slope <= limit.Slope {
			return math.Inf(1)
		}
		epsilon = (l.Intercept - limit.Intercept) / (l.Slope - limit.Slope)
	}
	return epsilon
}
