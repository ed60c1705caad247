package consensus

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Status says how a simulation ended.
type Status string

// The statuses of a simulation.
const (
	Converged Status = "converged" // the states reached the limit
	Finished  Status = "finished"  // the rounds ran out first
	Diverged  Status = "diverged"  // the states grow without bound
	Stopped   Status = "stopped"   // the context ended the run
)

// Simulation is the record of a run. All its numbers are finite.
type Simulation struct {
	Status Status
	// Rounds is how many were run, and States the sensors' states after the last.
	Rounds int
	States *mat.Dense
	// Limit is (I−P)⁻¹BU, or with no anchors the mean of the initial states in
	// every row. It is nil if ρ(P) ≥ 1 with anchors, or if it cannot be computed.
	Limit *mat.Dense
	// Errors[t] is the largest entry of |X − Limit| after t rounds, or of |X| if
	// Limit is nil. TargetErrors[t] is that of |X − WU|, given a target.
	Errors, TargetErrors []float64
	// Rate is [SpectralRadius], or with no anchors [ConvergenceFactor].
	Rate     float64
	Estimate bool // whether the work ran out before Rate settled
	Warnings []string

	steps steps
}

// Step is α, the share of the update that is taken in round t, counted from 0.
func (s *Simulation) Step(t int) float64 { return s.steps.at(t) }

// Simulate runs X ← PX + BU. With drops or noise, each sensor runs
//
//	x ← (1−αₜ)x + αₜ Σ (live/q)·weight·(value + noise)
//
// where q is a link's chance of being live, and the steps αₜ fall like 1/t. A
// sensor's own state is never dropped and has no noise.
//
// Divergence is a [Status], not an error. If ctx ends once the rounds have
// begun, Simulate returns the run so far along with the context's error.
func Simulate(ctx context.Context, w *model.Weights, scenario Scenario) (*Simulation, error) {
	for _, m := range []*mat.Matrix{&scenario.AnchorStates, &scenario.Initial, &scenario.Target} {
		if absent.Matrix(*m) {
			*m = nil
		}
	}
	if err := scenario.validate(w); err != nil {
		return nil, err
	}
	r, err := newSimulator(ctx, w, scenario)
	if err != nil {
		return nil, err
	}
	s := r.record
	s.Status = r.run(ctx)
	if s.Status == Stopped {
		err = ctx.Err()
	}
	s.States = mat.NewDense(w.Sensors(), r.columns, r.now[w.Anchors()*r.columns:])
	r.warn()
	return s, err
}

// simulator is a run in progress.
type simulator struct {
	Scenario
	weights   *model.Weights
	record    *Simulation
	columns   int
	planned   int       // the most rounds to run
	now, next []float64 // a row for each node, anchors first
	limit     []float64 // a row for each sensor; zero if there is no limit
	wanted    []float64 // WU, or nil
}

func newSimulator(ctx context.Context, w *model.Weights, scenario Scenario) (*simulator, error) {
	r := &simulator{Scenario: scenario, weights: w, record: new(Simulation)}
	r.now, r.columns = scenario.firstStates(w.Network)
	r.next = append([]float64(nil), r.now...)
	s, rate := r.record, SpectralRadius
	if w.Anchors() == 0 {
		rate = ConvergenceFactor
	}
	var err error
	s.Rate, s.Estimate, err = rate(ctx, w)
	if err != nil {
		return nil, err
	}
	if !vec.Finite(s.Rate) {
		return nil, errors.New("the spectral radius of the weights overflows")
	}
	s.steps = r.chooseSteps()
	return r, r.findReferences(ctx)
}

func (r *simulator) run(ctx context.Context) Status {
	s := r.record
	r.recordErrors(r.distances(r.now, 0, r.weights.Sensors()))
	r.planned = r.plannedRounds()
	tolerance, ceiling := r.tolerance(), r.ceiling()
	arrived := func() bool { return s.Limit != nil && s.Errors[s.Rounds] <= tolerance }
	for s.Rounds < r.planned && (r.Rounds > 0 || r.random() || !arrived()) {
		d, err := r.round(ctx, s.Rounds)
		if err != nil {
			return Stopped
		}
		if !(d.limit <= ceiling) {
			return Diverged // the round is dropped, so that the states stay finite
		}
		r.now, r.next = r.next, r.now
		s.Rounds++
		r.recordErrors(d)
	}
	switch {
	case arrived():
		return Converged
	case s.Rate > 1+radiusMargin && !s.Estimate && !r.decreasing() && s.Errors[s.Rounds] > s.Errors[0]:
		return Diverged
	}
	return Finished
}

func (r *simulator) recordErrors(d distances) {
	r.record.Errors = append(r.record.Errors, d.limit)
	if r.wanted != nil {
		r.record.TargetErrors = append(r.record.TargetErrors, d.target)
	}
}

func (r *simulator) warn() {
	s, average := r.record, r.weights.Anchors() == 0
	add := func(format string, args ...any) { s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...)) }
	switch {
	case !r.contracts() && average:
		add("the convergence factor is %.6g, not below 1, so the plain iteration does not reach the mean", s.Rate)
	case !r.contracts():
		add("the spectral radius is %.6g, not below 1, so there is no limit to measure the error against", s.Rate)
	case s.Limit == nil:
		add("the limit cannot be computed, so there is none to measure the error against")
	case average && !r.keepsMean():
		add("the weights into or out of some node do not sum to 1, so the states need not reach the mean")
	case s.Status == Finished && r.Rounds == 0 && !r.random():
		add("the states have not reached the limit after %d rounds; ask for more", s.Rounds)
	}
	if average && r.random() {
		add("with no anchors, drops and noise shift the mean itself, so the error levels off")
	}
	if s.Status == Diverged {
		add("the states diverge; the run ended after %d rounds", s.Rounds)
	}
}
