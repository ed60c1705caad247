package densefit

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// polisher guesses which weights and residuals are nonzero, solves the linear
// system of that guess, and repeats. To make that converge from a poor guess and
// on degenerate fits, the systems are those of Newton's method on
//
//	w − G·p(y) − r(y) − (y − ȳ)/σ = 0,   p(y) = prox(p̄ + σGᵀy),   r(y) = prox(r̄ + σy)
//
// which is one step, of size σ, of the proximal method of multipliers
// (Rockafellar, "Augmented Lagrangians and applications of the proximal point
// algorithm in convex programming", 1976).
type polisher struct {
	fit      *conic.Fit
	colScale []float64
	query    conic.Query
	sigma    float64 // the proximal step size

	// Each has an entry per weight, then one per residual.
	u     []float64 // (p̄, r̄) + σ(Gᵀy, y)
	z     []float64 // (p, r) = prox(u)
	along []float64 // the change in u per unit step
	trial []float64

	y, moved   []float64 // y, and y − ȳ
	gradient   []float64
	direction  []float64
	theta      float64 // the soft threshold on p
	onBoundary bool    // whether the budget binds
	kept       float64 // the share of a Euclidean residual that its threshold leaves
	system     activeSystem
}

// polish updates best with each round's point until the gap is down to its target. It
// starts from candidate, uses it as scratch, and counts the systems solved, which are
// at most limit. Its own limits are multiplied by effort.
func (p *polisher) polish(it *iteration, candidate *conic.FitSolution, best *incumbent, effort, limit int) (systems int) {
	f := it.fit
	p.start(it, best.query, candidate)
	limit = min(limit, effort*(baseSystems+systemsPerRank*min(f.Rows, f.Cols)))
	for round := 0; round < effort*polishRounds && systems < limit && best.gap() > best.targetGap; round++ {
		p.recentre()
		for converged := false; !converged && systems < limit; systems++ {
			converged = p.newtonStep()
		}
		for j, colScale := range p.colScale {
			candidate.P[j] = colScale * p.z[j]
		}
		copy(candidate.Y, p.y)
		best.update(f, candidate)
		p.sigma = min(p.sigma*sigmaGrowth, lastSigma)
		if f.Euclidean {
			p.sigma = min(p.sigma, lastEuclideanSigma)
		}
	}
	return systems
}

func (p *polisher) start(it *iteration, q conic.Query, from *conic.FitSolution) {
	f := &it.iterated
	p.colScale = it.colScale[:f.Cols]
	size := f.Rows + f.Cols
	p.fit, p.query, p.sigma, p.theta = f, q, firstSigma, 0
	p.u, p.along, p.trial = vec.Resize(p.u, size), vec.Resize(p.along, size), vec.Resize(p.trial, size)
	p.moved, p.gradient, p.direction = vec.Resize(p.moved, f.Rows), vec.Resize(p.gradient, f.Rows), vec.Resize(p.direction, f.Rows)
	p.y, p.z = append(p.y[:0], from.Y...), append(p.z[:0], from.P...)
	for j, colScale := range p.colScale {
		p.z[j] /= colScale
	}
	for k, w := range f.W {
		p.z = append(p.z, w-vec.Dot(p.z[:f.Cols], f.G[k*f.Cols:]))
	}
}

// recentre makes the present point the centre of the next proximal step.
func (p *polisher) recentre() {
	p.lift(p.u, p.y)
	vec.AddScaled(p.u, 1, p.z)
	clear(p.moved)
	p.prox(p.z, p.u)
}

// lift sets to = σ(Gᵀy, y).
func (p *polisher) lift(to, y []float64) {
	cols := p.fit.Cols
	clear(to[:cols])
	for k, v := range y {
		vec.AddScaled(to[:cols], p.sigma*v, p.fit.G[k*cols:])
		to[cols+k] = p.sigma * v
	}
}

// prox may work in place.
func (p *polisher) prox(z, u []float64) {
	cols, floor := p.fit.Cols, p.sigma*p.query.Price
	p.theta = ballThreshold(u[:cols], p.query.Budget, floor, p.theta)
	p.onBoundary = p.theta > floor
	for j, v := range u[:cols] {
		z[j] = shrink(v, p.theta*p.colScale[j])
	}
	if !p.fit.Euclidean {
		for k, v := range u[cols:] {
			z[cols+k] = shrink(v, p.sigma)
		}
		return
	}
	p.kept = keptShare(math.Sqrt(vec.Dot(u[cols:], u[cols:])), p.sigma)
	for k, v := range u[cols:] {
		z[cols+k] = p.kept * v
	}
}

// newtonStep reports whether the step went all the way, which means that the
// guess held.
func (p *polisher) newtonStep() (converged bool) {
	f := p.fit
	for k, w := range f.W {
		p.gradient[k] = w - vec.Dot(p.z[:f.Cols], f.G[k*f.Cols:]) - p.z[f.Cols+k] - p.moved[k]/p.sigma
	}
	copy(p.direction, p.gradient)
	p.system.solve(f, p.z, p.onBoundary, p.kept, p.sigma, p.direction)
	p.lift(p.along, p.direction)
	firstSlope := vec.Dot(p.gradient, p.direction)
	if !(firstSlope > 0) {
		return true
	}
	step, converged := p.lineSearch(firstSlope)
	vec.AddScaled(p.y, step, p.direction)
	vec.AddScaled(p.moved, step, p.direction)
	vec.AddScaled(p.u, step, p.along)
	copy(p.z, p.trial)
	return converged
}

// lineSearch finds where the dual's slope, which is firstSlope at first and falls
// piecewise linearly, passes zero. It leaves that step's z in trial.
func (p *polisher) lineSearch(firstSlope float64) (step float64, converged bool) {
	damping := vec.Dot(p.direction, p.direction)
	slopeAt := func(step float64) float64 {
		for i, v := range p.u {
			p.trial[i] = v + step*p.along[i]
		}
		p.prox(p.trial, p.trial)
		fall := step * damping
		for i, v := range p.along {
			fall += v * (p.trial[i] - p.z[i])
		}
		return firstSlope - fall/p.sigma
	}
	step, slope := 1, slopeAt(1)
	guessed := len(p.z)
	if p.fit.Euclidean {
		guessed = p.fit.Cols
	}
	if sameSigns(p.z[:guessed], p.trial) && math.Abs(slope) < flatSlope*firstSlope {
		return step, true
	}
	// Newton's method on the slope, kept inside a bracket.
	low, high := 0.0, 1.0
	for try := 0; try < lineSearchTrials && (slope < -flatSlope*firstSlope || step < 1 && slope > maxSlopeLeft*firstSlope); try++ {
		if slope < 0 {
			high = step
		} else {
			low = step
		}
		step += slope * p.sigma / (damping + p.curvature())
		if !(step > low && step < high) {
			step = (low + high) / 2
		}
		slope = slopeAt(step)
	}
	return step, false
}

// curvature is alongᵀ·J·along, for the Jacobian J of prox at trial.
func (p *polisher) curvature() float64 {
	var sum, radial, count float64
	entries := p.trial
	if cols := p.fit.Cols; p.fit.Euclidean && p.kept > 0 {
		r, along := p.trial[cols:], p.along[cols:]
		outward := vec.Dot(r, along)
		entries, sum = p.trial[:cols], p.kept*vec.Dot(along, along)+(1-p.kept)*outward*outward/vec.Dot(r, r)
	}
	for i, v := range entries {
		if v == 0 {
			continue
		}
		sum += p.along[i] * p.along[i]
		if i < p.fit.Cols && p.onBoundary {
			radial, count = radial+p.along[i]*math.Copysign(1, v), count+1
		}
	}
	return max(sum-radial*radial/max(count, 1), 0)
}

func sameSigns(a, b []float64) bool {
	for i, v := range a {
		if (v > 0) != (b[i] > 0) || (v < 0) != (b[i] < 0) {
			return false
		}
	}
	return true
}
