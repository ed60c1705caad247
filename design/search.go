package design

import (
	"context"
	"math"

	"github.com/hdc/hdc/design/internal/steadystate"
	"github.com/hdc/hdc/internal/rounds"
)

// The search goes in passes, each with passGrowth times the work of the one before, and each from
// the best so far. Effort only adds passes, so more of it can lose nothing that less would find.
const (
	passGrowth = 3.0
	// The first pass has firstPass of the full work, and the last at most Effort times lastPass.
	// One more follows only if that has left less than leap of the rounds of exact weights.
	firstPass, lastPass, leap = 1.0 / 81, 1.0 / 3, 0.6
	// From leastPasses on, a pass that gains less than leastGain/Effort of the rounds is the last. For
	// the error, which varies more, that is errorGain times as much.
	leastPasses, leastGain, errorGain = 3, 0.07, 2
	// The line without memory ends once that with it is farAhead times as fast.
	farAhead = 1.5
)

// wholePassSlack keeps rounding from taking a pass away.
const wholePassSlack = 1e-9

// search is a design under way.
type search struct {
	Options
	aim    *steadystate.Aim
	faults rounds.Channel // on the aim's network

	origins archive    // all starts, whether or not they settle or obey the options
	start   *candidate // the one that the result is compared with
	archive archive

	descents uint64 // counts those that were run
	skipped  bool   // whether one was left out, as too short for the network
	progress
}

// A line is the passes with memory, or those without. The line without sees nothing of the
// other, so it finds what it would without Options.Memory.
type line struct {
	memory bool
	passes int // that could afford a descent
	done   bool
	// Where the last descent for less error ended, and that on exact weights if they do not settle.
	inexact, unsettled *candidate
}

func (l *line) view(s *search) archive {
	return s.archive.with(func(c *candidate) bool { return l.memory || !c.weights.HasMemory() })
}

func (s *search) goal() goal { return goal{float64(s.MaxRounds), s.MaxError} }

func (s *search) choice(among archive) *candidate { return among.choose(s.goal(), s.start) }

// improve runs passes until they stop gaining, or the effort is spent.
func (s *search) improve(ctx context.Context) error {
	lines := []*line{{}}
	if s.Memory {
		lines = append(lines, &line{memory: true})
	}
	most := s.Effort * lastPass
	first := min(firstPass, most)
	passes := 1 + int(math.Log(most/first)/math.Log(passGrowth)+wholePassSlack)
	for pass := range passes + 1 {
		share := first * math.Pow(passGrowth, float64(pass))
		s.begin(s.name, descentShare/float64(passes+1))
		for _, l := range lines {
			if l.done {
				continue
			}
			if err := s.advance(ctx, l, share, passes-1-pass); err != nil {
				return err
			}
		}
		if plain, best := s.choice(lines[0].view(s)), s.choice(s.archive); plain != nil && lines[0].passes >= 2 {
			lines[0].done = lines[0].done || best.excessError() <= plain.excessError() && farAhead*best.slowness() < plain.slowness() && best.fits
		}
	}
	return nil
}

// advance makes one pass on a line, with a share of the full work, and decides whether it is the last.
func (s *search) advance(ctx context.Context, l *line, share float64, passesLeft int) error {
	before, descents := s.choice(l.view(s)), s.descents
	if err := s.pass(ctx, l, share, false); err != nil {
		return err
	}
	if s.descents > descents {
		l.passes++
	}
	after := s.choice(l.view(s))
	hasStalled := l.passes >= leastPasses+s.extraPasses() && !s.hasGained(before, after) && s.planMending(l) == nil
	hasLeapt := before != nil && after.fits && after.slowness() < leap*before.slowness()
	if l.done = hasStalled || passesLeft < 0 || passesLeft == 0 && !hasLeapt; l.done {
		return s.pass(ctx, l, share, true)
	}
	return nil
}

func (s *search) pass(ctx context.Context, l *line, share float64, atTheEnd bool) error {
	for _, stage := range stages {
		if stage.isLast != atTheEnd {
			continue
		}
		if r := stage.plan(s, l); r != nil {
			s.name = stage.name
			if err := s.descend(ctx, *r, l, share); err != nil {
				return err
			}
		}
	}
	return nil
}

// hasGained reports whether a pass has improved the choice by enough to be worth a longer one.
func (s *search) hasGained(before, after *candidate) bool {
	if before == nil || after == nil || !s.goal().isMetBy(after) {
		return true
	}
	gain := leastGain / max(1, s.Effort)
	lowersError := s.MaxError == 0 && !before.fits
	if lowersError {
		return after.excessError() > largeError*s.aim.Unit || after.inaccuracy() < (1-errorGain*gain)*before.inaccuracy()
	}
	return after.slowness() < (1-gain)*before.slowness()
}

// extraPasses is how many more an Effort above 1 pays for.
func (s *search) extraPasses() int {
	return int(math.Log(max(1, s.Effort))/math.Log(passGrowth) + wholePassSlack)
}
