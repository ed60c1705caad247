package recipes

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

const (
	denseLaplacianNodes = 300
	lanczosWork         = 1 << 31 // links and nodes visited, within the two limits below
	lanczosMinSteps     = 256
	lanczosMaxSteps     = 4096
	// A momentum depends on λ₂ far more than a constant does, and may take more steps.
	momentumMaxSteps = 32768
)

var errLaplacianEigenvalues = errors.New("the eigenvalues of the Laplacian did not converge")

// spectrumEnds is the least and the greatest nonzero eigenvalue of a Laplacian.
// Estimates of either are too high, so that 2/(low + high) still converges.
type spectrumEnds struct {
	low, high float64
	estimated bool
}

// laplacianEnds is for the Laplacian of w's link weights. It must be positive
// definite off the vectors that are constant on each component.
func laplacianEnds(ctx context.Context, w *model.Weights, parts colouring, maxSteps int64) (spectrumEnds, error) {
	n := w.Sensors()
	switch {
	case w.Links() == 0:
		return spectrumEnds{}, nil
	case n > denseLaplacianNodes:
		affordable := lanczosWork / (int64(w.Links()) + 8*int64(n))
		return lanczosEnds(ctx, w, parts, int(min(max(affordable, lanczosMinSteps), maxSteps)))
	}
	laplacian := mat.NewSymDense(n, nil)
	for i := range n {
		laplacian.SetSym(i, i, linkSum(w, i))
		for at, j := range w.Hears(i) {
			laplacian.SetSym(i, int(j), -w.LinkWeights(i)[at])
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(laplacian, false) {
		return spectrumEnds{}, errLaplacianEigenvalues
	}
	values := eigen.Values(nil) // ascending, with a zero for each component
	return spectrumEnds{low: values[len(parts.sizes)], high: values[n-1]}, nil
}

// lanczosEnds runs until doubling the steps moves neither end. The ends need no
// reorthogonalisation, except against the null space.
func lanczosEnds(ctx context.Context, w *model.Weights, parts colouring, steps int) (spectrumEnds, error) {
	n, random := w.Sensors(), rand.New(rand.NewPCG(1, 1))
	q, next := make([]float64, n), make([]float64, n)
	for i := range q {
		q[i] = random.NormFloat64()
	}
	parts.centre(q)
	floats.Scale(1/vec.Norm2(q), q)
	var alphas, betas []float64
	var ends spectrumEnds
	for k, check := 1, 32; k <= steps; k++ {
		if err := ctx.Err(); err != nil {
			return ends, err
		}
		addLaplacianTimes(next, w, q)
		alpha := vec.Dot(q, next)
		vec.AddScaled(next, -alpha, q)
		parts.centre(next)
		beta := vec.Norm2(next)
		alphas, betas = append(alphas, alpha), append(betas, beta)
		if exhausted := beta <= lanczosTolerance*alpha; exhausted || k == check || k == steps {
			ritz, before := slices.Clone(alphas), ends
			if !(gonum.Implementation{}).Dsterf(k, ritz, slices.Clone(betas)) {
				return ends, errLaplacianEigenvalues
			}
			ends = spectrumEnds{low: ritz[0], high: ritz[k-1]}
			if exhausted || k == check && max(before.low-ends.low, ends.high-before.high) <= lanczosTolerance*ends.high {
				return ends, nil
			}
			check *= 2
		}
		for i := range q {
			q[i], next[i] = next[i]/beta, -beta*q[i]
		}
	}
	// Kuczyński and Woźniakowski (1992) bound the share by which λₙ is missed.
	root := math.Log(1.648*math.Sqrt(float64(n))/lanczosRisk) / float64(2*steps-1)
	return spectrumEnds{ends.low, ends.high / (1 - root*root), true}, nil
}

func addLaplacianTimes(sum []float64, w *model.Weights, x []float64) {
	for i, own := range x {
		total, weights := sum[i], w.LinkWeights(i)
		for at, j := range w.Hears(i) {
			total += float64(weights[at] * (own - x[j]))
		}
		sum[i] = total
	}
}

// unitWeights has the graph's own Laplacian.
func unitWeights(network *model.Network) *model.Weights {
	w := model.NewWeights(network)
	for i := range w.Sensors() {
		floats.AddConst(1, w.LinkWeights(i))
	}
	return w
}

// linkSum is the Laplacian's diagonal entry for node i.
func linkSum(w *model.Weights, i int) (sum float64) {
	for _, weight := range w.LinkWeights(i) {
		sum += weight
	}
	return sum
}
