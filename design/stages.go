package design

import (
	"cmp"
	"math"
)

// A stage is one kind of descent. In each pass it looks at the archive, and says from which
// weights to descend toward what; it may say none. The zero goal keeps the limit.
type stage struct {
	name string
	plan func(s *search, l *line) *route
	// isLast keeps it for the end of a line.
	isLast bool
}

// A route is one descent.
type route struct {
	origin *candidate
	toward goal
}

var stages = [...]stage{
	{name: "exact weights", plan: (*search).planMending},
	{name: "fewer rounds", plan: (*search).planExact},
	{name: "less error", plan: (*search).planAccuracy},
	{name: "fewer rounds", plan: (*search).planWithinGoal},
	{name: "less error", plan: (*search).planNearMiss, isLast: true},
	{name: "fewer rounds", plan: (*search).planWithinError, isLast: true},
}

const (
	// On most networks ampleCrossings times the least rounds leave room for useful weights.
	ampleCrossings, fewestAmple = 5, 40
	// A descent can bring weights within a bound on the rounds from farthest times as many.
	farthest = 30
	// A descent for less error may take moreRounds times the rounds that it has.
	moreRounds = 2
	// A descent whose error is lostError times that of the choice is given up.
	lostError = 1.5
	// Weights that have not settled in mendingPasses are given up.
	mendingPasses = 4
)

// planMending looks for exact weights that settle, from a start that does not, and then from where it got.
func (s *search) planMending(l *line) *route {
	unsettled := s.origins.with(func(c *candidate) bool { return c.fits })
	if len(unsettled) == 0 || len(l.view(s).withinError(0)) > 0 || s.Safe || l.passes >= mendingPasses+s.extraPasses() {
		return nil
	}
	return &route{cmp.Or(l.unsettled, unsettled[0]), goal{}}
}

// planExact hastens the fastest exact weights, unless they are far from being the result.
func (s *search) planExact(l *line) *route {
	view := l.view(s)
	origin := view.withinError(0).fastest()
	if origin == nil || origin.slowness() <= float64(s.aim.LeastRounds) {
		return nil
	}
	if choice := s.choice(view); !choice.fits && l.passes >= leastPasses && origin.rounds() > 2*max(choice.rounds(), s.goal().maxRounds) {
		return nil
	}
	return &route{origin, goal{}}
}

// planAccuracy lowers the error within some rounds. It begins at the most accurate weights that
// it can hope to bring within them, and goes on from where it got, even across a plateau.
func (s *search) planAccuracy(l *line) *route {
	view := l.view(s)
	choice := s.choice(view)
	if choice == nil || choice.fits || s.MaxError > 0 && s.goal().isMetBy(choice) {
		return nil
	}
	bound := s.start.rounds()
	if s.goal() != (goal{}) {
		bound = cmp.Or(s.goal().maxRounds, math.Inf(1))
	}
	origin := cmp.Or(view.withinRounds(farthest*bound).mostAccurate(), choice)
	if l.inexact != nil {
		if origin = choice; choice.isStart || l.inexact.inaccuracy() < lostError*choice.inaccuracy() {
			origin = l.inexact
		}
	}
	// Many steps on few rounds do more than few on many.
	enough := max(ampleCrossings*float64(s.aim.LeastRounds), fewestAmple)
	if origin.rounds() <= bound {
		enough = max(enough, moreRounds*origin.rounds())
	}
	if s.MaxRounds > 0 && choice.rounds() > bound/moreRounds {
		enough = bound
	}
	return &route{origin, goal{maxRounds: min(bound, enough)}}
}

// planWithinGoal lowers the rounds within the error that the goal allows.
func (s *search) planWithinGoal(l *line) *route {
	choice := s.choice(l.view(s))
	if s.MaxError == 0 || choice == nil || !s.goal().isMetBy(choice) || choice.rounds() <= 1 {
		return nil
	}
	return &route{choice, s.goal()}
}

// planWithinError, with no goal, lowers the rounds at about the least error that was found.
func (s *search) planWithinError(l *line) *route {
	view := l.view(s)
	choice := s.choice(view)
	if s.goal() != (goal{}) || choice == nil || choice.fits || choice.rounds() <= 1 {
		return nil
	}
	least := view.withinRounds(s.start.rounds()).mostAccurate().excessError()
	return &route{choice, goal{maxError: max(min(sameError*least, s.start.SteadyStateError), choice.excessError())}}
}

// planNearMiss goes on from weights that are more accurate than the choice, but take too many rounds.
func (s *search) planNearMiss(l *line) *route {
	choice := s.choice(l.view(s))
	if s.MaxRounds == 0 || l.inexact == nil || choice == nil || sameError*l.inexact.inaccuracy() >= choice.inaccuracy() {
		return nil
	}
	return &route{l.inexact, s.goal()}
}
