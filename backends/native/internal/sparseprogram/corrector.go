package sparseprogram

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// direction is a Newton step of the barrier, with the shares of it that keep s and z positive.
type direction struct {
	point
	s, z                     []float64
	primalLength, dualLength float64
}

// advance takes one step on one factorisation: the predictor and corrector of Mehrotra
// (1992), and the further correctors of Gondzio (1996).
func (b *barrier) advance(ctx context.Context) error {
	if err := b.predict(ctx); err != nil {
		return err
	}
	target := b.target()
	for i, s := range b.s {
		b.change[i] = target - s*b.z[i] - b.step.s[i]*b.step.z[i]
	}
	b.solve(&b.step)
	for range maxCorrectors {
		if b.step.length() > longStep || !b.correct(target) {
			break
		}
	}
	vec.AddScaled(b.u, b.step.primalLength, b.step.u)
	vec.AddScaled(b.s, b.step.primalLength, b.step.s)
	vec.AddScaled(b.y, b.step.dualLength, b.step.y)
	vec.AddScaled(b.z, b.step.dualLength, b.step.z)
	b.evaluate()
	return nil
}

func (d *direction) length() float64 { return min(d.primalLength, d.dualLength) }

func (b *barrier) factorise(ctx context.Context) error {
	d := b.metric.diagonal
	clear(d)
	for i, j := range b.at {
		b.inverse[i] = 1 / b.s[i]
		d[j] += b.z[i] * b.inverse[i]
	}
	for j, curvature := range d {
		d[j] = 1 / (b.gamma*curvature + b.primalShift)
		if b.lower[j] == b.upper[j] {
			d[j] = 0
		}
	}
	return b.system.update(ctx, b.metric, barrierShift)
}

// predict factorises, and finds the step towards μ = 0. While rounding spoils that
// step, it strengthens the proximal term.
func (b *barrier) predict(ctx context.Context) error {
	for i, s := range b.s {
		b.change[i] = -s * b.z[i]
	}
	for {
		if err := b.factorise(ctx); err != nil {
			return err
		}
		b.solve(&b.step)
		if b.primalShift >= maxBarrierShift || b.accurate(&b.step) {
			return nil
		}
		b.primalShift *= shiftGrowth
	}
}

// accurate tests that the error in EΔu + γ·barrierShift·Δy = −Eu is small beside Eu or u.
func (b *barrier) accurate(step *direction) bool {
	residual := b.work[:b.m]
	b.times(residual, step.u)
	vec.AddScaled(residual, b.gamma*barrierShift, step.y)
	vec.AddScaled(residual, 1, b.primal)
	return norm(residual) <= max(stepError*norm(b.primal), leastStepError*norm(b.u))
}

// target is the μ to aim at: the present one, times the cube of the share that the
// predicted step would leave.
func (b *barrier) target() float64 {
	now, then := 0.0, 0.0
	for i, s := range b.s {
		now += s * b.z[i]
		then += (s + b.step.primalLength*b.step.s[i]) * (b.z[i] + b.step.dualLength*b.step.z[i])
	}
	left := then / now
	return min(left*left*left, maxCentring) * now / float64(len(b.s))
}

// correct tries for a longer step, by moving towards target the products s·z that
// would stray furthest from it. It reports whether the step gained.
func (b *barrier) correct(target float64) bool {
	primal, dual := min(b.step.primalLength+hopedGain, 1), min(b.step.dualLength+hopedGain, 1)
	low, high := target/centralBand, target*centralBand
	for i, s := range b.s {
		product := (s + primal*b.step.s[i]) * (b.z[i] + dual*b.step.z[i])
		if product < low {
			b.change[i] += low - product
		} else if product > high {
			b.change[i] -= min(product-high, high)
		}
	}
	b.solve(&b.trial)
	gain := b.trial.primalLength - b.step.primalLength + b.trial.dualLength - b.step.dualLength
	if !(gain > leastGain) {
		return false
	}
	b.step, b.trial = b.trial, b.step
	return true
}

// solve finds the step that would clear the residuals, and change s·z as wanted. With
// D for the metric, Δu = γD(EᵀΔy + g), where g = Σ side·(change − z·slack)/s − dual.
func (b *barrier) solve(step *direction) {
	d, du := b.metric.diagonal, step.u
	for j, r := range b.dual {
		du[j] = -r
	}
	for i, j := range b.at {
		du[j] += b.side[i] * (b.change[i] - b.z[i]*b.slack[i]) * b.inverse[i]
	}
	for j := range du {
		du[j] *= b.gamma * d[j]
	}
	b.times(step.y, du)
	for i, r := range b.primal {
		step.y[i] = -(step.y[i] + r) / b.gamma
	}
	b.system.solve(step.y)
	b.transposeTimes(b.work, step.y)
	for j, g := range b.work {
		du[j] += b.gamma * d[j] * g
	}
	b.complete(step)
}

// complete finds Δs and Δz from Δu, and the step's lengths.
func (b *barrier) complete(step *direction) {
	primal, dual := math.MaxFloat64, math.MaxFloat64 // where the first s and z reach zero
	for i, j := range b.at {
		ds := b.side[i]*step.u[j] + b.slack[i]
		dz := (b.change[i] - b.z[i]*ds) * b.inverse[i]
		step.s[i], step.z[i] = ds, dz
		if b.s[i]+primal*ds < 0 {
			primal = -b.s[i] / ds
		}
		if b.z[i]+dual*dz < 0 {
			dual = -b.z[i] / dz
		}
	}
	step.primalLength, step.dualLength = min(toBoundary*primal, 1), min(toBoundary*dual, 1)
}
