package interior

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// direction is a Newton step, with the shares of it that keep s and z positive.
type direction struct {
	u, y                     []float64
	s, z                     []float64
	primalLength, dualLength float64
}

// Advance takes one step on one factorisation: the predictor and corrector of Mehrotra
// (1992), and the further correctors of Gondzio (1996).
func (m *Method) Advance(ctx context.Context) error {
	if err := m.predict(ctx); err != nil {
		return err
	}
	target := m.target()
	for i, s := range m.s {
		m.change[i] = target - s*m.z[i] - m.step.s[i]*m.step.z[i]
	}
	m.solve(&m.step)
	for range maxCorrectors {
		if m.step.length() > longStep || !m.correct(target) {
			break
		}
	}
	vec.AddScaled(m.u, m.step.primalLength, m.step.u)
	vec.AddScaled(m.s, m.step.primalLength, m.step.s)
	vec.AddScaled(m.y, m.step.dualLength, m.step.y)
	vec.AddScaled(m.z, m.step.dualLength, m.step.z)
	m.evaluate()
	return nil
}

func (d *direction) length() float64 { return min(d.primalLength, d.dualLength) }

func (m *Method) factorise(ctx context.Context) error {
	d := m.metric
	clear(d)
	for i, j := range m.at {
		m.inverse[i] = 1 / m.s[i]
		d[j] += m.z[i] * m.inverse[i]
	}
	for j, curvature := range d {
		d[j] = 1 / (m.gamma*curvature + m.primalShift)
		if m.Lower[j] == m.Upper[j] {
			d[j] = 0
		}
	}
	return m.Factorise(ctx, d, firstShift)
}

// predict factorises, and finds the step towards μ = 0. While rounding spoils that
// step, it strengthens the proximal term.
func (m *Method) predict(ctx context.Context) error {
	for i, s := range m.s {
		m.change[i] = -s * m.z[i]
	}
	for {
		if err := m.factorise(ctx); err != nil {
			return err
		}
		m.solve(&m.step)
		if m.primalShift >= maxShift || m.accurate(&m.step) {
			return nil
		}
		m.primalShift *= shiftGrowth
	}
}

// accurate tests that the error in EΔu + γ·firstShift·Δy = −Eu is small beside Eu or u.
func (m *Method) accurate(step *direction) bool {
	residual := m.work[:len(m.y)]
	m.Times(residual, step.u)
	vec.AddScaled(residual, m.gamma*firstShift, step.y)
	vec.AddScaled(residual, 1, m.primal)
	return length(residual) <= max(stepError*length(m.primal), leastStepError*length(m.u))
}

// target is the μ to aim at: the present one, times the cube of the share that the
// predicted step would leave.
func (m *Method) target() float64 {
	now, then := 0.0, 0.0
	for i, s := range m.s {
		now += s * m.z[i]
		then += (s + m.step.primalLength*m.step.s[i]) * (m.z[i] + m.step.dualLength*m.step.z[i])
	}
	left := then / now
	return min(left*left*left, maxCentring) * now / float64(len(m.s))
}

// correct tries for a longer step, by moving towards target the products s·z that
// would stray furthest from it. It reports whether the step gained.
func (m *Method) correct(target float64) bool {
	primal, dual := min(m.step.primalLength+hopedGain, 1), min(m.step.dualLength+hopedGain, 1)
	low, high := target/centralBand, target*centralBand
	for i, s := range m.s {
		product := (s + primal*m.step.s[i]) * (m.z[i] + dual*m.step.z[i])
		if product < low {
			m.change[i] += low - product
		} else if product > high {
			m.change[i] -= min(product-high, high)
		}
	}
	m.solve(&m.trial)
	gain := m.trial.primalLength - m.step.primalLength + m.trial.dualLength - m.step.dualLength
	if !(gain > leastGain) {
		return false
	}
	m.step, m.trial = m.trial, m.step
	return true
}

// solve finds the step that would clear the residuals, and change s·z as wanted. With
// D for the metric, Δu = γD(EᵀΔy + g), where g = Σ side·(change − z·slack)/s − dual.
func (m *Method) solve(step *direction) {
	d, du := m.metric, step.u
	for j, r := range m.dual {
		du[j] = -r
	}
	for i, j := range m.at {
		du[j] += m.side[i] * (m.change[i] - m.z[i]*m.slack[i]) * m.inverse[i]
	}
	for j := range du {
		du[j] *= m.gamma * d[j]
	}
	m.Times(step.y, du)
	for i, r := range m.primal {
		step.y[i] = -(step.y[i] + r) / m.gamma
	}
	m.Solve(step.y)
	m.TransposeTimes(m.work, step.y)
	for j, g := range m.work {
		du[j] += m.gamma * d[j] * g
	}
	m.complete(step)
}

// complete finds Δs and Δz from Δu, and the step's lengths.
func (m *Method) complete(step *direction) {
	primal, dual := math.MaxFloat64, math.MaxFloat64 // where the first s and z reach zero
	for i, j := range m.at {
		ds := m.side[i]*step.u[j] + m.slack[i]
		dz := (m.change[i] - m.z[i]*ds) * m.inverse[i]
		step.s[i], step.z[i] = ds, dz
		if m.s[i]+primal*ds < 0 {
			primal = -m.s[i] / ds
		}
		if m.z[i]+dual*dz < 0 {
			dual = -m.z[i] / dz
		}
	}
	step.primalLength, step.dualLength = min(toBoundary*primal, 1), min(toBoundary*dual, 1)
}

// LastStep is the share of its Newton step that Advance took.
func (m *Method) LastStep() float64 { return m.step.length() }

func length(x []float64) float64 { return math.Sqrt(floats.Dot(x, x)) }
