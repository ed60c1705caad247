package densefit

import "math"

// width is the number of entries in a vector register.
const width = 4

// state is what an ADMM step works on. The fit is split as
//
//	minimise ‖r‖₁ + γ·price·‖p‖₁ + [‖p‖₁ ≤ budget]  subject to  r + γGp = γw
//
// and the iterate is the Peaceman–Rachford vector u = (r, p) + multipliers/ρ.
type state struct {
	constraint subspace
	euclidean  bool // ‖r‖₂ in place of ‖r‖₁

	// Each has the entries of r, then from firstWeight on those of p. Both parts are
	// padded with zeros to whole vectors.
	u, anchor, z, work, projected []float64
	firstWeight                   int
	colScale                      []float64 // the factor on each column, and so on its threshold
	along                         []float64 // coordinates in the constraint's basis

	budget    float64
	pFloor    float64 // γ·price/ρ
	rShrink   float64 // 1/ρ
	pShrink   float64 // the last soft threshold on p, at least pFloor
	age       float64 // steps since the anchor was set
	movement2 float64 // the squared fixed-point residual of the last step
}

// advanceGo takes Halpern steps, u ← (anchor + (age+1)·T(u))/(age+2), and leaves the
// proximal point of u in z. The source is Halpern, "Fixed points of nonexpanding maps", 1967.
func (s *state) advanceGo(steps int) {
	basis, dual := &s.constraint.basis, &s.constraint.dual
	s.prox()
	for range steps {
		combineGo(s.along, basis.a, basis.stride, s.work, 1, basis.rows)
		combineGo(s.projected, dual.a, dual.stride, s.along, 1, dual.rows)
		s.blend()
		s.prox()
	}
}

// partialSums add up in the order in which a vector register's lanes do.
type partialSums [width]float64

func (p *partialSums) total() float64 { return (p[0] + p[2]) + (p[1] + p[3]) }

func (p *partialSums) addSquare(i int, v float64) { p[i%width] = math.FMA(v, v, p[i%width]) }

// prox sets z to the proximal point of u, by two soft thresholds, and work to
// the reflection 2z − u, less the constraint's origin.
func (s *state) prox() {
	r, p := s.u[:s.firstWeight], s.u[s.firstWeight:]
	reflect := func(i int, z float64) {
		s.z[i] = z
		s.work[i] = (z + z) - (s.u[i] + s.constraint.origin[i])
	}
	s.pShrink = ballThreshold(p, s.budget, s.pFloor, s.pShrink)
	for j, v := range p {
		reflect(len(r)+j, shrink(v, float64(s.pShrink*s.colScale[j])))
	}
	if !s.euclidean {
		for k, v := range r {
			reflect(k, shrink(v, s.rShrink))
		}
		return
	}
	var squares partialSums
	for k, v := range r {
		squares.addSquare(k, v)
	}
	kept := keptShare(math.Sqrt(squares.total()), s.rShrink)
	for k, v := range r {
		reflect(k, float64(kept*v))
	}
}

// ballThreshold is the least θ ≥ floor with Σ(|pⱼ|−θ)₊ ≤ budget. Newton's method
// rises to it after its first step from the guess.
func ballThreshold(p []float64, budget, floor, guess float64) float64 {
	improve := func(theta float64) float64 {
		var sum partialSums
		count := 0.0
		for j, v := range p {
			if size := math.Abs(v); size > theta {
				sum[j%width] += size
				count++
			}
		}
		return max((sum.total()-budget)/max(count, 1), floor)
	}
	theta := improve(guess)
	for next := improve(theta); next > theta; next = improve(theta) {
		theta = next
	}
	return theta
}

// keptShare is the soft threshold of a whole vector, as a factor on it.
func keptShare(length, threshold float64) float64 {
	if length <= threshold {
		return 0
	}
	return (length - threshold) / length
}

// shrink is the soft threshold, the proximal map of threshold·|v|.
func shrink(v, threshold float64) float64 { return v - max(-threshold, min(threshold, v)) }

// blend completes the step. For the reflection v and the projection Π onto the
// constraint, T(u) = 2Π(v) − v.
func (s *state) blend() {
	var movement2 partialSums
	pull := 1 / (s.age + 2)
	for i, u := range s.u {
		correction := s.projected[i] // v − Π(v)
		if s.constraint.tall {
			correction = s.work[i] - correction
		}
		half := (s.z[i] - u) - correction
		next := u + (half + half)
		s.u[i] = math.FMA(pull, s.anchor[i]-next, next)
		movement2.addSquare(i, half)
	}
	s.age++
	s.movement2 = movement2.total()
}
