package front

import (
	"slices"
	"sort"
)

type point struct{ epsilon, delta float64 }

func (p point) cost() float64 { return p.delta / (1 - p.epsilon) }

// chord is the line through two points, the first to the left of the second.
func chord(left, right point) line {
	slope := (left.delta - right.delta) / (right.epsilon - left.epsilon)
	return line{intercept: right.delta + slope*right.epsilon, slope: slope}
}

// between interpolates. Unlike chord it stays accurate for points close together.
func between(left, right point, epsilon float64) float64 {
	return right.delta + (left.delta-right.delta)*((right.epsilon-epsilon)/(right.epsilon-left.epsilon))
}

// polyline is a convex curve from ε = 0 to (1, 0), by rising ε.
type polyline []point

func (c polyline) at(epsilon float64) float64 {
	right := 1 + sort.Search(len(c)-2, func(i int) bool { return c[i+1].epsilon >= epsilon })
	return between(c[right-1], c[right], epsilon)
}

// last is the vertex before (1, 0). No point of the curve costs less.
func (c polyline) last() point { return c[len(c)-2] }

// lowered returns the convex hull of c and p, in c's storage.
func (c polyline) lowered(p point) polyline {
	if !(p.epsilon < 1 && p.delta < c.at(p.epsilon)) {
		return c
	}
	at := sort.Search(len(c), func(i int) bool { return c[i].epsilon >= p.epsilon })
	from, to := at, at
	if c[to].epsilon == p.epsilon {
		to++
	}
	for from > 1 && c[from-1].delta >= between(c[from-2], p, c[from-1].epsilon) {
		from--
	}
	for to < len(c)-1 && c[to].delta >= between(p, c[to+1], c[to].epsilon) {
		to++
	}
	return slices.Replace(c, from, to, p)
}

// simplified drops the vertices beyond the horizon, and those whose loss raises
// the curve by at most margin.
func (c polyline) simplified(margin, horizon float64) polyline {
	kept := polyline{c[len(c)-1]}
	c = c[:sort.Search(len(c), func(i int) bool { return c[i].epsilon > horizon })]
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
func (c polyline) within(margin float64, left, right point) bool {
	return !slices.ContainsFunc(c, func(p point) bool { return between(left, right, p.epsilon) > p.delta+margin })
}
