package densefit

import (
	"context"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// runStage solves the fit at one price, from the candidate.
func (s *solver) runStage(ctx context.Context) error {
	if s.stage.polished() {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if s.warm && s.polishes && s.polish(0) {
		return nil
	}
	s.startIteration()
	for steps, nextPolish := 0, s.firstPolish(); s.left() > 0; {
		steps += s.iterate()
		if s.tryVertex(steps) {
			return nil
		}
		if err := ctx.Err(); err != nil {
			s.certifyIterate()
			return err
		}
		if s.polishIsDue(steps, nextPolish) {
			s.certifyIterate()
			if s.polish(steps) {
				return nil
			}
			nextPolish = 2 * steps
		}
		s.admm.restartIfDue(s.stage.query, steps)
	}
	return nil
}

func (s *solver) startIteration() {
	if s.warm || s.signsAreGoodStart() {
		s.admm.write(s.candidate.P, s.candidate.Y)
	}
	s.admm.startEpoch(s.stage.query)
	s.vertex.forget()
}

// signsAreGoodStart reports whether the first multipliers, the signs of w, show that the
// budget can barely remove the residual. Only then are they a good start.
func (s *solver) signsAreGoodStart() bool {
	f := &s.fit
	return !f.Euclidean && vec.Norm1(f.W) > signStartShare*s.stage.query.Budget*vec.MaxAbsOfColumns(f.G, f.Cols, s.candidate.Y)
}

// iterate takes the steps up to the next check, and counts them.
func (s *solver) iterate() int {
	steps := min(stepsPerCheck, s.left())
	s.admm.advance(steps)
	s.phases.ADMM += steps
	return steps
}

func (s *solver) certifyIterate() {
	s.admm.read(&s.candidate)
	s.stage.update(&s.fit, &s.candidate)
}

// tryVertex reports whether a new guess at the optimal vertex ends the stage.
func (s *solver) tryVertex(steps int) bool {
	if !s.polishes || s.fit.Euclidean || s.left() == 0 || !s.vertex.guess(&s.admm, steps) {
		return false
	}
	s.phases.ActiveSet++
	if s.vertex.solve(&s.admm, s.stage.query, &s.candidate) {
		s.stage.update(&s.fit, &s.candidate)
	}
	return s.stage.polished()
}

// small reports whether changing one variable at a time costs less than Newton's method.
func (s *solver) small() bool { return min(s.fit.Rows, s.fit.Cols) <= smallRank }

func (s *solver) firstPolish() int {
	if s.fit.Euclidean && s.small() {
		return firstEuclideanPolish
	}
	return firstPolish
}

// polishIsDue is true at every check if polishing only looks at the gap, and at the last one.
func (s *solver) polishIsDue(steps, next int) bool {
	if !s.polishes || s.left() == 0 {
		return true
	}
	return steps >= next && (s.small() || steps >= latePolish || s.fit.Euclidean || !s.admm.onBoundary())
}

// polish improves on the candidate, which is ADMM's after so many steps. It reports
// whether the stage is then within the tolerance.
func (s *solver) polish(steps int) bool {
	if !s.polishes || s.stage.polished() {
		return s.stage.withinTol()
	}
	if s.small() {
		s.refineCandidate(steps)
	}
	if s.stage.gap() <= s.stage.targetGap {
		return true
	}
	effort := min(1+steps/(2*firstPolish), maxEffort)
	s.phases.ActiveSet += s.newton.polish(&s.admm, &s.candidate, &s.stage, effort, s.left())
	// A stage that may end must be refined first: on a nearly flat front, a gap
	// within the tolerance still leaves ‖p‖₁ far from the optimum's.
	if !s.stage.polished() && (s.stage.withinTol() || steps > 0) {
		s.refiner.start(&s.fit, s.stage.query, s.stage.p)
		s.refine()
	}
	return s.stage.withinTol()
}

// refineCandidate keeps the residuals that ADMM has found to be zero.
func (s *solver) refineCandidate(steps int) {
	s.refiner.start(&s.fit, s.stage.query, s.candidate.P)
	if steps > 0 && !s.fit.Euclidean {
		s.refiner.setResiduals(s.admm.residuals(), 1/s.admm.gamma)
	}
	s.refine()
}

func (s *solver) refine() { s.phases.ActiveSet += s.refiner.refine(&s.stage, s.left()) }
