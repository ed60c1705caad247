package relaxation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

const (
	// Fewer steps leave the bound on the greatest eigenvalue more than 1% loose.
	leastLanczosSteps = 96
	// The Ritz values of more steps would take seconds to find.
	mostLanczosSteps = 12_000
	// sensorsPerTask is how many rows a goroutine takes at a time.
	sensorsPerTask = 8192
)

// interval holds a real spectrum. low is an estimate, and high errs upward, since an
// eigenvalue above it would make the tuned weights diverge.
type interval struct{ low, high float64 }

// lanczos is the three-term recurrence. Extreme Ritz values need no reorthogonalisation.
type lanczos struct {
	*symmetric
	threads       int
	now, before   []float64 // the last two basis vectors, not normalised
	length, prior float64   // their lengths
	alphas, betas []float64
}

// spectrum takes at most about work/entries steps. ceiling bounds the eigenvalues.
func (a *symmetric) spectrum(ctx context.Context, ceiling, work float64, threads int) (interval, error) {
	m := len(a.diagonal)
	steps := int(min(max(work/float64(len(a.links.Col)+2*m), leastLanczosSteps), mostLanczosSteps))
	l := lanczos{symmetric: a, threads: threads, now: a.startVector(), before: make([]float64, m), prior: 1}
	l.length = vec.Norm2(l.now)
	for k := leastLanczosSteps; ; k = min(k+k/2, steps) {
		for len(l.alphas) < k {
			if err := ctx.Err(); err != nil {
				return interval{}, err
			}
			l.step()
			if !(l.length > singularTolerance*ceiling) {
				return l.ritz(len(l.alphas)), nil // the subspace is invariant
			}
		}
		ends := l.ritz(k)
		fall := ends.low / l.ritz(k-k/3).low
		if ends.low > 0 && fall < 1-ritzTolerance && k < steps {
			continue
		}
		if ends.low > 0 {
			ends.low *= fall // a value that is still falling is taken to fall as much again
		}
		// Kuczyński and Woźniakowski (1992) bound the share by which the greatest is missed.
		root := math.Log(1.648*math.Sqrt(float64(2*m))/lanczosRisk) / float64(2*k-1)
		ends.high = min(ends.high/(1-root*root), ceiling)
		return ends, nil
	}
}

// startVector is half random, for the greatest eigenvalue, and half smooth, which is
// near the least one's eigenvector on a slow network.
func (a *symmetric) startVector() []float64 {
	x, random := make([]float64, len(a.smooth)), rand.New(rand.NewPCG(1, 1))
	for i := range x {
		x[i] = random.NormFloat64()
	}
	vec.AddScaled(x, math.Sqrt(float64(len(x)))/vec.Norm2(a.smooth), a.smooth)
	return x
}

// step adds a row to the tridiagonal matrix.
func (l *lanczos) step() {
	now, next := l.now, l.before
	unit, back := 1/l.length, l.length/l.prior
	alpha := unit * l.sum(func(lo, hi int) (dot float64) {
		for i := lo; i < hi; i++ {
			next[i] = unit*(l.diagonal[i]*now[i]-l.links.RowTimes(i, now)) - back*next[i]
			dot += next[i] * now[i]
		}
		return dot
	})
	square := l.sum(func(lo, hi int) float64 {
		vec.AddScaled(next[lo:hi], -alpha*unit, now[lo:hi])
		return vec.Dot(next[lo:hi], next[lo:hi])
	})
	l.now, l.before = next, now
	l.length, l.prior = math.Sqrt(square), l.length
	l.alphas = append(l.alphas, alpha)
	l.betas = append(l.betas, l.length)
}

// sum adds up the results of fixed ranges of rows, in order.
func (l *lanczos) sum(part func(lo, hi int) float64) float64 {
	parts := make([]float64, parallel.Chunks(len(l.now), sensorsPerTask))
	parallel.For(l.threads, len(l.now), sensorsPerTask, func(_, lo, hi int) {
		parts[lo/sensorsPerTask] = part(lo, hi)
	})
	return floats.Sum(parts)
}

// ritz returns the extreme Ritz values after k steps, or zeros if they cannot be had.
func (l *lanczos) ritz(k int) interval {
	values := slices.Clone(l.alphas[:k])
	if !vec.Finite(l.length) || !(gonum.Implementation{}).Dsterf(k, values, slices.Clone(l.betas[:k])) {
		return interval{}
	}
	return interval{values[0], values[k-1]}
}
