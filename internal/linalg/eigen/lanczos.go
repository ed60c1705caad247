package eigen

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

// entriesPerTask is how much of a vector a goroutine takes at a time.
const entriesPerTask = 8192

// Product is a symmetric operator A. It sets y ← scale·Ax + keep·y.
type Product func(y, x []float64, scale, keep float64)

// Lanczos is the three-term recurrence, which reduces A to a tridiagonal matrix one row
// at a time. That matrix's extreme eigenvalues, the Ritz values, approach A's from within,
// and need no reorthogonalisation. The caller decides when they are near enough.
type Lanczos struct {
	// Project, if set, removes from each new vector its part in an invariant subspace
	// that is to be left out. The start must have none.
	Project func(x []float64)

	product       Product
	threads       int
	now, before   []float64 // the last two basis vectors, not normalised
	length, prior float64   // their lengths
	alphas, betas []float64
}

// NewLanczos takes over the start. Zero threads mean every core; they never change a result.
func NewLanczos(a Product, start []float64, threads int) *Lanczos {
	return &Lanczos{product: a, threads: threads, now: start, before: make([]float64, len(start)), length: vec.Norm2(start), prior: 1}
}

// RandomVector has standard normal entries, the same on every call.
func RandomVector(n int) []float64 {
	x, random := make([]float64, n), rand.New(rand.NewPCG(1, 1))
	for i := range x {
		x[i] = random.NormFloat64()
	}
	return x
}

// Step adds a row, and returns its entries α on the diagonal and β beside it. A negligible β
// means that the basis spans an invariant subspace, and that no step may follow.
func (l *Lanczos) Step() (alpha, beta float64) {
	now, next, unit := l.now, l.before, 1/l.length
	l.product(next, now, unit, -l.length/l.prior)
	alpha = unit * l.sum(func(lo, hi int) float64 { return floats.Dot(next[lo:hi], now[lo:hi]) })
	square := l.sum(func(lo, hi int) float64 {
		floats.AddScaled(next[lo:hi], -alpha*unit, now[lo:hi])
		return floats.Dot(next[lo:hi], next[lo:hi])
	})
	if l.Project != nil {
		l.Project(next)
		square = floats.Dot(next, next)
	}
	l.now, l.before = next, now
	l.length, l.prior = math.Sqrt(square), l.length
	l.alphas = append(l.alphas, alpha)
	l.betas = append(l.betas, l.length)
	return alpha, l.length
}

// sum adds up the results of fixed ranges of entries, in order.
func (l *Lanczos) sum(part func(lo, hi int) float64) float64 {
	parts := make([]float64, parallel.Chunks(len(l.now), entriesPerTask))
	parallel.For(l.threads, len(l.now), entriesPerTask, func(_, lo, hi int) {
		parts[lo/entriesPerTask] = part(lo, hi)
	})
	return floats.Sum(parts)
}

// Ritz returns the extreme Ritz values as they stood after so many steps, or zeros and
// false if they cannot be had.
func (l *Lanczos) Ritz(steps int) (Interval, bool) {
	values := slices.Clone(l.alphas[:steps])
	if !vec.Finite(l.length) || !(gonum.Implementation{}).Dsterf(steps, values, slices.Clone(l.betas[:steps])) {
		return Interval{}, false
	}
	return Interval{values[0], values[steps-1]}, true
}

// Highest returns the greatest Ritz value, or +Inf if it cannot be had, and its residual:
// A has an eigenvalue within that distance. The work is cubic in the steps.
func (l *Lanczos) Highest() (value, residual float64) {
	k := len(l.alphas)
	values, vectors := slices.Clone(l.alphas), make([]float64, k*k)
	if !(gonum.Implementation{}).Dsteqr(lapack.EVTridiag, k, values, slices.Clone(l.betas), vectors, k, make([]float64, 2*k)) {
		return math.Inf(1), 0
	}
	return values[k-1], l.length * math.Abs(vectors[k*k-1])
}

// Shortfall bounds the share by which the greatest Ritz value misses the greatest eigenvalue
// of a semidefinite A of order n, for all but shortfallRisk of the random starts (Kuczyński
// and Woźniakowski, 1992).
func Shortfall(n, steps int) float64 {
	root := math.Log(1.648*math.Sqrt(float64(n))/shortfallRisk) / float64(2*steps-1)
	return root * root
}
