package plots

import (
	"bytes"
	"math"
	"testing"
)

// powersOf is rate^t for so many rounds.
func powersOf(rate float64, rounds int) Series {
	s := Series{Label: "a <curve>"}
	for t := range rounds + 1 {
		s.Values = append(s.Values, math.Pow(rate, float64(t)))
	}
	return s
}

func TestSettlingChoosesItsAxes(t *testing.T) {
	fast := powersOf(0.5, 20)
	requireText(t, Settling{Start: powersOf(0.8, 62), Result: fast, LeastRounds: 7}, "round", "60", "a <curve>", "settled: 1e-6", "least rounds of exact weights: 7")
	requireText(t, Settling{Start: powersOf(0.9999, 138_000), Result: fast}, "round, on a logarithmic axis", "10", "100000")
	// The start overflows, and the axis still shows the settled line's decade.
	requireText(t, Settling{Start: powersOf(1e5, 100), Result: fast}, "1e-6", "1e6")
	requireText(t, Settling{}, "round")
}

func TestLongSettlingKeepsItsFirstRoundsAndStaysSmall(t *testing.T) {
	slow := powersOf(0.99999, 1_000_000)
	points := placedPoints(slow.Values, math.Log10)
	if got := math.Pow(10, points[100].X); math.Abs(got-100) > 1e-9 || points[len(points)-1].X != 6 {
		t.Errorf("point 100 is round %v, and the last is at %v", got, points[len(points)-1].X)
	}
	if svg := rendered(t, Settling{Start: slow, Result: powersOf(0, 1)}, SVG); len(svg) > 300_000 || bytes.Contains(svg, []byte("Inf")) {
		t.Errorf("the picture has %d bytes, or a point at infinity", len(svg))
	}
}
