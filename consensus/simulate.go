package consensus

import (
	"cmp"
	"context"
	"errors"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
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
	// Limit is (I−P−Λ)⁻¹BU, or with no anchors the mean of the initial states in
	// every row. It is nil if ρ(P) ≥ 1 with anchors, or if it cannot be computed.
	Limit *mat.Dense
	// Errors[t] is the largest entry of |X − Limit| after t rounds, or of |X| if
	// Limit is nil. TargetErrors[t] is that of |X − WU|, given a target.
	Errors, TargetErrors []float64
	// Rate is [SpectralRadius], or with no anchors [ConvergenceFactor].
	Rate     float64
	Estimate bool // whether the work ran out before Rate settled
	Warnings []string
	// Formation is nil unless the weights hold a [Formation]. It is then the same run,
	// with the nearest affine image of the positions for its Limit, and the Status, Errors
	// and Rate that go with that. The default length of the run goes by it.
	Formation *Simulation

	steps  steps
	stored int // how many successive states a round can read
	warningLog
}

type warningLog = hint.Log

// Step is α, the share of the update that is taken in round t, counted from 0.
func (s *Simulation) Step(t int) float64 { return s.steps.at(t) }

// RoundsToSettle is the first round after which the error of this run had shrunk by
// 1e-6, and whether there was one. With memory or delays it must stay so for as long as
// a state remains in use. [Settle] gives the worst case over all first states.
func (s *Simulation) RoundsToSettle() (first int, settled bool) {
	if s.Limit == nil {
		return 0, false
	}
	within := 0 // successive rounds
	for t, e := range s.Errors {
		if within++; e > rounds.Settled*s.Errors[0] {
			within = 0
		} else if within >= s.stored || t == s.Rounds && s.Status == Converged {
			return t + 1 - within, true
		}
	}
	return 0, false
}

// Simulate runs X ← PX + BU. With drops or noise, each sensor runs
//
//	x ← (1−αₜ)x + αₜ Σ (live/q)·weight·(value + noise)
//
// where q is a link's chance of being live. The steps αₜ stay level while the first
// error crosses the network, and then fall like 1/t. [Scenario.Hold] treats losses
// in another way. A sensor's own state is never dropped and has no noise.
//
// With memory a sensor adds its lag weight times its state of the round before. Falling
// steps leave that momentum whole, and need not be stable: a warning says so.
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
	r, err := newSimulator(ctx, w, scenario.complete())
	if err != nil {
		return nil, err
	}
	s := r.record
	s.Status = r.run(ctx)
	if s.Status == Stopped {
		err = ctx.Err()
	}
	s.States = mat.NewDense(w.Sensors(), r.states.Columns, r.states.Now[w.Anchors()*r.states.Columns:])
	r.warn()
	if r.stress != nil {
		s = r.againstMean()
	}
	return s, err
}

// simulator is a run in progress.
type simulator struct {
	Scenario
	weights *model.Weights
	record  *Simulation
	states  *rounds.States
	planned int       // the most rounds to run
	lag     []float64 // nil without memory
	limit   []float64 // a row for each sensor; zero if there is no limit
	wanted  []float64 // WU, or nil
	pace    pace
	stress  *eigen.Stress // nil unless the weights hold a formation
}

func newSimulator(ctx context.Context, w *model.Weights, scenario Scenario) (*simulator, error) {
	dead, err := scenario.deadNodes(w.Network)
	if err := cmp.Or(err, scenario.checkMemory(w.Network)); err != nil {
		return nil, err
	}
	r := &simulator{Scenario: scenario, weights: w, lag: activeLag(w), record: new(Simulation), pace: pace{peak: 1}}
	r.states = rounds.NewStates(w, scenario.firstStates(w.Network), scenario.faults(w.Network), scenario.Seed)
	s, rate := r.record, SpectralRadius
	if w.Anchors() == 0 {
		rate = ConvergenceFactor
	}
	s.Rate, s.Estimate, err = rate(ctx, w)
	if err != nil {
		return nil, err
	}
	if !vec.Finite(s.Rate) {
		return nil, errors.New("the spectral radius of the weights overflows")
	}
	r.stress, err = iterationOf(w).findStress(ctx, s.Rate, s.Estimate)
	if err != nil {
		return nil, err
	}
	if err := r.findReferences(ctx); err != nil {
		return nil, err
	}
	if r.Hold && r.random() {
		r.states.Hold(dead)
	}
	r.recordErrors(r.distances(r.states.Now, 0, w.Sensors()))
	if r.random() {
		if err := r.measurePace(ctx); err != nil {
			return nil, err
		}
	}
	s.stored = 1 + min(len(r.lag), 1) + r.Channel.Delay
	s.steps = r.chooseSteps()
	return r, nil
}

// run carries out the rounds. Over perfect links it pays for the settling time only
// if the rounds that the rate suggests turn out too few.
func (r *simulator) run(ctx context.Context) Status {
	status := r.runPlanned(ctx)
	if status != Finished || r.random() || r.Rounds > 0 || r.record.Limit == nil || r.planned == r.affordableRounds() {
		return status
	}
	if r.transient() > divergentGrowth {
		return status // rounding, grown as much, hides the limit for good
	}
	if r.measurePace(ctx) != nil {
		return Stopped // the weights are valid, so only the context can fail
	}
	return r.runPlanned(ctx)
}

func (r *simulator) runPlanned(ctx context.Context) Status {
	s := r.record
	r.planned = r.plannedRounds()
	tolerance, ceiling := r.tolerance(), r.ceiling()
	arrived := func() bool {
		return s.Limit != nil && s.Errors[s.Rounds] <= tolerance && r.states.Pending() <= tolerance
	}
	stopsEarly := r.Rounds == 0 && r.canArrive()
	for s.Rounds < r.planned && !(stopsEarly && arrived()) {
		d, err := r.round(ctx, s.Rounds)
		if err != nil {
			return Stopped
		}
		if !(d.limit <= ceiling) {
			return Diverged // the round is dropped, so that the states stay finite
		}
		r.states.Advance()
		s.Rounds++
		r.recordErrors(d)
	}
	switch {
	case arrived():
		return Converged
	case s.Rate > 1+radiusMargin && !s.Estimate && !r.decreasing() && s.Errors[s.Rounds] > s.Errors[0], r.lossesDiverge():
		return Diverged
	}
	return Finished
}

// canArrive reports whether the faults, if any, leave the limit within reach. Held
// values do, unless it is a mean, which they shift.
func (r *simulator) canArrive() bool {
	return !r.random() || r.Hold && r.Noise == 0 && len(r.Dead) == 0 && r.weights.Anchors() > 0
}

func (r *simulator) recordErrors(d distances) {
	r.record.Errors = append(r.record.Errors, d.limit)
	if r.wanted != nil {
		r.record.TargetErrors = append(r.record.TargetErrors, d.target)
	}
}
