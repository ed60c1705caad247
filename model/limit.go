package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/model/conic"
)

// A Limit restricts the weights of a problem. It names a weight by its link: the sensor
// target multiplies what it hears from source by it, and source is target for a sensor's own.
// A missing bound is ±Inf. See [Problem.WithLimits] and [Builder.Limit].
type Limit struct {
	add func(n *Network, l *limits) error
}

// Term is Coef times the weight that Target puts on Source.
type Term struct {
	Source, Target string
	Coef           float64
}

// Nonnegative lets no weight of B or P be below 0.
func Nonnegative() Limit { return BoundAll(0, inf) }

// KeepSums has each sensor's weights, on anchors and sensors together, sum to 1. Anchors
// that all hold one value then give every sensor that value.
func KeepSums() Limit {
	return Limit{func(_ *Network, l *limits) error {
		l.keepsSums = true
		return nil
	}}
}

// Symmetric asks for P = Pᵀ. A link between sensors that works one way only gets no weight.
func Symmetric() Limit {
	return Limit{func(_ *Network, l *limits) error {
		l.symmetric = true
		return nil
	}}
}

// BoundAll keeps every weight, a sensor's own too, from lower to upper.
func BoundAll(lower, upper float64) Limit {
	return Limit{func(_ *Network, l *limits) error {
		l.all = l.all.within(interval{lower, upper})
		return cmp.Or(interval{lower, upper}.check("every weight"), l.all.check("every weight, under all limits together,"))
	}}
}

// Bound keeps one weight from lower to upper.
func Bound(source, target string, lower, upper float64) Limit {
	return Limit{func(n *Network, l *limits) error {
		at, err := n.slotOf(source, target)
		if err != nil {
			return err
		}
		l.bounds[at] = l.boundsOf(at).within(interval{lower, upper})
		return interval{lower, upper}.check(n.describe(at))
	}}
}

// Fix gives one weight its value.
func Fix(source, target string, weight float64) Limit { return Bound(source, target, weight, weight) }

// Forbid keeps target from using what it hears from source.
func Forbid(source, target string) Limit { return Fix(source, target, 0) }

// Row keeps a sum of terms from lower to upper. Its name stands for it in errors. A row
// with the weights of several sensors makes the problem one program, which is far slower.
func Row(name string, lower, upper float64, terms ...Term) Limit {
	terms = slices.Clone(terms)
	return Limit{func(n *Network, l *limits) error {
		row := limitRow{name: fmt.Sprintf("the row %q", name), interval: interval{lower, upper}}
		places := map[slot]int{}
		for _, t := range terms {
			at, err := n.slotOf(t.Source, t.Target)
			if err != nil {
				return fmt.Errorf("%s: %w", row.name, err)
			}
			if !(math.Abs(t.Coef) < conic.Huge) {
				return fmt.Errorf("%w: %s has the coefficient %g", ErrInvalid, row.name, t.Coef)
			}
			if _, seen := places[at]; !seen {
				places[at], row.terms = len(row.terms), append(row.terms, slotTerm{at, 0})
			}
			row.terms[places[at]].coef += t.Coef
		}
		if len(row.terms) == 0 {
			return fmt.Errorf("%w: %s has no terms", ErrInvalid, row.name)
		}
		l.addRow(row)
		return row.check(row.name)
	}}
}

// WithLimits returns the problem under further limits. It shares the network and the target.
func (p *Problem) WithLimits(more ...Limit) (*Problem, error) {
	if err := p.Validate(); err != nil || len(more) == 0 {
		return p, err
	}
	limited := *p
	limited.stated = slices.Concat(p.stated, more)
	limited.limits = &limits{all: anyWeight, bounds: map[slot]interval{}, local: map[int][]limitRow{}, tiesB: map[int]bool{}}
	for _, limit := range limited.stated {
		if limit.add == nil {
			return nil, fmt.Errorf("%w: a limit must come from one of this package's functions", ErrInvalid)
		}
		if err := limit.add(p.Network, limited.limits); err != nil {
			return nil, err
		}
	}
	if err := limited.checkBounds(); err != nil {
		return nil, err
	}
	return &limited, nil
}

// Scope says how far a problem's limits reach, which decides how it can be solved.
type Scope int

// The scopes, each of which includes those before it.
const (
	NoLimits      Scope = iota
	SignsAndSums        // at most [Nonnegative] and [KeepSums], under which P = I is allowed
	WithinSensors       // P1 still falls apart by sensor
	AcrossSensors       // P1 is one program
)

// Scope is that of the problem's limits.
func (p *Problem) Scope() Scope {
	switch l := p.limits; {
	case l == nil:
		return NoLimits
	case l.symmetric || len(l.shared) > 0:
		return AcrossSensors
	case len(l.bounds)+len(l.local) > 0 || l.all != anyWeight && l.all != interval{0, inf}:
		return WithinSensors
	}
	return SignsAndSums
}
