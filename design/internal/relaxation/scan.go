package relaxation

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

const (
	// A scan's work buys scanTrials runs of full length, and most runs are far shorter.
	scanTrials = 40
	// The search for ω alone may halve its start, and halves its step in log ω.
	mostHalvings        = 12
	firstStep, lastStep = 1.0 / 4, 1.0 / 64
	// margin is a step in log ω that leads clear of the edge of stability.
	margin = 0.03
	// momentumStep is the first step in −log(1−β).
	momentumStep = 0.5
	// cautiousShare of the best −log(1−β) gives a pair to fall back on.
	cautiousShare = 0.8
	// The simplex stops after `patience` steps that gain less than leastGain of the rounds.
	leastGain, patience = 0.005, 8
	// mostScanRuns is how many runs with faults judge one pair.
	mostScanRuns = 3
)

// point is a pair in the coordinates of the search: log(ω/(1+β)), which stability bounds,
// and −log(1−β). Equal steps in either change the rounds by like factors.
type point struct{ relaxation, momentum float64 }

func (p point) pair() pair {
	beta := 1 - math.Exp(-p.momentum)
	return pair{omega: (1 + beta) * math.Exp(p.relaxation), beta: beta}
}

// scan searches for a pair by probe runs, for weights whose eigenvalues do not foretell
// their speed: those that are far from symmetric, and any on a faulty channel.
type scan struct {
	system  *system
	trial   rounds.Trial
	runs    int
	left    float64 // the rounds that may still be run
	costs   map[point]float64
	best    point
	outcome rounds.Outcome // of best
}

// search returns the best pair without momentum, the best with it, and a cautious one.
func (t *tuner) search(ctx context.Context, sys *system, work float64) ([]candidate, error) {
	s := scan{system: sys, runs: 1, left: work / sys.entries(), costs: map[point]float64{}, outcome: rounds.Outcome{Rounds: math.Inf(1)}}
	s.trial = t.trial(s.left / scanTrials)
	if !t.Channel.IsPerfect() {
		s.runs = mostScanRuns
	}
	var kept float64 // for the search with momentum
	if t.Memory {
		kept = s.left * 3 / 4
	}
	s.left -= kept
	s.relax(ctx)
	points := []point{s.best}
	if t.Memory {
		s.left = max(s.left, 0) + kept
		s.accelerate(ctx)
		points = append(points, s.best)
	}
	if !s.outcome.Settled || !t.Channel.IsPerfect() {
		// Short runs can miss slow growth, and a few runs rare bursts.
		points = append(points, point{s.best.relaxation - margin, s.best.momentum * cautiousShare})
	}
	var found []candidate
	for _, p := range slices.Compact(points) {
		o := rounds.Outcome{Rounds: math.Inf(1)}
		if cost, tried := s.costs[p]; tried {
			o.Rounds = cost
		}
		found = append(found, candidate{sys.iteration(p.pair()), o})
	}
	return found, ctx.Err()
}

// relax finds ω for β = 0. It starts from 1, and from just under 2/‖L‖∞, which is stable if
// the spectrum is real and positive, and halves that until some run converges. Then it
// steps either way, and halves the step when neither helps.
func (s *scan) relax(ctx context.Context) {
	s.cost(ctx, point{})
	safe := math.Log(1.9 / s.system.norm())
	for range mostHalvings {
		s.cost(ctx, point{relaxation: safe})
		if vec.Finite(s.outcome.Rounds) {
			break
		}
		safe -= math.Ln2
	}
	for step := firstStep; step >= lastStep && vec.Finite(s.outcome.Rounds); {
		from := s.best
		s.cost(ctx, point{relaxation: from.relaxation + step})
		if s.best == from {
			s.cost(ctx, point{relaxation: from.relaxation - step})
		}
		if s.best == from {
			step /= 2
		}
	}
}

// accelerate moves both numbers. It raises the momentum while that helps, a little inside
// the edge of stability, where the best ω without momentum tends to lie. Then Nelder and
// Mead's simplex, which can follow a narrow ridge, takes over.
func (s *scan) accelerate(ctx context.Context) {
	if !vec.Finite(s.outcome.Rounds) {
		return
	}
	p := point{relaxation: s.best.relaxation - margin}
	for last := math.Inf(1); ; {
		p.momentum += momentumStep
		cost := s.cost(ctx, p)
		if !(cost < last) {
			break
		}
		last = cost
	}
	for _, side := range []float64{1, -1} {
		s.simplex(ctx, point{-2 * margin, side * momentumStep / 2})
	}
}

// simplex searches from the best point and its neighbours at the given offsets.
func (s *scan) simplex(ctx context.Context, offset point) {
	cost := func(x []float64) float64 { return s.cost(ctx, point{x[0], x[1]}) }
	x, y := s.best.relaxation, s.best.momentum
	method := &optimize.NelderMead{InitialVertices: [][]float64{{x, y}, {x + offset.relaxation, y}, {x, y + offset.momentum}}}
	for _, vertex := range method.InitialVertices {
		method.InitialValues = append(method.InitialValues, cost(vertex))
	}
	settings := &optimize.Settings{
		FuncEvaluations: scanTrials,
		Converger:       &optimize.FunctionConverge{Relative: leastGain, Iterations: patience},
	}
	// The scan keeps the best point, however the search ends.
	_, _ = optimize.Minimize(optimize.Problem{Func: cost}, []float64{x, y}, settings, method)
}

// cost runs a point, and keeps it if it is the best so far. It is +Inf once the work is
// spent or ctx has ended.
func (s *scan) cost(ctx context.Context, p point) float64 {
	if cost, tried := s.costs[p]; tried {
		return cost
	}
	if s.left <= 0 || p.pair().beta <= -1 {
		return math.Inf(1)
	}
	t, toBeat := s.trial, costOf(s.outcome, moderateProbePeak)
	if s.outcome.Settled {
		t.Horizon = min(t.Horizon, int(contention*toBeat)+2)
	}
	it := s.system.iteration(p.pair())
	o, err := t.Median(ctx, it, s.runs, min(s.trial.Horizon, int(repeatWork/mostScanRuns/s.system.entries())))
	if err == nil && costOf(o, moderateProbePeak) < toBeat {
		o, err = t.OrMilder(ctx, it, o)
	}
	if err != nil {
		s.left = 0
		return math.Inf(1)
	}
	s.left -= float64(o.Ran)
	s.costs[p] = costOf(o, moderateProbePeak)
	if s.costs[p] < toBeat {
		s.best, s.outcome = p, o
	}
	return s.costs[p]
}
