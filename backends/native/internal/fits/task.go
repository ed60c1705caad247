package fits

import (
	"math"

	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

const (
	stepsPerCheck = 24
	firstPolish   = 144 // steps; the wait doubles after each failure
	// Where the budget binds in a linear fit, Newton's method needs so many
	// systems that it pays to wait longer for a vertex.
	patientPolish = 2000
	mostEffort    = 8
	stepLimit     = 200_000
	// polishedGap is the share of ‖w‖ at which polishing has nothing left to add.
	polishedGap = 1e-10
)

// tiePrices are charged in turn for ‖p‖₁ to single out the least-norm optimum.
// A price below the fit's last slope changes nothing else.
var tiePrices = []float64{1e-2, 1e-4, 1e-6, 0}

// task takes one fit to the answer of one query.
type task struct {
	lane
	polisher *polisher // nil when polishing is off

	answer record    // for the query as asked
	stage  record    // for the query with the present tie price
	prices []float64 // the tie prices still to come
	fine   float64   // the gap that polishing aims for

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
	q.Budget, q.Price = min(q.Budget, 1e100), min(q.Price, 4*float64(t.fit.Rows)) // steeper than any column
	t.fine, t.iterations = min(q.Tol, polishedGap*vec.Norm1(t.fit.W)), 0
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

func (t *task) copyToCandidate(from *record) {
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
	if warm || t.staysFar(q) {
		t.write(t.candidate.P, t.candidate.Y)
	}
	t.aim(q)
	t.stage.offer(&t.fit, &t.candidate)
	if t.stage.gap() <= t.fine || warm && t.polisher != nil && t.polish() {
		return t.endStage()
	}
	return true
}

// staysFar reports whether the first multipliers, the signs of w, show that the
// budget can barely remove the residual. Only then are they a good start.
func (t *task) staysFar(q conic.Query) bool {
	const barely = 0.9
	return !t.fit.Euclidean && vec.Norm1(t.fit.W) > barely*q.Budget*vec.MaxAbsOfColumns(t.fit.G, t.fit.Cols, t.candidate.Y)
}

// check follows every stepsPerCheck steps, and reports whether to go on.
func (t *task) check() bool {
	t.steps += stepsPerCheck
	t.iterations += stepsPerCheck
	if t.tryVertex() {
		return t.endStage()
	}
	if t.polisher == nil || t.polishIsDue() {
		t.read(&t.candidate)
		t.stage.offer(&t.fit, &t.candidate)
		if t.stage.gap() <= t.fine || t.polish() || t.iterations >= stepLimit {
			return t.endStage()
		}
		t.nextPolish = 2 * t.steps
	}
	t.restartIfDue(t.stage.query, t.steps)
	return true
}

func (t *task) polishIsDue() bool {
	return t.steps >= t.nextPolish && (t.steps >= patientPolish || t.fit.Euclidean || !t.onBoundary())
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
		t.stage.offer(&t.fit, &t.candidate)
	}
	return t.stage.gap() <= t.fine
}

// polish improves on the candidate if it may, and reports whether the stage is
// then within the tolerance.
func (t *task) polish() bool {
	if t.polisher != nil {
		t.iterations += t.polisher.polish(&t.lane, &t.candidate, &t.stage, t.fine, min(1+t.steps/(2*firstPolish), mostEffort))
	}
	return t.stage.gap() <= t.stage.query.Tol
}

// endStage reports whether a lower price is needed, and has work to do.
func (t *task) endStage() bool {
	t.settle()
	enough := max(t.fine, min(t.answer.query.Tol, 4*t.stage.gap()))
	if t.answer.gap() <= enough || len(t.prices) == 0 || t.iterations >= stepLimit {
		return false
	}
	return t.beginStage(true)
}

// settle lets the stage's best count towards the answer.
func (t *task) settle() {
	t.copyToCandidate(&t.stage)
	t.answer.offer(&t.fit, &t.candidate)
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
