package fits

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// The reach σ grows from round to round. A longer first reach takes fewer
// rounds but many more systems on the worst fits; beyond the last, rounding
// swamps the systems.
const (
	firstReach         = 1e2
	reachGrowth        = 30.0
	lastReach          = 3e6
	lastEuclideanReach = 1e5
	polishRounds       = 12
)

// polisher guesses which weights and residuals are nonzero, solves the linear
// system of that guess, and repeats. To make that converge from a poor guess and
// on degenerate fits, the systems are those of Newton's method on
//
//	w − G·p(y) − r(y) − (y − ȳ)/σ = 0,   p(y) = prox(p̄ + σGᵀy),   r(y) = prox(r̄ + σy)
//
// which is one step, of reach σ, of the proximal method of multipliers.
type polisher struct {
	fit   *conic.Fit
	boost []float64
	query conic.Query
	reach float64 // σ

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

	vertex vertexFinder
}

// polish offers best each round's point until the gap is down to wanted. It
// starts from candidate, uses it as scratch, and counts the systems solved.
// Its limits are multiplied by effort.
func (p *polisher) polish(l *lane, candidate *conic.FitSolution, best *record, wanted float64, effort int) (systems int) {
	f := &l.fit
	p.start(l, best.query, candidate)
	limit := effort * (40 + 4*min(f.Rows, f.Cols))
	for round := 0; round < effort*polishRounds && systems < limit && best.gap() > wanted; round++ {
		p.recentre()
		for settled := false; !settled && systems < limit; systems++ {
			settled = p.newtonStep()
		}
		for j, boost := range p.boost {
			candidate.P[j] = boost * p.z[j]
		}
		copy(candidate.Y, p.y)
		best.offer(f, candidate)
		if p.reach = min(p.reach*reachGrowth, lastReach); f.Euclidean {
			p.reach = min(p.reach, lastEuclideanReach)
		}
	}
	return systems
}

func (p *polisher) start(l *lane, q conic.Query, from *conic.FitSolution) {
	f := &l.even
	p.boost = l.boost
	size := f.Rows + f.Cols
	p.fit, p.query, p.reach, p.theta = f, q, firstReach, 0
	p.u, p.along, p.trial = vec.Resize(p.u, size), vec.Resize(p.along, size), vec.Resize(p.trial, size)
	p.moved, p.gradient, p.direction = vec.Resize(p.moved, f.Rows), vec.Resize(p.gradient, f.Rows), vec.Resize(p.direction, f.Rows)
	p.y, p.z = append(p.y[:0], from.Y...), append(p.z[:0], from.P...)
	for j, boost := range p.boost {
		p.z[j] /= boost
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
		vec.AddScaled(to[:cols], p.reach*v, p.fit.G[k*cols:])
		to[cols+k] = p.reach * v
	}
}

// prox may work in place.
func (p *polisher) prox(z, u []float64) {
	cols, floor := p.fit.Cols, p.reach*p.query.Price
	p.theta = ballThreshold(u[:cols], p.query.Budget, floor, p.theta)
	p.onBoundary = p.theta > floor
	for j, v := range u[:cols] {
		z[j] = shrink(v, p.theta*p.boost[j])
	}
	if !p.fit.Euclidean {
		for k, v := range u[cols:] {
			z[cols+k] = shrink(v, p.reach)
		}
		return
	}
	p.kept = keptShare(math.Sqrt(vec.Dot(u[cols:], u[cols:])), p.reach)
	for k, v := range u[cols:] {
		z[cols+k] = p.kept * v
	}
}

// ballThreshold is the least θ ≥ floor with Σ(|uⱼ|−θ)₊ ≤ budget, as in bank.threshold.
func ballThreshold(u []float64, budget, floor, guess float64) float64 {
	largest := vec.MaxAbs(u)
	theta := min(guess, largest)
	for first := true; ; first = false {
		sum, count := 0.0, 0.0
		for _, v := range u {
			if size := math.Abs(v); size >= theta {
				sum, count = sum+size, count+1
			}
		}
		next := max(min((sum-budget)/max(count, 1), largest), floor)
		if next == theta || !first && !(next > theta) {
			return theta
		}
		theta = next
	}
}

// newtonStep reports whether the step went all the way, which means that the
// guess held.
func (p *polisher) newtonStep() (settled bool) {
	f := p.fit
	for k, w := range f.W {
		p.gradient[k] = w - vec.Dot(p.z[:f.Cols], f.G[k*f.Cols:]) - p.z[f.Cols+k] - p.moved[k]/p.reach
	}
	copy(p.direction, p.gradient)
	p.system.solve(f, p.z, p.onBoundary, p.kept, p.reach, p.direction)
	p.lift(p.along, p.direction)
	rise := vec.Dot(p.gradient, p.direction)
	if !(rise > 0) {
		return true
	}
	step, settled := p.lineSearch(rise)
	vec.AddScaled(p.y, step, p.direction)
	vec.AddScaled(p.moved, step, p.direction)
	vec.AddScaled(p.u, step, p.along)
	copy(p.z, p.trial)
	return settled
}

// lineSearch finds where the dual's slope, which is rise at first and falls
// piecewise linearly, passes zero. It leaves that step's z in trial.
func (p *polisher) lineSearch(rise float64) (step float64, settled bool) {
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
		return rise - fall/p.reach
	}
	step, slope := 1, slopeAt(1)
	guessed := len(p.z)
	if p.fit.Euclidean {
		guessed = p.fit.Cols
	}
	if sameSigns(p.z[:guessed], p.trial) && math.Abs(slope) < 0.01*rise {
		return step, true
	}
	// Newton's method on the slope, kept inside a bracket.
	low, high := 0.0, 1.0
	for try := 0; try < 40 && (slope < -0.01*rise || step < 1 && slope > 0.3*rise); try++ {
		if slope < 0 {
			high = step
		} else {
			low = step
		}
		if step += slope * p.reach / (damping + p.curvature()); !(step > low && step < high) {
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
