package graphs

import (
	"cmp"
	"slices"
)

// isMirrored reports whether the links pair off, each with a reverse of the same weight.
func (l *linkList) isMirrored() bool {
	type arc struct {
		low, high int32
		weight    float64
	}
	var up, down []arc
	for at, link := range l.links {
		if link.Source < link.Target {
			up = append(up, arc{link.Source, link.Target, l.weights[at]})
		} else if link.Source > link.Target {
			down = append(down, arc{link.Target, link.Source, l.weights[at]})
		}
	}
	compare := func(a, b arc) int {
		return cmp.Or(cmp.Compare(a.low, b.low), cmp.Compare(a.high, b.high), cmp.Compare(a.weight, b.weight))
	}
	slices.SortFunc(up, compare)
	slices.SortFunc(down, compare)
	return slices.Equal(up, down)
}

// keepAscending keeps one link of each mirrored pair.
func (l *linkList) keepAscending() {
	kept := 0
	for at, link := range l.links {
		if link.Source <= link.Target {
			l.move(kept, at)
			kept++
		}
	}
	l.links, l.weights, l.twoWay = l.links[:kept], l.weights[:kept], l.twoWay[:kept]
}
