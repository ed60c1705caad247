package recipes

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/eigen"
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
	var dense mat.EigenSym
	if !dense.Factorize(laplacian, false) {
		return spectrumEnds{}, errLaplacianEigenvalues
	}
	values := dense.Values(nil) // ascending, with a zero for each component
	return spectrumEnds{low: values[len(parts.sizes)], high: values[n-1]}, nil
}

// lanczosEnds runs until doubling the steps moves neither end.
func lanczosEnds(ctx context.Context, w *model.Weights, parts colouring, steps int) (spectrumEnds, error) {
	start := eigen.RandomVector(w.Sensors())
	parts.centre(start)
	lanczos := eigen.NewLanczos(laplacianProduct(w), start, 1)
	lanczos.Project = parts.centre
	var ends eigen.Interval
	for k, check := 1, 32; k <= steps; k++ {
		if err := ctx.Err(); err != nil {
			return spectrumEnds{}, err
		}
		alpha, beta := lanczos.Step()
		exhausted := beta <= lanczosTolerance*alpha
		if !exhausted && k != check && k != steps {
			continue
		}
		ritz, ok := lanczos.Ritz(k)
		if !ok {
			return spectrumEnds{}, errLaplacianEigenvalues
		}
		if exhausted || k == check && max(ends.Low-ritz.Low, ritz.High-ends.High) <= lanczosTolerance*ritz.High {
			return spectrumEnds{low: ritz.Low, high: ritz.High}, nil
		}
		ends, check = ritz, 2*check
	}
	return spectrumEnds{ends.Low, ends.High / (1 - eigen.Shortfall(w.Sensors(), steps)), true}, nil
}

func laplacianProduct(w *model.Weights) eigen.Product {
	return func(y, x []float64, scale, keep float64) {
		for i, own := range x {
			sum, weights := 0.0, w.LinkWeights(i)
			for at, j := range w.Hears(i) {
				sum += float64(weights[at] * (own - x[j]))
			}
			y[i] = scale*sum + keep*y[i]
		}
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
