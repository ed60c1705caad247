package sparseprogram

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/backends/native/internal/restart"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// admm is ADMM in the Peaceman–Rachford form, with the penalty ρⱼ = 1/(γdⱼ):
//
//	u = Π(s)
//	û = argmin cᵀû + ½‖û − (2u − s)‖²_ρ  subject to  Eû = 0
//	T(s) = s + 2(û − u)
//
// Halpern's iteration averages T(s) with the anchor at which its epoch began
// ("Fixed points of nonexpanding maps", 1967).
// The factorisation depends on d alone, so γ adapts at no cost.
type admm struct {
	*form
	point
	system           *system
	factorised       bool
	d                []float64
	gamma, firstStep float64

	s, anchor, move []float64 // move is û − u
	work            []float64
	origin          point   // where the epoch began
	age, total      int     // iterations of the epoch and of the solve
	first, last     float64 // residuals in the epoch
	errorRatio      float64 // primal to dual, at the last check
}

func newADMM(s *system) *admm {
	f := s.form
	a := &admm{
		form: f, point: f.newPoint(), origin: f.newPoint(), system: s, firstStep: 1,
		d: f.newVector(), s: f.newVector(), anchor: f.newVector(), move: f.newVector(), work: f.newVector(),
	}
	f.project(a.u, a.s)
	if size, cost := norm(a.u), norm(f.cost); size > 0 && cost > 0 {
		a.firstStep = clamp(size/cost, minFirstStep, maxFirstStep)
	}
	a.gamma = a.firstStep
	return a
}

// prepare begins a solve. It factorises anew only if a row has become, or has
// ceased to be, an equality.
func (a *admm) prepare(ctx context.Context) error {
	a.age, a.total, a.errorRatio = 0, 0, 1
	for j := range a.work {
		a.work[j] = 1
		if a.lower[j] == a.upper[j] {
			a.work[j] = 1 / equalityPenalty
		}
	}
	if a.factorised && slices.Equal(a.d, a.work) {
		return nil
	}
	copy(a.d, a.work)
	metric := a.newDerivative()
	metric.diagonal = a.d
	err := a.system.update(ctx, metric, 0)
	a.factorised = err == nil
	a.moveTo(a.point)
	return err
}

// moveTo begins an epoch at p, with s = u − γd(c − Eᵀy).
func (a *admm) moveTo(p point) {
	a.copyFrom(p)
	a.transposeTimes(a.s, a.y)
	for j, g := range a.s {
		a.s[j] = a.u[j] - a.gamma*a.d[j]*(a.cost[j]-g)
	}
	a.age = 0
}

func (a *admm) iterate() {
	residual := a.split()
	if a.age == 0 {
		copy(a.anchor, a.s)
		a.origin.copyFrom(a.point)
		a.first, a.last = residual, residual
	}
	a.age++
	a.total++
	if a.epochIsOver(residual) {
		a.restart()
		return
	}
	a.last = residual
	pull := 1 / float64(a.age+1)
	for j, s := range a.s {
		a.s[j] = (1-pull)*(s+2*a.move[j]) + pull*a.anchor[j]
	}
}

// split finds u, y and û − u at s, and returns ‖û − u‖ in the penalty's norm.
func (a *admm) split() float64 {
	a.project(a.u, a.s)
	for j, u := range a.u {
		a.move[j] = 2*u - a.s[j] - a.gamma*a.d[j]*a.cost[j]
	}
	a.times(a.y, a.move)
	a.system.solve(a.y) // −γy
	a.transposeTimes(a.work, a.y)
	for i := range a.y {
		a.y[i] /= -a.gamma
	}
	sum := 0.0
	for j, d := range a.d {
		move := a.move[j] - d*a.work[j] - a.u[j]
		a.move[j], sum = move, sum+move*move/d
	}
	return math.Sqrt(sum)
}

func (a *admm) epochIsOver(residual float64) bool {
	return a.age >= shortestEpoch && restart.IsDue(a.first, a.last, residual, float64(a.age)/float64(a.total))
}

// restart takes one plain ADMM step and adapts γ.
func (a *admm) restart() {
	vec.AddScaled(a.s, 1, a.move)
	a.project(a.u, a.s)
	gamma := clamp(a.gamma*a.stepFactor(), a.firstStep/stepRange, a.firstStep*stepRange)
	for j, u := range a.u {
		a.s[j] = u + (a.s[j]-u)*(gamma/a.gamma)
	}
	a.gamma, a.age = gamma, 0
}

// stepFactor is the factor that moves γ halfway to the ratio of how far u and its
// multipliers (u − s)/γd have travelled in the epoch. That ratio feeds back on γ
// while one side is far off, so it is tilted towards the side with the larger error.
func (a *admm) stepFactor() float64 {
	primal, dual := 0.0, 0.0
	for j, u := range a.u {
		du := u - a.origin.u[j]
		dg := du - (a.s[j] - a.anchor[j])
		primal, dual = primal+du*du/a.d[j], dual+dg*dg/a.d[j]
	}
	change := math.Pow(primal/dual, 0.25) / math.Pow(a.errorRatio, errorExponent)
	if math.IsNaN(change) {
		return 1
	}
	return clamp(change, 1.0/maxStepChange, maxStepChange)
}
