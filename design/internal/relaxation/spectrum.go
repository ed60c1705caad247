package relaxation

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/eigen"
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

// spectrum takes at most about work/entries steps. ceiling bounds the eigenvalues. Low is an
// estimate, and High errs upward, since an eigenvalue above it would make the tuned weights
// diverge. Both are 0 if they cannot be had.
func (a *symmetric) spectrum(ctx context.Context, ceiling, work float64, threads int) (eigen.Interval, error) {
	m := len(a.diagonal)
	steps := int(min(max(work/float64(len(a.links.Col)+2*m), leastLanczosSteps), mostLanczosSteps))
	lanczos := eigen.NewLanczos(a.product(threads), a.startVector(), threads)
	for k, check := 1, leastLanczosSteps; ; k++ {
		if err := ctx.Err(); err != nil {
			return eigen.Interval{}, err
		}
		if _, beta := lanczos.Step(); !(beta > singularTolerance*ceiling) { // the subspace is invariant
			ends, _ := lanczos.Ritz(k)
			return ends, nil
		}
		if k < check {
			continue
		}
		ends, _ := lanczos.Ritz(k)
		earlier, _ := lanczos.Ritz(k - k/3)
		fall := ends.Low / earlier.Low
		if ends.Low > 0 && fall < 1-ritzTolerance && k < steps {
			check = min(k+k/2, steps)
			continue
		}
		if ends.Low > 0 {
			ends.Low *= fall // a value that is still falling is taken to fall as much again
		}
		// Only half of the start is random, as if the order were twice as large.
		ends.High = min(ends.High/(1-eigen.Shortfall(2*m, k)), ceiling)
		return ends, nil
	}
}

// startVector is half random, for the greatest eigenvalue, and half smooth, which is
// near the least one's eigenvector on a slow network.
func (a *symmetric) startVector() []float64 {
	x := eigen.RandomVector(len(a.smooth))
	vec.AddScaled(x, math.Sqrt(float64(len(x)))/vec.Norm2(a.smooth), a.smooth)
	return x
}

func (a *symmetric) product(threads int) eigen.Product {
	return func(y, x []float64, scale, keep float64) {
		parallel.For(threads, len(x), sensorsPerTask, func(_, lo, hi int) {
			for i := lo; i < hi; i++ {
				y[i] = scale*(a.diagonal[i]*x[i]-a.links.RowTimes(i, x)) + keep*y[i]
			}
		})
	}
}
