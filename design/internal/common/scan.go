package common

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// A scan's work buys scanTrials runs of full length, and most runs are far shorter.
	scanTrials = 40
	// The compass search halves its step from the first to the last.
	firstStep, lastStep = 0.5, 1.0 / 32
	// mostScanRuns is how many runs with losses are averaged for one pair.
	mostScanRuns = 4
)

// point is a pair in the coordinates of the search: log(ω/(1+β)), which stability bounds,
// and −log(1−β). Equal steps in either change the rounds by like factors.
type point struct{ relaxation, momentum float64 }

func (p point) pair() pair {
	beta := 1 - math.Exp(-p.momentum)
	return pair{omega: (1 + beta) * math.Exp(p.relaxation), beta: beta}
}

// scan searches for a pair by probe runs, for weights whose eigenvalues do not foretell
// their speed: those that are far from symmetric, and any that lose messages.
type scan struct {
	system  *system
	trial   trial
	runs    int
	left    float64 // the rounds that may still be run
	tried   map[point]bool
	best    point
	outcome outcome // of best
}

// search returns the best pair without momentum and, with memory, the best with it.
func (t *tuner) search(ctx context.Context, sys *system, work float64) ([]candidate, error) {
	s := scan{system: sys, runs: 1, left: work / sys.entries(), tried: map[point]bool{}, outcome: outcome{rounds: math.Inf(1)}}
	s.trial = t.trial(s.left / scanTrials)
	if t.Drop > 0 {
		s.runs = mostScanRuns
	}
	var kept float64 // for the search with momentum
	if t.Memory {
		kept = s.left * 2 / 3
	}
	s.left -= kept
	if err := s.relax(ctx); err != nil {
		return nil, err
	}
	found := []candidate{{sys.iteration(s.best.pair()), s.outcome}}
	if !t.Memory {
		return found, nil
	}
	s.left = max(s.left, 0) + kept
	if err := s.accelerate(ctx); err != nil {
		return nil, err
	}
	if s.best.momentum != 0 {
		found = append(found, candidate{sys.iteration(s.best.pair()), s.outcome})
	}
	return found, nil
}

// relax finds ω for β = 0. It starts from 1, and from just under 2/‖L‖∞, which is stable if
// the spectrum is real and positive, and halves that until some run converges.
func (s *scan) relax(ctx context.Context) error {
	if _, err := s.try(ctx, point{}); err != nil {
		return err
	}
	safe := math.Log(1.9 / s.system.norm())
	for halvings := range 10 {
		if _, err := s.try(ctx, point{relaxation: safe - float64(halvings)*math.Ln2}); err != nil {
			return err
		}
		if vec.Finite(s.outcome.rounds) {
			break
		}
	}
	return s.compass(ctx, []point{{1, 0}, {-1, 0}}, firstStep/2, 2*lastStep)
}

// accelerate moves both numbers. The fast pairs lie along a ridge on which ω falls as
// β rises, so the directions include slanted ones.
func (s *scan) accelerate(ctx context.Context) error {
	directions := []point{{0, 1}, {-0.25, 1}, {-1, 1}, {0.5, 0}, {-0.5, 0}, {0, -1}, {0.25, -1}, {1, -1}}
	return s.compass(ctx, directions, firstStep, lastStep)
}

// compass is direct search (Kolda, Lewis and Torczon, 2003): it follows each direction
// for as long as that helps, and halves the step when none does.
func (s *scan) compass(ctx context.Context, directions []point, step, last float64) error {
	for step >= last && vec.Finite(s.outcome.rounds) {
		from := s.best
		for _, d := range directions {
			for better := true; better; {
				var err error
				better, err = s.try(ctx, point{s.best.relaxation + step*d.relaxation, s.best.momentum + step*d.momentum})
				if err != nil {
					return err
				}
			}
		}
		if s.best == from {
			step /= 2
		}
	}
	return nil
}

// try runs a new point if there is work left, and reports whether it is the best so far.
func (s *scan) try(ctx context.Context, p point) (bool, error) {
	if s.tried[p] || s.left <= 0 || p.pair().beta <= -1 {
		return false, nil
	}
	s.tried[p] = true
	t, toBeat := s.trial, s.outcome.cost(moderateProbePeak)
	if s.outcome.settled {
		t.horizon = min(t.horizon, int(1.25*toBeat)+2)
	}
	o, err := t.mean(ctx, s.system.iteration(p.pair()), s.runs, min(s.trial.horizon, int(repeatWork/4/s.system.entries())))
	s.left -= float64(o.ran)
	if err != nil || !(o.cost(moderateProbePeak) < toBeat) {
		return false, err
	}
	s.best, s.outcome = p, o
	return true, nil
}
