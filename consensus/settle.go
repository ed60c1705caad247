package consensus

import (
	"context"
	"fmt"
	"math"

	"github.com/hdc/hdc/internal/linalg/eigen"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/internal/rounds/powers"
	"github.com/hdc/hdc/model"
)

// settleWork is the default work of [Settle], in updates of 16 columns by one weight.
// It takes several seconds of one core.
const settleWork = 6e9

// SettleOptions tunes [Settle]. The zero value is a good choice.
type SettleOptions struct {
	// Threads bounds the goroutines at work. Zero means one per core. It never changes the result.
	Threads int
	// Effort multiplies the default work, which is counted, not timed. Zero means 1.
	Effort float64
}

// Settling is how the worst initial error dies away. With no anchors, the error is
// the distance from the limit Π of the powers of P; otherwise Π is zero. With memory,
// Pᵗ stands for the map from the first error to that after t rounds.
type Settling struct {
	// Rounds is the first t with ‖Pᵗ − Π‖∞ ≤ 1e-6, or +Inf if none was seen or foreseen.
	Rounds float64
	// Peak is the largest ‖Pᵗ‖∞ on the way, from t = 0: how far an error can grow.
	Peak float64
	// Estimate is false if the worst case was computed. Otherwise Norms and Peak are lower
	// bounds, from the sensors that probe vectors found slowest, and Rounds may be
	// extrapolated.
	Estimate bool
	// Proven is whether convergence is proved: some power of the map of one round (of
	// both states, with memory), less its limit, has a norm below 1.
	Proven bool
	// Norms is ‖Pᵗ − Π‖∞ for each round that was run, from t = 0.
	Norms []float64
}

// Settle finds the rounds that any weights truly need. The spectral radius gives only
// the rate in the long run, and the first rounds can be far slower.
func Settle(ctx context.Context, w *model.Weights, opts SettleOptions) (*Settling, error) {
	if err := w.Validate(); err != nil {
		return nil, err
	}
	if w.Sensors() == 0 {
		return nil, fmt.Errorf("%w: there are no weights to analyse", model.ErrInvalid)
	}
	if !(opts.Effort >= 0 && vec.Finite(opts.Effort)) {
		return nil, fmt.Errorf("%w: the effort is %g, but must be positive and finite", model.ErrInvalid, opts.Effort)
	}
	return settle(ctx, iterationOf(w), opts)
}

func settle(ctx context.Context, it iteration, opts SettleOptions) (*Settling, error) {
	iteration := powers.Iteration{P: it.p, Lag: it.lag, Threshold: rounds.Settled, Work: settleWork, Threads: opts.Threads}
	if opts.Effort > 0 {
		iteration.Work *= opts.Effort
	}
	if it.anchors == 0 {
		rows, columns := it.sumsToOne()
		// With unequal lags the limit of the transposed rounds is no mean, and has to be found.
		iteration.HasLimit, iteration.Averages = true, rows && columns && eigen.IsCommon(it.lag)
	}
	decay, err := powers.Measure(ctx, iteration)
	if err != nil {
		return nil, err
	}
	s := &Settling{Rounds: float64(len(decay.Norms) - 1), Peak: decay.Peak, Estimate: !decay.Exact, Proven: decay.Contracts, Norms: decay.Norms}
	if !decay.Settled {
		norms := rounds.Decay(s.Norms)
		s.Rounds = norms.Extrapolate(norms.Rate())
	}
	return s, nil
}

// findSettling sets Settling, and lets it and the eigenvalues make up for each other.
func (a *Analysis) findSettling(ctx context.Context, it iteration) (err error) {
	rate, anchors := a.SpectralRadius, it.anchors
	if anchors == 0 {
		rate = a.Average.ConvergenceFactor
	}
	converges, longRun := a.Converges, a.Rounds
	if a.Formation != nil {
		rate = a.Formation.ConvergenceFactor
		converges, longRun = true, rounds.At(rate)
	}
	// With no anchors the eigenvalue 1 may be repeated, and the states still have a limit.
	mayHaveLimit := a.Converges || a.Estimate || anchors == 0 && rate <= 1+radiusMargin
	if !mayHaveLimit {
		a.Settling = &Settling{Rounds: math.Inf(1), Peak: math.Inf(1)}
		return nil
	}
	a.Settling, err = settle(ctx, it, SettleOptions{})
	if err != nil {
		return err
	}
	s := a.Settling
	switch {
	case !s.Estimate && s.Proven && anchors > 0 && !a.Converges && a.Estimate:
		// ρ(P) ≤ ‖Pᵗ‖^(1/t) < 1 is a proof, where the radius was an estimate.
		a.Converges, a.Rounds = true, s.Rounds
		a.SpectralRadius = min(a.SpectralRadius, math.Pow(rounds.Settled, 1/s.Rounds))
	case converges && s.Norms[len(s.Norms)-1] > rounds.Settled && s.Estimate:
		if observed := rounds.Decay(s.Norms).Rate(); observed < 1 {
			rate = max(rate, observed)
		}
		s.Rounds = max(rounds.Decay(s.Norms).Extrapolate(rate), longRun)
	}
	return nil
}
