package weights

import (
	"context"
	"math"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// The statuses of a design that needs a solver.
const (
	optimal = "optimal" // within optimalGap of the proven bound
	found   = "found"
	stopped = "stopped"
)

type result struct {
	Design string `json:"design"`
	Status string `json:"status,omitempty"`
	Error  string `json:"error,omitempty"`
	terminal.Size
	Rule              string           `json:"rule,omitempty"`
	Memory            bool             `json:"memory,omitempty"`
	Relaxation        float64          `json:"relaxation,omitempty"`
	Dimensions        int              `json:"dimensions,omitempty"`
	Rank              int              `json:"rank,omitempty"`
	Converges         *bool            `json:"converges,omitempty"`
	SpectralRadius    *terminal.Number `json:"spectral_radius,omitempty"`
	ConvergenceFactor *terminal.Number `json:"convergence_factor,omitempty"`
	Estimate          bool             `json:"estimate,omitempty"`

	ConditionNumber     *terminal.Number `json:"condition_number,omitempty"`
	LowerBound          *terminal.Number `json:"lower_bound,omitempty"`
	ExtraRounds         *terminal.Number `json:"extra_rounds,omitempty"`
	ComponentFactor     *terminal.Number `json:"component_factor,omitempty"`
	ComponentLowerBound *terminal.Number `json:"component_lower_bound,omitempty"`

	SettlingRounds   *terminal.Number `json:"settling_rounds,omitempty"`
	SettlingEstimate *bool            `json:"settling_estimate,omitempty"`
	Peak             *terminal.Number `json:"peak,omitempty"`

	*terminal.Survival

	File       string   `json:"file,omitempty"`
	StateFile  string   `json:"state_file,omitempty"`
	StressFile string   `json:"stress_file,omitempty"`
	Warnings   []string `json:"warnings"`

	rate           *recipes.Rate // of a solver
	settling       *consensus.Settling
	unequalDegrees bool // under a rule of thumb, which is then seldom the fastest
}

func number(x float64) *terminal.Number { return new(terminal.Number(x)) }

// setRate records a solver's figures. The gap is between its objective and the bound on it.
func (r *result) setRate(rate recipes.Rate, gap float64) {
	r.rate, r.Status = &rate, found
	extra := extraRounds(rate.WithoutMemory, rate.LowerBound)
	if gap <= optimalGap && extra <= optimalRounds {
		r.Status = optimal
	}
	r.ConvergenceFactor = number(rate.Factor)
	r.ExtraRounds = number(extra)
}

// setSettling records the true rounds. Where they were too many to follow, it raises
// the estimate to what the factor demands.
func (r *result) setSettling(s *consensus.Settling) {
	if factor := r.slowestFactor(); s.Estimate && factor < 1 {
		longRun := math.Ceil(longRunRounds(factor))
		if math.IsInf(s.Rounds, 1) || s.Rounds < longRun {
			s.Rounds = longRun
		}
	}
	r.settling, r.SettlingRounds, r.SettlingEstimate, r.Peak = s, number(s.Rounds), &s.Estimate, number(s.Peak)
}

// slowestFactor is the convergence factor of the slowest component, or 1 if none is known.
func (r *result) slowestFactor() float64 {
	switch {
	case r.ComponentFactor != nil:
		return float64(*r.ComponentFactor)
	case r.ConvergenceFactor != nil:
		return float64(*r.ConvergenceFactor)
	}
	return 1
}

// endedBy returns the result along with the error that stopped the work, if there is one.
func (r *result) endedBy(err error) (*result, error) {
	if err != nil && exit.IsShortOfOptimal(err) {
		r.Status, r.Error = stopped, terminal.Explain(err)
	}
	return r, err
}

// setSurvival tries weights with no anchors under the usual faults, once their settling is set.
func (r *result) setSurvival(ctx context.Context, w *model.Weights) error {
	survival, err := consensus.Survive(ctx, w, &consensus.Analysis{Settling: r.settling}, consensus.SurviveOptions{})
	if err == nil && vec.Finite(r.settling.Rounds) {
		r.Survival = new(terminal.SurvivalOf(survival, w.Network))
	}
	return err
}
