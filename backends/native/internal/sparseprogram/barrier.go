package sparseprogram

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// barrier smooths the bounds of a linear program. Where an active set has sᵢzᵢ = 0 for
// each bound's slack and multiplier, it takes Newton steps on sᵢzᵢ = μ as μ falls, and so
// follows the central path. Proximal terms keep its systems regular (Friedlander and
// Orban, 2012).
type barrier struct {
	*form
	point
	system *system
	gamma  float64 // the size of u against that of its multipliers

	// Bound i says that side[i]·(u[at[i]] − level[i]) = s[i] ≥ 0.
	at          []int32
	side, level []float64
	s, z        []float64

	primalShift float64
	metric      *derivative // 1/(γΣz/s + primalShift), or 0 for a fixed variable
	// The residuals Eu, c − Eᵀy − Σ side·z, and side·(u − level) − s.
	primal, dual, slack []float64
	inverse             []float64 // of s
	change              []float64 // that a step should make in s·z
	step, trial         direction
	work                []float64
}

// suitsBarrier reports whether f is a linear program, and a large one.
func (f *form) suitsBarrier() bool { return len(f.cones) == 0 && f.m >= leastBarrierRows }

// newBarrier starts at p, with slacks and multipliers pushed away from zero.
func newBarrier(s *system, p point, gamma float64) *barrier {
	f := s.form
	b := &barrier{
		form: f, point: f.newPoint(), system: s, gamma: gamma, primalShift: barrierShift,
		metric: f.newDerivative(), primal: make([]float64, f.m), dual: f.newVector(), work: f.newVector(),
	}
	b.copyFrom(p)
	b.listBounds()
	byBound := func() []float64 { return make([]float64, len(b.at)) }
	b.s, b.z, b.slack, b.inverse, b.change = byBound(), byBound(), byBound(), byBound(), byBound()
	b.step = direction{point: f.newPoint(), s: byBound(), z: byBound()}
	b.trial = direction{point: f.newPoint(), s: byBound(), z: byBound()}
	b.centre()
	b.evaluate()
	return b
}

func (b *barrier) listBounds() {
	add := func(j int, side, level float64) {
		if vec.Finite(level) {
			b.at, b.side, b.level = append(b.at, int32(j)), append(b.side, side), append(b.level, level)
		}
	}
	for j, lower := range b.lower {
		if lower == b.upper[j] {
			b.u[j] = lower
			continue
		}
		add(j, 1, lower)
		add(j, -1, b.upper[j])
	}
}

// centre takes s and z from the point, and raises them in proportion to their means.
func (b *barrier) centre() {
	b.transposeTimes(b.work, b.y)
	for i, j := range b.at {
		b.s[i] = max(b.side[i]*(b.u[j]-b.level[i]), 0)
		b.z[i] = max(b.side[i]*(b.cost[j]-b.work[j]), 0)
	}
	count := float64(len(b.at))
	slack, multiplier := vec.Norm1(b.s)/count, vec.Norm1(b.z)/count
	size := max(slack, b.gamma*multiplier)
	if !(size > 0) {
		size = 1
	}
	slack, multiplier = max(slack, leastPush*size), max(multiplier, leastPush*size/b.gamma)
	for i := range b.s {
		b.s[i] += slack
		b.z[i] += dualPush * multiplier
	}
	b.gamma = slack / multiplier
}

// evaluate finds the residuals.
func (b *barrier) evaluate() {
	b.times(b.primal, b.u)
	b.transposeTimes(b.dual, b.y)
	for j, g := range b.dual {
		b.dual[j] = b.cost[j] - g
		if b.lower[j] == b.upper[j] {
			b.dual[j] = 0
		}
	}
	for i, j := range b.at {
		b.dual[j] -= b.side[i] * b.z[i]
		b.slack[i] = b.side[i]*(b.u[j]-b.level[i]) - b.s[i]
	}
}

// gap is sᵀz, relative to the objective.
func (b *barrier) gap() float64 { return vec.Dot(b.s, b.z) / (1 + math.Abs(vec.Dot(b.cost, b.u))) }

// rounded returns the point with u on each bound that is nearer than reach and looks
// active, which is where s < γz.
func (b *barrier) rounded(reach float64) point {
	copy(b.work, b.u)
	for i, j := range b.at {
		if b.s[i] < min(reach, b.gamma*b.z[i]) {
			b.work[j] = b.level[i]
		}
	}
	b.project(b.work, b.work)
	return point{b.work, b.y}
}
