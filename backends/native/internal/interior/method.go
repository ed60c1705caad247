// Package interior is a primal-dual interior-point method for linear programs.
package interior

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// Program is "minimise cᵀu subject to Eu = 0 and Lower ≤ u ≤ Upper".
type Program struct {
	Cost, Lower, Upper []float64
	Equations
}

// Equations is the matrix E, and a solver of its normal equations.
type Equations interface {
	Times(r, u []float64)          // r = Eu
	TransposeTimes(g, y []float64) // g = Eᵀy
	// Factorise prepares Solve, which overwrites r with (E·diag(d)·Eᵀ + shift·I)⁻¹r.
	Factorise(ctx context.Context, d []float64, shift float64) error
	Solve(r []float64)
}

// Method follows the central path: it takes Newton steps on sᵢzᵢ = μ, for each bound's slack
// and multiplier, as μ falls. Proximal terms keep its systems regular (Friedlander and Orban, 2012).
type Method struct {
	Program
	u, y  []float64
	gamma float64 // the size of u against that of its multipliers

	// Bound i says that side[i]·(u[at[i]] − level[i]) = s[i] ≥ 0.
	at          []int32
	side, level []float64
	s, z        []float64

	primalShift float64
	metric      []float64 // 1/(γΣz/s + primalShift), or 0 for a fixed variable
	// The residuals Eu, c − Eᵀy − Σ side·z, and side·(u − level) − s.
	primal, dual, slack []float64
	inverse             []float64 // of s
	change              []float64 // that a step should make in s·z
	step, trial         direction
	work                []float64
}

// New starts at u and y, with slacks and multipliers pushed away from zero. gamma is the
// size of u against that of its multipliers.
func New(p Program, u, y []float64, gamma float64) *Method {
	byVariable := func() []float64 { return make([]float64, len(u)) }
	byRow := func() []float64 { return make([]float64, len(y)) }
	m := &Method{
		Program: p, u: slices.Clone(u), y: slices.Clone(y), gamma: gamma, primalShift: firstShift,
		metric: byVariable(), primal: byRow(), dual: byVariable(), work: byVariable(),
	}
	m.listBounds()
	byBound := func() []float64 { return make([]float64, len(m.at)) }
	m.s, m.z, m.slack, m.inverse, m.change = byBound(), byBound(), byBound(), byBound(), byBound()
	m.step = direction{u: byVariable(), y: byRow(), s: byBound(), z: byBound()}
	m.trial = direction{u: byVariable(), y: byRow(), s: byBound(), z: byBound()}
	m.centre()
	m.evaluate()
	return m
}

func (m *Method) listBounds() {
	usual := len(m.Lower) // one bound each
	m.at, m.side, m.level = make([]int32, 0, usual), make([]float64, 0, usual), make([]float64, 0, usual)
	add := func(j int, side, level float64) {
		if vec.Finite(level) {
			m.at, m.side, m.level = append(m.at, int32(j)), append(m.side, side), append(m.level, level)
		}
	}
	for j, lower := range m.Lower {
		if lower == m.Upper[j] {
			m.u[j] = lower
			continue
		}
		add(j, 1, lower)
		add(j, -1, m.Upper[j])
	}
}

// centre takes s and z from the point, and raises them in proportion to their means.
func (m *Method) centre() {
	m.TransposeTimes(m.work, m.y)
	for i, j := range m.at {
		m.s[i] = max(m.side[i]*(m.u[j]-m.level[i]), 0)
		m.z[i] = max(m.side[i]*(m.Cost[j]-m.work[j]), 0)
	}
	count := float64(len(m.at))
	slack, multiplier := vec.Norm1(m.s)/count, vec.Norm1(m.z)/count
	size := max(slack, m.gamma*multiplier)
	if !(size > 0) {
		size = 1
	}
	slack, multiplier = max(slack, leastPush*size), max(multiplier, leastPush*size/m.gamma)
	for i := range m.s {
		m.s[i] += slack
		m.z[i] += dualPush * multiplier
	}
	m.gamma = slack / multiplier
}

// evaluate finds the residuals.
func (m *Method) evaluate() {
	m.Times(m.primal, m.u)
	m.TransposeTimes(m.dual, m.y)
	for j, g := range m.dual {
		m.dual[j] = m.Cost[j] - g
		if m.Lower[j] == m.Upper[j] {
			m.dual[j] = 0
		}
	}
	for i, j := range m.at {
		m.dual[j] -= m.side[i] * m.z[i]
		m.slack[i] = m.side[i]*(m.u[j]-m.level[i]) - m.s[i]
	}
}

// Gap is sᵀz, relative to the objective.
func (m *Method) Gap() float64 { return vec.Dot(m.s, m.z) / (1 + math.Abs(vec.Dot(m.Cost, m.u))) }

// Rounded returns the point with u on each bound that is nearer than reach and looks
// active, which is where s < γz.
func (m *Method) Rounded(reach float64) (u, y []float64) {
	copy(m.work, m.u)
	for i, j := range m.at {
		if m.s[i] < min(reach, m.gamma*m.z[i]) {
			m.work[j] = m.level[i]
		}
	}
	for j, v := range m.work {
		m.work[j] = max(m.Lower[j], min(v, m.Upper[j]))
	}
	return m.work, m.y
}
