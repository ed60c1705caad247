package densefit

import (
	"math"

	"github.com/hdc/hdc/backends/native/internal/restart"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// iteration steers the ADMM on one fit: it restarts it, and adapts its metric.
type iteration struct {
	state
	fit *conic.Fit
	// iterated is the fit that the iteration sees: column j is multiplied by colScale[j].
	iterated                conic.Fit
	iteratedG               []float64
	installed, equilibrated bool

	gamma, rho    float64
	first, latest float64   // the epoch's fixed-point residuals
	restartedAt   []float64 // z at the start of the epoch
}

// install prepares for the fit, unless that is done in the form wanted.
// With no budget to tie them together, the columns can be brought to one size.
func (it *iteration) install(f *conic.Fit, equilibrated bool) {
	if it.installed && it.equilibrated == equilibrated {
		return
	}
	it.installed, it.equilibrated = true, equilibrated
	it.fit, it.iterated, it.euclidean = f, *f, f.Euclidean
	it.firstWeight = padded(max(f.Rows, 1))
	it.colScale = vec.Zeros(it.colScale, padded(max(f.Cols, 1)))
	for _, entries := range []*[]float64{&it.u, &it.anchor, &it.z, &it.work, &it.projected, &it.restartedAt} {
		*entries = vec.Zeros(*entries, it.firstWeight+len(it.colScale))
	}
	if equilibrated {
		it.iteratedG = append(it.iteratedG[:0], f.G...)
		it.iterated.G = it.iteratedG
	}
	for j := range f.Cols {
		it.colScale[j] = 1
		if equilibrated {
			it.colScale[j] = equilibrate(&it.iterated, j)
		}
	}
	it.rho, it.pShrink = initialRho, 0
	it.factorise(leastGamma)
}

// equilibrate multiplies column j by the power of two that brings it to about 1.
func equilibrate(f *conic.Fit, j int) float64 {
	largest := 0.0
	for k := range f.Rows {
		largest = max(largest, math.Abs(f.G[k*f.Cols+j]))
	}
	colScale := vec.UnitScale(largest)
	for k := range f.Rows {
		f.G[k*f.Cols+j] *= colScale
	}
	return colScale
}

func (it *iteration) factorise(gamma float64) {
	it.gamma = gamma
	it.constraint.span(&it.iterated, gamma, it.firstWeight, len(it.u))
	it.along = vec.Resize(it.along, it.constraint.basis.stride)
}

// startEpoch sets the query and starts an epoch.
func (it *iteration) startEpoch(q conic.Query) {
	it.budget, it.pFloor, it.rShrink = q.Budget, q.Price*it.gamma/it.rho, 1/it.rho
	copy(it.anchor, it.u)
	copy(it.restartedAt, it.z)
	it.age, it.first = 0, 0
}

// onBoundary reports whether the budget binds.
func (it *iteration) onBoundary() bool { return it.pShrink > it.pFloor }

// residuals is the iterate's γ(w − Gp), whose zeros are exact.
func (it *iteration) residuals() []float64 { return it.z[:it.fit.Rows] }

// read gives the present weights and multipliers.
func (it *iteration) read(s *conic.FitSolution) {
	s.P, s.Y = vec.Resize(s.P, it.fit.Cols), vec.Resize(s.Y, it.fit.Rows)
	for j := range s.P {
		s.P[j] = it.colScale[j] * it.z[it.firstWeight+j]
	}
	for k := range s.Y {
		s.Y[k] = it.rho * (it.u[k] - it.z[k])
	}
}

// write moves the iterate to the given weights and multipliers.
func (it *iteration) write(p, y []float64) {
	weights := it.u[it.firstWeight:][:len(p)]
	for j, v := range p {
		weights[j] = v / it.colScale[j]
	}
	copy(it.z[it.firstWeight:], weights)
	for k, w := range it.fit.W {
		it.z[k] = it.gamma * (w - vec.Dot(p, it.fit.G[k*len(p):]))
		it.u[k] = it.z[k] + y[k]/it.rho
		vec.AddScaled(weights, it.gamma*y[k]/it.rho, it.iterated.G[k*len(p):])
	}
}

// restartIfDue ends the epoch if it has done its work, given the steps so far.
func (it *iteration) restartIfDue(q conic.Query, steps int) {
	residual, previous := math.Sqrt(it.movement2), it.latest
	it.latest = residual
	if it.first == 0 {
		it.first, previous = residual, residual
	}
	if restart.IsDue(it.first, previous, residual, it.age/float64(steps)) {
		it.adaptRho()
		it.adaptGamma()
		it.startEpoch(q)
	}
}

// adaptRho moves ρ halfway, in logarithm, to ‖Δy‖/‖Δz‖ over the epoch, as PDLP
// does with its primal weight.
func (it *iteration) adaptRho() {
	var primal, dual float64
	for i, before := range it.restartedAt {
		dz := it.z[i] - before
		dy := it.u[i] - it.anchor[i] - dz
		primal, dual = primal+dz*dz, dual+dy*dy
	}
	if primal == 0 && dual == 0 {
		return
	}
	change := max(1.0/maxRhoChange, min(maxRhoChange, math.Sqrt(math.Sqrt(dual/primal))))
	it.setRho(max(minRho, min(maxRho, it.rho*change)))
}

// setRho keeps z and the multipliers.
func (it *iteration) setRho(rho float64) {
	it.scaleMultipliers(0, it.rho/rho)
	it.rho = rho
}

// scaleMultipliers multiplies u − z from the entry first on, which includes all of p.
func (it *iteration) scaleMultipliers(first int, factor float64) {
	for i := first; i < len(it.u); i++ {
		it.u[i] = it.z[i] + factor*(it.u[i]-it.z[i])
	}
	it.pShrink *= factor
}

// adaptGamma moves γ to 1/λ, for the cost λ of a unit of ‖p‖₁: the price plus the budget's
// multiplier. Then r and p cost the same, and directions in which G is as small as λ, which
// decide a near-exact fit, converge as fast as the others. Where the residual stays
// large, γ stops before r outgrows p.
func (it *iteration) adaptGamma() {
	balanced := it.gamma / (it.pShrink * it.rho)
	limit := it.gamma * min(maxGammaGrowth, maxScaledResidual/vec.MaxAbs(it.residuals()))
	gamma := max(leastGamma, min(balanced, limit, maxGamma))
	if !(max(gamma/it.gamma, it.gamma/gamma) >= leastGammaChange) {
		return
	}
	it.scaleMultipliers(it.firstWeight, gamma/it.gamma)
	it.setRho(balancedRho)
	it.factorise(gamma)
}
