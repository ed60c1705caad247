package envelope

import (
	"cmp"
	"slices"
	"sort"
)

// Point is a pair (ε, δ).
type Point struct{ Epsilon, Delta float64 }

func (p Point) cost() float64 { return p.Delta / (1 - p.Epsilon) }

// chord is the line through two points, the first to the left of the second.
func chord(left, right Point) Line {
	slope := (left.Delta - right.Delta) / (right.Epsilon - left.Epsilon)
	return Line{Intercept: right.Delta + slope*right.Epsilon, Slope: slope}
}

// Between interpolates. Unlike chord it stays accurate for points close together.
func Between(left, right Point, epsilon float64) float64 {
	return right.Delta + (left.Delta-right.Delta)*((right.Epsilon-epsilon)/(right.Epsilon-left.Epsilon))
}

// polyline is a convex curve that falls until ε = 1.
type polyline []Point

func (c polyline) at(epsilon float64) float64 {
	right := 1 + sort.Search(len(c)-2, func(i int) bool { return c[i+1].Epsilon >= epsilon })
	return Between(c[right-1], c[right], epsilon)
}

// last is the vertex before the end. If that is (1, 0), no point of the curve costs less.
func (c polyline) last() Point { return c[len(c)-2] }

// lowered returns the convex hull of c and p, in c's storage.
func (c polyline) lowered(p Point) polyline {
	p.Epsilon = max(p.Epsilon, c[0].Epsilon)
	c[len(c)-1].Delta = min(c[len(c)-1].Delta, p.Delta)
	if !(p.Epsilon < 1 && p.Delta < c.at(p.Epsilon)) {
		return c
	}
	at := sort.Search(len(c), func(i int) bool { return c[i].Epsilon >= p.Epsilon })
	from, to := at, at
	if c[to].Epsilon == p.Epsilon {
		to++
	}
	for from > 1 && c[from-1].Delta >= Between(c[from-2], p, c[from-1].Epsilon) {
		from--
	}
	for to < len(c)-1 && c[to].Delta >= Between(p, c[to+1], c[to].Epsilon) {
		to++
	}
	return slices.Replace(c, from, to, p)
}

// simplified drops the vertices beyond the horizon, and those whose loss raises
// the curve by at most margin.
func (c polyline) simplified(margin, horizon float64) polyline {
	kept := polyline{c[len(c)-1]}
	c = c[:sort.Search(len(c), func(i int) bool { return c[i].Epsilon > horizon })]
	for len(c) > 0 {
		right, left := kept[len(kept)-1], len(c)-1
		for left > 0 && c[left:].within(margin, c[left-1], right) {
			left--
		}
		kept, c = append(kept, c[left]), c[:left]
	}
	slices.Reverse(kept)
	return kept
}

// within reports whether no vertex lies more than margin below a chord.
func (c polyline) within(margin float64, left, right Point) bool {
	return !slices.ContainsFunc(c, func(p Point) bool { return Between(left, right, p.Epsilon) > p.Delta+margin })
}

// cheapest is the first vertex of least cost.
func (c polyline) cheapest() Point {
	if c[len(c)-1].Delta == 0 {
		return c.last()
	}
	return slices.MinFunc(c[:len(c)-1], func(a, b Point) int { return cmp.Compare(a.cost(), b.cost()) })
}
