package model

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// SensorBounds is what a set of weights guarantees, sensor by sensor. Gains and
// ErrorBounds are upper bounds that allow for rounding, and +Inf if ρ(|P|) ≥ 1.
// With memory, |P| stands for |P| + |Λ|.
type SensorBounds struct {
	Residuals   []float64 // r: the norm of each row of R
	Gains       []float64 // v = (I−|P|)⁻¹1: how far a steady disturbance can be amplified
	ErrorBounds []float64 // e = (I−|P|)⁻¹r: the most that each sensor's limit is off
}

// Performance is that of the weighted norm: the largest of each figure.
func (b *SensorBounds) Performance() Performance {
	gain := max(1, vec.MaxAbs(b.Gains))
	return Performance{Epsilon: 1 - 1/gain, Delta: vec.MaxAbs(b.Residuals), Cost: vec.MaxAbs(b.ErrorBounds), Gain: gain}
}

// SensorBounds computes the bounds of any weights on the problem's network.
func (p *Problem) SensorBounds(ctx context.Context, w *Weights, r Residual) (*SensorBounds, error) {
	if err := p.checkWeights(w, Norms{Residual: r}); err != nil {
		return nil, err
	}
	residuals := make([]float64, p.Sensors())
	for i := range residuals {
		residuals[i] = p.RowResidual(w, i, r)
	}
	return w.bound(ctx, residuals, min(errorSlack*p.targetNorm, residualSlack*vec.MaxAbs(residuals)))
}

// Gains returns the Gains of [SensorBounds], which need no target.
func (w *Weights) Gains(ctx context.Context) ([]float64, error) {
	if err := w.Validate(); err != nil {
		return nil, err
	}
	b, err := w.bound(ctx, make([]float64, w.Sensors()), 0)
	if err != nil {
		return nil, err
	}
	return b.Gains, nil
}

// bound may add up to slack·v to e.
func (w *Weights) bound(ctx context.Context, residuals []float64, slack float64) (*SensorBounds, error) {
	magnitudes, ones := w.magnitudes(), slices.Repeat([]float64{1}, len(residuals))
	b := &SensorBounds{residuals, slices.Clone(ones), slices.Clone(residuals)}
	err := fixedpoint.Limit(ctx, magnitudes, fixedpoint.System{B: ones, X: b.Gains}, fixedpoint.System{B: residuals, X: b.ErrorBounds, Slack: slack})
	if err != nil && !errors.Is(err, fixedpoint.ErrDiverges) {
		return nil, err
	}
	// If v ≥ 0 and v − |P|v ≥ 1 − s > 0, then ρ(|P|) < 1 and the true v is at most
	// v/(1−s). If e − |P|e ≥ r − t, the true e is at most e + tv.
	s, t := maxViolation(magnitudes, b.Gains, ones), maxViolation(magnitudes, b.ErrorBounds, residuals)
	for i := range residuals {
		if err == nil && s < 1 && vec.Finite(t) {
			b.Gains[i] /= 1 - s
			b.ErrorBounds[i] += t * b.Gains[i]
		} else {
			b.Gains[i], b.ErrorBounds[i] = inf, inf
		}
	}
	return b, nil
}

// magnitudes is |P| + |Λ|.
func (w *Weights) magnitudes() *sparse.Matrix {
	lag := slices.Clone(w.lag)
	for i := range lag {
		lag[i] = math.Abs(lag[i])
	}
	return sparse.Of(w.P()).Abs().PlusDiagonal(lag)
}

// maxViolation raises x to at least b ≥ 0, and returns the most by which Ax + b may
// then exceed it.
func maxViolation(a *sparse.Matrix, x, b []float64) (most float64) {
	for i := range x {
		x[i] = max(x[i], b[i])
	}
	for i := range x {
		sum, terms := a.RowTimes(i, x), float64(a.Start[i+1]-a.Start[i])
		rounding := unitRoundoff * (terms*sum + math.Min(terms, 2)*x[i])
		most = max(most, sum+b[i]-x[i]+rounding)
	}
	return most
}
