package model

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/model/conic"
)

// limits is what a problem's limits come to.
type limits struct {
	all                  interval
	bounds               map[slot]interval
	keepsSums, symmetric bool
	local                map[int][]limitRow // by sensor
	shared               []limitRow
	tiesB                map[int]bool // the sensors with a weight on an anchor in some row
}

// slot is a weight: its sensor, and the place of its source among the nodes that the sensor
// hears. The sensor's own comes after those.
type slot struct {
	sensor, at int
	onAnchor   bool
}

type slotTerm struct {
	slot
	coef float64
}

type limitRow struct {
	name string
	interval
	terms []slotTerm
}

type interval struct{ lower, upper float64 }

var anyWeight = interval{-inf, inf}

func (a interval) within(b interval) interval {
	return interval{max(a.lower, b.lower), min(a.upper, b.upper)}
}

func (a interval) clip(x float64) float64 { return max(a.lower, min(x, a.upper)) }

func (a interval) check(subject string) error {
	if a.lower > a.upper {
		return fmt.Errorf("%w: %s must be at least %g, but at most %g", ErrInvalid, subject, a.lower, a.upper)
	}
	if conic.ValidateBounds(a.lower, a.upper) != nil {
		return fmt.Errorf("%w: %s cannot have the bounds %g and %g", ErrInvalid, subject, a.lower, a.upper)
	}
	return nil
}

func (l *limits) addRow(row limitRow) {
	sensor := row.terms[0].sensor
	if slices.ContainsFunc(row.terms, func(t slotTerm) bool { return t.sensor != sensor }) {
		l.shared = append(l.shared, row)
	} else {
		l.local[sensor] = append(l.local[sensor], row)
	}
	for _, t := range row.terms {
		l.tiesB[t.sensor] = l.tiesB[t.sensor] || t.onAnchor
	}
}

func (l *limits) boundsOf(at slot) interval {
	if own, has := l.bounds[at]; has {
		return own.within(l.all)
	}
	return l.all
}

func (n *Network) slotAt(i, at int) slot {
	return slot{i, at, at < len(n.Hears(i)) && int(n.Hears(i)[at]) < n.anchors}
}

func (n *Network) slotOf(source, target string) (slot, error) {
	sensor, position, err := n.link(source, target)
	switch {
	case err != nil:
		return slot{}, err
	case position < 0:
		return n.slotAt(sensor, len(n.Hears(sensor))), nil
	}
	return n.slotAt(sensor, position-n.start[sensor]), nil
}

// source is the node whose state a weight multiplies.
func (n *Network) source(s slot) int {
	if heard := n.Hears(s.sensor); s.at < len(heard) {
		return int(heard[s.at])
	}
	return n.anchors + s.sensor
}

// mirror finds the weight of P that stands across the diagonal from another.
func (n *Network) mirror(s slot) (slot, bool) {
	other := n.source(s) - n.anchors
	if other == s.sensor {
		return s, true
	}
	at, found := slices.BinarySearch(n.Hears(other), int32(n.anchors+s.sensor))
	return slot{sensor: other, at: at}, found
}

func (n *Network) describe(s slot) string {
	return fmt.Sprintf("the weight from %q to %q", n.Name(n.source(s)), n.SensorName(s.sensor))
}

// WeightBounds gives the bounds on the weight of sensor i for the node at a place in
// Hears(i). The place after the last stands for its own state.
func (p *Problem) WeightBounds(i, at int) (lower, upper float64) {
	bounds := p.boundsAt(i, at)
	return bounds.lower, bounds.upper
}

func (p *Problem) boundsAt(i, at int) interval {
	l := p.limits
	if l == nil {
		return anyWeight
	}
	if len(l.bounds) == 0 && !l.symmetric {
		return l.all
	}
	s := p.slotAt(i, at)
	bounds := l.boundsOf(s)
	if !l.symmetric || s.onAnchor {
		return bounds
	}
	if mirror, exists := p.mirror(s); exists {
		return bounds.within(l.boundsOf(mirror))
	}
	return bounds.within(interval{})
}

// checkBounds finds the bounds that cross only when all limits are taken together.
func (p *Problem) checkBounds() error {
	if p.Scope() == SignsAndSums {
		return nil
	}
	for i := range p.Sensors() {
		for at := range len(p.Hears(i)) + 1 {
			if bounds := p.boundsAt(i, at); bounds.lower > bounds.upper {
				return bounds.check(p.describe(p.slotAt(i, at)) + ", under all limits together,")
			}
		}
	}
	return nil
}

// rowsOf lists the rows within sensor i, its sum first.
func (p *Problem) rowsOf(i int) []limitRow {
	if !p.limits.keepsSums {
		return p.limits.local[i]
	}
	sum := limitRow{name: fmt.Sprintf("the sum of %q", p.SensorName(i)), interval: interval{1, 1}}
	for at := range len(p.Hears(i)) + 1 {
		sum.terms = append(sum.terms, slotTerm{p.slotAt(i, at), 1})
	}
	return append([]limitRow{sum}, p.limits.local[i]...)
}
