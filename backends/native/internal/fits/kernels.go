package fits

import "math"

// advanceGo takes Halpern steps, u ← (anchor + (age+1)·T(u))/(age+2), in the
// lanes that are running, and leaves the proximal point of u in z. The source is
// Halpern, "Fixed points of nonexpanding maps", 1967.
func (b *bank) advanceGo(steps int, running *[width]bool) {
	for l := range uint(width) {
		if !running[l] {
			continue
		}
		b.prox(l)
		for range steps {
			b.correction(l)
			b.blend(l)
			b.prox(l)
		}
	}
}

// prox sets z to the proximal point of u, by two soft thresholds, and work to
// the reflection 2z − u, less w.
func (b *bank) prox(l uint) {
	l %= width
	r, p := b.u[:b.rows], b.u[b.rows:]
	reflect := func(i int, z float64) float64 {
		b.z[i][l] = z
		return (z + z) - b.u[i][l]
	}
	theta := b.threshold(l, p)
	for j := range p {
		b.work[b.rows+j][l] = reflect(b.rows+j, shrink(p[j][l], float64(theta*b.colScale[j][l])))
	}
	if !b.euclidean {
		for k := range r {
			b.work[k][l] = reflect(k, shrink(r[k][l], b.rShrink[l])) - b.w[k][l]
		}
		return
	}
	squares := 0.0
	for k := range r {
		squares = math.FMA(r[k][l], r[k][l], squares)
	}
	kept := keptShare(math.Sqrt(squares), b.rShrink[l])
	for k := range r {
		b.work[k][l] = reflect(k, float64(kept*r[k][l])) - b.w[k][l]
	}
}

// threshold solves Σ(|pⱼ|−θ)₊ = budget by Newton's method, which rises to the
// root after its first step.
func (b *bank) threshold(l uint, p []lanes) float64 {
	l %= width
	largest := 0.0
	for j := range p {
		largest = max(largest, math.Abs(p[j][l]))
	}
	improve := func(theta float64) float64 {
		sum, count := 0.0, 0.0
		for j := range p {
			if size := math.Abs(p[j][l]); size >= theta {
				sum, count = sum+size, count+1
			}
		}
		return max(min((sum-b.budget[l])/max(count, 1), largest), b.pFloor[l])
	}
	theta := improve(min(b.pShrink[l], largest))
	for next := improve(theta); next > theta; next = improve(theta) {
		theta = next
	}
	b.pShrink[l] = theta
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

// correction sets work to v − Π(v), for the reflection v and the projection Π
// onto Gp + r = w. That is (λ, Gᵀλ) with (I + GGᵀ)λ = Gp + r − w.
func (b *bank) correction(l uint) {
	size := b.rows + b.cols
	r, p, excess, small := b.work[:b.rows], b.work[b.rows:size], b.spare[:b.rows], b.spare[b.rows:size]
	product(l, excess, r, 1, b.g, 1, b.rows, p)
	if !b.tall {
		product(l, r, nil, 1, b.inverse, b.order, 1, excess)
		product(l, p, nil, 1, b.g, b.rows, 1, r)
		return
	}
	// By the Woodbury identity.
	product(l, small, nil, 1, b.g, b.rows, 1, excess)
	product(l, p, nil, 1, b.inverse, b.order, 1, small)
	product(l, r, excess, -1, b.g, 1, b.rows, p)
}

// product sets out to base + sign·Ax, where Aᵢⱼ is a[i·down + j·across]. A nil base is zero.
func product(l uint, out, base []lanes, sign float64, a []lanes, down, across int, x []lanes) {
	l %= width
	for i := range out {
		sum := 0.0
		if base != nil {
			sum = base[i][l]
		}
		for j := range x {
			sum = math.FMA(sign*x[j][l], a[i*down+j*across][l], sum)
		}
		out[i][l] = sum
	}
}

// blend completes the step, in which T(u) = v − 2·work.
func (b *bank) blend(l uint) {
	l %= width
	pull, movement2 := 1/(b.age[l]+2), 0.0
	for i := range b.u {
		half := b.z[i][l] - b.u[i][l] - b.work[i][l]
		next := b.u[i][l] + (half + half)
		b.u[i][l] = math.FMA(pull, b.anchor[i][l]-next, next)
		movement2 = math.FMA(half, half, movement2)
	}
	b.age[l]++
	b.movement2[l] = movement2
}
