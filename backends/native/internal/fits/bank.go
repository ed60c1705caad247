package fits

import (
	"math"

	"github.com/hdc/hdc/internal/vec"
)

// width is the number of fits that advance together.
const width = 8

// lanes holds one number of each fit in a bank: a vector register's worth.
type lanes [width]float64

// bank is the ADMM state of up to width fits, padded with zeros to one size and
// interleaved. Each fit is split as
//
//	minimise ‖r‖₁ + price·‖p‖₁ + [‖p‖₁ ≤ budget]  subject to  Gp + r = w
//
// and its state is the Peaceman–Rachford vector u = (p, r) + multipliers/ρ.
type bank struct {
	rows, cols int
	// tall means that factor is that of I + GᵀG; otherwise it is of I + GGᵀ.
	// Neither depends on ρ.
	tall      bool
	euclidean bool // ‖r‖₂ in place of ‖r‖₁

	g, w   []lanes
	boost  []lanes // the factor on each column, and so on its threshold
	factor []lanes // as cholesky leaves it
	// Each has cols entries for p, then rows for r.
	u, anchor, z []lanes
	work         []lanes // rows + cols

	budget    lanes
	pFloor    lanes // price/ρ
	rShrink   lanes // 1/ρ
	pShrink   lanes // the last soft threshold on p, at least pFloor
	age       lanes // steps since the anchor was set
	movement2 lanes // the squared fixed-point residual of the last step
}

func (b *bank) resize(rows, cols int, euclidean bool) {
	b.euclidean = euclidean
	b.rows, b.cols, b.tall = rows, cols, rows > 2*cols+16
	b.g, b.w, b.factor = vec.Zeros(b.g, rows*cols), vec.Zeros(b.w, rows), vec.Zeros(b.factor, b.order()*b.order())
	size := rows + cols
	b.boost = vec.Zeros(b.boost, cols)
	b.u, b.anchor, b.z, b.work = vec.Zeros(b.u, size), vec.Zeros(b.anchor, size), vec.Zeros(b.z, size), vec.Zeros(b.work, size)
	b.budget, b.pFloor, b.rShrink, b.pShrink, b.age = lanes{}, lanes{}, lanes{}, lanes{}, lanes{}
}

// order is the size of the factor.
func (b *bank) order() int {
	if b.tall {
		return b.cols
	}
	return b.rows
}

// advance takes Halpern steps, u ← (anchor + (age+1)·T(u))/(age+2), in the lanes
// that are running, and leaves the proximal point of u in z.
func (b *bank) advance(steps int, running *[width]bool) {
	for l := range width {
		if !running[l] {
			continue
		}
		for range steps {
			b.prox(l)
			b.correction(l)
			b.blend(l)
		}
		b.prox(l)
	}
}

// prox sets z to the proximal point of u: two soft thresholds.
func (b *bank) prox(l int) {
	l %= width
	p := b.u[:b.cols]
	largest := 0.0
	for j := range p {
		largest = max(largest, math.Abs(p[j][l]))
	}
	// Newton's method on Σ(|u|−θ)₊ = budget rises to the root after its first step.
	theta := min(b.pShrink[l], largest)
	for first := true; ; first = false {
		sum, count := 0.0, 0.0
		for j := range p {
			if size := math.Abs(p[j][l]); size >= theta {
				sum, count = sum+size, count+1
			}
		}
		next := max(min((sum-b.budget[l])/max(count, 1), largest), b.pFloor[l])
		if next == theta || !first && !(next > theta) {
			break
		}
		theta = next
	}
	b.pShrink[l] = theta
	for j := range p {
		b.z[j][l] = shrink(p[j][l], theta*b.boost[j][l])
	}
	for i := b.cols; i < len(b.u); i++ {
		b.z[i][l] = shrink(b.u[i][l], b.rShrink[l])
	}
	if b.euclidean {
		r, squares := b.u[b.cols:], 0.0
		for k := range r {
			squares += r[k][l] * r[k][l]
		}
		kept := keptShare(math.Sqrt(squares), b.rShrink[l])
		for k := range r {
			b.z[b.cols+k][l] = kept * r[k][l]
		}
	}
}

// keptShare is the soft threshold of a whole vector, as a factor on it.
func keptShare(length, threshold float64) float64 {
	if length <= threshold {
		return 0
	}
	return (length - threshold) / length
}

func shrink(v, threshold float64) float64 { return v - max(-threshold, min(threshold, v)) }

// correction sets work to v − Π(v), for the reflection v = 2z − u and the
// projection Π onto Gp + r = w. That is (Gᵀλ, λ) with (I + GGᵀ)λ = Gp + r − w.
func (b *bank) correction(l int) {
	l %= width
	p, r := b.work[:b.cols], b.work[b.cols:]
	for i := range b.work {
		b.work[i][l] = 2*b.z[i][l] - b.u[i][l]
	}
	for k := range r {
		r[k][l] += b.rowTimes(l, k, p) - b.w[k][l]
	}
	if !b.tall {
		b.substitute(l, r)
	}
	for j := range p {
		sum := 0.0
		for k := range r {
			sum += b.g[k*b.cols+j][l] * r[k][l]
		}
		p[j][l] = sum
	}
	if b.tall { // by the Woodbury identity
		b.substitute(l, p)
		for k := range r {
			r[k][l] -= b.rowTimes(l, k, p)
		}
	}
}

func (b *bank) rowTimes(l, k int, p []lanes) (sum float64) {
	row := b.g[k*b.cols:][:len(p)]
	for j := range p {
		sum += row[j][l%width] * p[j][l%width]
	}
	return sum
}

// substitute solves LLᵀx = x.
func (b *bank) substitute(l int, x []lanes) {
	l %= width
	n := len(x)
	for i := range x {
		row, sum := b.factor[i*n:][:n], x[i][l]
		for j := range i {
			sum -= row[j][l] * x[j][l]
		}
		x[i][l] = sum * row[i][l]
	}
	for i := n - 1; i >= 0; i-- {
		row := b.factor[i*n:][:n]
		x[i][l] *= row[i][l]
		for j := range i {
			x[j][l] -= row[j][l] * x[i][l]
		}
	}
}

// blend completes the step, in which T(u) = v − 2·work.
func (b *bank) blend(l int) {
	l %= width
	pull, movement2 := 1/(b.age[l]+2), 0.0
	for i := range b.u {
		half := b.z[i][l] - b.u[i][l] - b.work[i][l]
		next := b.u[i][l] + 2*half
		b.u[i][l] = next + pull*(b.anchor[i][l]-next)
		movement2 += half * half
	}
	b.age[l]++
	b.movement2[l] = movement2
}
