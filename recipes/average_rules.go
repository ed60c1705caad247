package recipes

import (
	"context"
	"slices"

	"github.com/hdc/hdc/model"
)

// followRule sets the weights of a rule that has a closed form.
func (a *Averaging) followRule(ctx context.Context, parts colouring, opts AverageOptions) error {
	divisor := degreeDivisor(a.Weights.Network, a.Rule)
	// A momentum brings its own scale, so with it any constant is as good as the best.
	if a.Rule == BestConstant && !opts.Memory {
		ends, err := laplacianEnds(ctx, unitWeights(a.Weights.Network), parts, lanczosMaxSteps)
		if err != nil {
			return err
		}
		divisor = func(_, _ float64) float64 { return (ends.low + ends.high) / 2 }
		a.Estimate = ends.estimated
	}
	setByDegrees(a.Weights, divisor)

	if opts.Memory {
		ends, err := laplacianEnds(ctx, a.Weights, parts, momentumMaxSteps)
		if err != nil {
			return err
		}
		addMomentum(a.Weights, ends)
		a.Estimate = ends.estimated
		return nil
	}
	a.Oscillates = oscillates(a.Weights, parts)
	if a.Oscillates && opts.Rule == "" {
		a.Rule, a.Oscillates = MetropolisHastings, false
		setByDegrees(a.Weights, degreeDivisor(a.Weights.Network, a.Rule))
	}
	return nil
}

// A linkDivisor is one over the weight of a link, given the degrees of its ends.
type linkDivisor func(di, dj float64) float64

// degreeDivisor gives the divisor of a Metropolis rule, and d_max for any other.
func degreeDivisor(network *model.Network, rule AverageRule) linkDivisor {
	switch rule {
	case Metropolis:
		return func(di, dj float64) float64 { return max(di, dj) }
	case MetropolisHastings:
		return func(di, dj float64) float64 { return 1 + max(di, dj) }
	}
	largest := 0
	for i := range network.Sensors() {
		largest = max(largest, len(network.Hears(i)))
	}
	return func(_, _ float64) float64 { return float64(largest) }
}

// setByDegrees sums each self-weight as Σ(1/dᵢ − wᵢⱼ), so that a zero comes out exact.
func setByDegrees(w *model.Weights, divisor linkDivisor) {
	for i := range w.Sensors() {
		degree, self := float64(len(w.Hears(i))), 0.0
		if degree == 0 {
			self = 1
		}
		for at, j := range w.Hears(i) {
			weight := 1 / divisor(degree, float64(len(w.Hears(int(j)))))
			w.LinkWeights(i)[at] = weight
			self += 1/degree - weight
		}
		w.SelfWeights()[i] = self
	}
}

// oscillates reports whether some bipartite component has no self-weight.
func oscillates(w *model.Weights, parts colouring) bool {
	may := slices.Clone(parts.bipartite)
	for i, self := range w.SelfWeights() {
		if self != 0 {
			may[parts.of[i]] = false
		}
	}
	return slices.Contains(may, true)
}
