// Package densefit solves dense fits by ADMM with Halpern restarts, and polishes the
// result on its active set. Package native names the sources.
package densefit

import (
	"context"
	"fmt"
	"math"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/internal/scaling"
	"github.com/hdc/hdc/model/conic"
)

type solver struct {
	polishes bool
	limit    int // on the iterations of a solve

	fit            conic.Fit // scaled to entries of about 1
	gScale, wScale float64
	loaded, warm   bool

	admm    iteration
	vertex  vertexFinder
	refiner refiner
	newton  polisher

	answer    incumbent // for the query as asked
	stage     incumbent // for the query with the present tie price
	prices    []float64 // the tie prices still to come
	candidate conic.FitSolution
	phases    conic.Phases
}

// New returns a solver that polishes if asked to, and spends at most limit iterations
// on a solve.
func New(polish bool, limit int) backends.BatchSolver {
	return &solver{polishes: polish, limit: limit}
}

func (s *solver) Load(f *conic.Fit) (err error) {
	s.gScale, s.wScale, err = scaling.Fit(&s.fit, f)
	s.loaded, s.warm, s.admm.installed, s.refiner.fit = err == nil, false, false, nil
	return err
}

func (s *solver) Solve(ctx context.Context, q conic.Query, out *conic.FitSolution) error {
	if !s.loaded {
		return fmt.Errorf("%w: no fit is loaded", conic.ErrInvalid)
	}
	if err := q.Validate(); err != nil {
		return err
	}
	s.begin(q)
	var err error
	for again := true; again; again = err == nil && s.needsLowerPrice() {
		s.beginStage()
		err = s.runStage(ctx)
		s.mergeStage()
		s.warm = true
	}
	s.finish(out)
	return err
}

func (s *solver) SolveBatch(ctx context.Context, fits []conic.Fit, q conic.Query, out []conic.FitSolution) error {
	defer func() { s.loaded = false }()
	err := q.Validate()
	for i := 0; i < len(fits) && err == nil; i++ {
		err = s.Load(&fits[i])
		if err == nil {
			err = s.Solve(ctx, q, &out[i])
		}
	}
	return err
}

func (s *solver) Close() error { return nil }

// begin scales the query, and sets the candidate to start from: the last solve's
// if there was one.
func (s *solver) begin(q conic.Query) {
	s.admm.install(&s.fit, math.IsInf(q.Budget, 1))
	q = scaling.Query(q, s.gScale, s.wScale)
	q.Budget, q.Price = min(q.Budget, maxBudget), min(q.Price, scaling.MaxPrice(&s.fit))
	s.prices, s.phases = nil, conic.Phases{}
	if q.LeastNorm && q.Price == 0 {
		s.prices = tiePrices
	}
	if s.warm {
		s.stage.copyTo(&s.candidate)
	} else {
		s.candidate.Reset(&s.fit)
		for k, w := range s.fit.W {
			s.candidate.Y[k] = math.Copysign(1, w)
		}
	}
	s.answer.reset(&s.fit, q)
}

// beginStage takes the next price, and the candidate as the best point at it.
func (s *solver) beginStage() {
	q := s.answer.query
	if len(s.prices) > 0 {
		q.Price, s.prices = s.prices[0], s.prices[1:]
	}
	s.stage.reset(&s.fit, q)
	s.stage.update(&s.fit, &s.candidate)
}

// mergeStage lets the stage's best count towards the answer, and makes it the candidate.
func (s *solver) mergeStage() {
	s.stage.copyTo(&s.candidate)
	s.answer.update(&s.fit, &s.candidate)
}

// needsLowerPrice reports whether the tie price keeps the answer from its optimum.
func (s *solver) needsLowerPrice() bool {
	enough := max(s.answer.targetGap, min(s.answer.query.Tol, stageGapFactor*s.stage.gap()))
	return s.answer.gap() > enough && len(s.prices) > 0 && s.left() > 0
}

// left is the number of iterations that may still be spent.
func (s *solver) left() int { return s.limit - s.phases.Total() }

// finish writes the answer in the fit's own units.
func (s *solver) finish(out *conic.FitSolution) {
	out.Reset(&s.fit)
	for j, p := range s.answer.p {
		if p != 0 {
			out.P[j] = p * (s.gScale / s.wScale)
		}
	}
	copy(out.Y, s.answer.y)
	out.Iterations, out.Phases = s.phases.Total(), s.phases
}
