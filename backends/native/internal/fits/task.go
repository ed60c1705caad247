package fits

import (
	"math"

	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// task takes one fit to the answer of one query.
type task struct {
	lane
	polisher *polisher // nil when polishing is off

	answer    incumbent // for the query as asked
	stage     incumbent // for the query with the present tie price
	prices    []float64 // the tie prices still to come
	targetGap float64   // the gap that polishing aims for

	steps      int // in this stage
	nextPolish int
	iterations int
	guessed    uint64 // the fingerprint of the last vertex tried
	guessedAt  int
	candidate  conic.FitSolution
}

// begin reports whether there is anything left to do. If warm, the answer to
// the last query is the starting point.
func (t *task) begin(q conic.Query, warm bool) bool {
	t.install(math.IsInf(q.Budget, 1))
	q = scaling.Query(q, t.gScale, t.wScale)
	q.Budget, q.Price = min(q.Budget, maxBudget), min(q.Price, scaling.MaxPrice(&t.fit))
	t.targetGap, t.iterations = min(q.Tol, polishedGap*vec.Norm1(t.fit.W)), 0
	t.prices = nil
	if q.LeastNorm && q.Price == 0 {
		t.prices = tiePrices
	}
	if warm {
		t.copyToCandidate(&t.stage)
	} else {
		t.candidate.Reset(&t.fit)
		for k, w := range t.fit.W {
			t.candidate.Y[k] = math.Copysign(1, w)
		}
	}
	t.answer.reset(&t.fit, q)
	return t.beginStage(warm)
}

func (t *task) copyToCandidate(from *incumbent) {
	t.candidate.P, t.candidate.Y = append(t.candidate.P[:0], from.p...), append(t.candidate.Y[:0], from.y...)
}

// beginStage starts the next price from the candidate.
func (t *task) beginStage(warm bool) bool {
	q := t.answer.query
	if len(t.prices) > 0 {
		q.Price, t.prices = t.prices[0], t.prices[1:]
	}
	t.stage.reset(&t.fit, q)
	t.steps, t.nextPolish, t.guessed, t.guessedAt = 0, firstPolish, 0, 0
	if warm || t.signsAreGoodStart(q) {
		t.write(t.candidate.P, t.candidate.Y)
	}
	t.startEpoch(q)
	t.stage.update(&t.fit, &t.candidate)
	done := t.stage.gap() <= t.targetGap
	if !done && warm && t.polisher != nil {
		done = t.polish()
	}
	if done {
		return t.endStage()
	}
	return true
}

// signsAreGoodStart reports whether the first multipliers, the signs of w, show that the
// budget can barely remove the residual. Only then are they a good start.
func (t *task) signsAreGoodStart(q conic.Query) bool {
	return !t.fit.Euclidean && vec.Norm1(t.fit.W) > signStartShare*q.Budget*vec.MaxAbsOfColumns(t.fit.G, t.fit.Cols, t.candidate.Y)
}

// check follows every stepsPerCheck steps, and reports whether to go on.
func (t *task) check() bool {
	t.steps += stepsPerCheck
	t.iterations += stepsPerCheck
	solved := t.tryVertex()
	if solved {
		return t.endStage()
	}
	if t.polisher == nil || t.polishIsDue() {
		t.read(&t.candidate)
		t.stage.update(&t.fit, &t.candidate)
		done := t.stage.gap() <= t.targetGap
		if !done {
			done = t.polish()
		}
		if done || t.iterations >= stepLimit {
			return t.endStage()
		}
		t.nextPolish = 2 * t.steps
	}
	t.restartIfDue(t.stage.query, t.steps)
	return true
}

func (t *task) polishIsDue() bool {
	return t.steps >= t.nextPolish && (t.steps >= latePolish || t.fit.Euclidean || !t.onBoundary())
}

// tryVertex reports whether a new guess at the optimal vertex ends the stage.
func (t *task) tryVertex() bool {
	if t.polisher == nil || t.fit.Euclidean {
		return false
	}
	finder := &t.polisher.vertex
	guess, square := finder.guess(&t.lane)
	// A system of order n costs about as much as n/4 steps.
	if !square || guess == t.guessed || t.steps-t.guessedAt < len(finder.support)/4 {
		return false
	}
	t.guessed, t.guessedAt = guess, t.steps
	t.iterations++
	if finder.solve(&t.lane, t.stage.query, &t.candidate) {
		t.stage.update(&t.fit, &t.candidate)
	}
	return t.stage.gap() <= t.targetGap
}

// polish improves on the candidate if it may, and reports whether the stage is
// then within the tolerance.
func (t *task) polish() bool {
	if t.polisher == nil {
		return t.stage.gap() <= t.stage.query.Tol
	}
	// In a small fit, changing one variable at a time costs less than Newton's method.
	if min(t.fit.Rows, t.fit.Cols) <= smallRank && !t.fit.Euclidean {
		t.refine()
	}
	if t.stage.gap() <= t.targetGap {
		return true
	}
	t.iterations += t.polisher.polish(&t.lane, &t.candidate, &t.stage, t.targetGap, min(1+t.steps/(2*firstPolish), maxEffort))
	// A stage that may end must be refined first: on a nearly flat front, a gap
	// within the tolerance still leaves ‖p‖₁ far from the optimum's.
	mayEnd := t.stage.gap() <= t.stage.query.Tol
	if t.stage.gap() > t.targetGap && (mayEnd || t.steps >= firstPolish) {
		t.refine()
	}
	return t.stage.gap() <= t.stage.query.Tol
}

func (t *task) refine() {
	t.iterations += t.polisher.refiner.refine(&t.fit, &t.stage, t.targetGap)
}

// endStage reports whether a lower price is needed, and has work to do.
func (t *task) endStage() bool {
	t.mergeStage()
	enough := max(t.targetGap, min(t.answer.query.Tol, stageGapFactor*t.stage.gap()))
	if t.answer.gap() <= enough || len(t.prices) == 0 || t.iterations >= stepLimit {
		return false
	}
	return t.beginStage(true)
}

// mergeStage lets the stage's best count towards the answer.
func (t *task) mergeStage() {
	t.copyToCandidate(&t.stage)
	t.answer.update(&t.fit, &t.candidate)
}

// finish writes the answer in the fit's own units.
func (t *task) finish(s *conic.FitSolution) {
	s.Reset(&t.fit)
	for j, p := range t.answer.p {
		if p != 0 {
			s.P[j] = p * (t.gScale / t.wScale)
		}
	}
	copy(s.Y, t.answer.y)
	s.Iterations = t.iterations
}
