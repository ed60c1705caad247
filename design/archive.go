package design

import (
	"cmp"
	"math"
	"slices"
)

// spares is how many candidates must beat one before it is dropped. A full measurement may
// refute some of them.
const spares = 4

// archive is the one record of the search. All its candidates settle, and obey the options.
type archive []*candidate

// add keeps the starts for good, since the guarantees rest on them.
func (a *archive) add(c *candidate) {
	all := append(*a, c)
	*a = all.with(func(c *candidate) bool {
		return c.isStart || len(all.with(func(other *candidate) bool { return other.beats(c) && !c.beats(other) })) < spares
	})
}

// with lists the candidates that pass a test.
func (a archive) with(test func(*candidate) bool) archive {
	return slices.DeleteFunc(slices.Clone(a), func(c *candidate) bool { return !test(c) })
}

func (a archive) withinRounds(most float64) archive {
	return a.with(func(c *candidate) bool { return c.rounds() <= math.Ceil(most) })
}

func (a archive) withinError(most float64) archive {
	return a.with(func(c *candidate) bool { return c.excessError() <= most })
}

// fastest and the other choices give the earliest of equals, and nil if the archive is empty.
func (a archive) fastest() *candidate {
	return a.least((*candidate).slowness, (*candidate).excessError)
}

func (a archive) mostAccurate() *candidate {
	return a.least((*candidate).inaccuracy, (*candidate).slowness)
}

func (a archive) least(first, second func(*candidate) float64) *candidate {
	if len(a) == 0 {
		return nil
	}
	return slices.MinFunc(a, func(c, d *candidate) int {
		return cmp.Or(cmp.Compare(first(c), first(d)), cmp.Compare(second(c), second(d)))
	})
}

// goal bounds one of the two figures, and so ranks candidates by the other. The zero value bounds neither.
type goal struct{ maxRounds, maxError float64 }

func (g goal) isMetBy(c *candidate) bool {
	return (g.maxRounds == 0 || c.rounds() <= g.maxRounds) && (g.maxError == 0 || c.excessError() <= g.maxError)
}

// choose gives the best candidate for a goal, or else the one that comes nearest. If the start
// meets the goal, the choice is no worse than it. With no goal the choice has no more error
// than the start, and is no slower unless it is exact.
func (a archive) choose(g goal, start *candidate) *candidate {
	mostRounds, mostError := math.Inf(1), math.Inf(1)
	if slices.Contains(a, start) && g.isMetBy(start) {
		mostRounds, mostError = start.rounds(), start.excessError()
	}
	meeting := a.with(g.isMetBy)
	switch {
	case g.maxRounds > 0:
		return cmp.Or(meeting.withinError(mostError).mostAccurate(), a.least((*candidate).rounds, (*candidate).excessError))
	case g.maxError > 0:
		return cmp.Or(meeting.withinRounds(mostRounds).fastest(), a.nearlyMostAccurate((*candidate).excessError))
	}
	if exact := a.withinError(0); len(exact) > 0 && mostError > 0 {
		return exact.fastest()
	}
	return a.withinRounds(mostRounds).withinError(mostError).nearlyMostAccurate((*candidate).inaccuracy)
}

// nearlyMostAccurate is the fastest of those with about the least of some error.
func (a archive) nearlyMostAccurate(errorOf func(*candidate) float64) *candidate {
	if len(a) == 0 {
		return nil
	}
	enough := sameError * errorOf(a.least(errorOf, errorOf))
	return a.with(func(c *candidate) bool { return errorOf(c) <= enough }).fastest()
}
