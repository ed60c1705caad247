package recipes

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/model"
)

// An AverageRule gives the weight of the link between nodes of degrees dᵢ and dⱼ.
// The rules are from Xiao and Boyd, "Fast linear iterations for distributed
// averaging" (2004).
type AverageRule string

// The rules of [Average].
const (
	MaxDegree    AverageRule = "max-degree"    // 1/d_max
	Metropolis   AverageRule = "metropolis"    // 1/max(dᵢ, dⱼ)
	BestConstant AverageRule = "best-constant" // 2/(λ₂ + λₙ) of the Laplacian
)

// Averaging is a design for average consensus. The network reaches the average
// if it has one component and does not oscillate.
type Averaging struct {
	Weights    *model.Weights
	Components int  // each can reach only its own average
	Oscillates bool // some component is bipartite and has no self-weight, so −1 is an eigenvalue
	Estimate   bool // the best constant rests on estimated eigenvalues, and errs on the small side
}

// Average returns symmetric weights whose rows sum to 1, for a network with no
// anchors whose links work both ways. A node with no links keeps its state. On a
// disconnected network, [BestConstant] takes the least nonzero eigenvalue for λ₂.
func Average(ctx context.Context, network *model.Network, rule AverageRule) (*Averaging, error) {
	if err := checkAveraging(network); err != nil {
		return nil, err
	}
	parts := twoColour(network)
	result := &Averaging{Weights: model.NewWeights(network), Components: len(parts.sizes)}
	var divisor float64 // of every link; Metropolis has none
	switch rule {
	case Metropolis:
	case MaxDegree:
		for i := range network.Sensors() {
			divisor = max(divisor, float64(len(network.Hears(i))))
		}
	case BestConstant:
		ends, err := laplacianEnds(ctx, network, parts)
		if err != nil {
			return nil, err
		}
		divisor, result.Estimate = (ends.low+ends.high)/2, ends.estimated
	default:
		return nil, fmt.Errorf("%w: there is no rule %q", model.ErrInvalid, rule)
	}
	mayOscillate := slices.Clone(parts.bipartite)
	for i := range network.Sensors() {
		setAveragingRow(result.Weights, i, divisor)
		if result.Weights.SelfWeights()[i] != 0 {
			mayOscillate[parts.of[i]] = false
		}
	}
	result.Oscillates = slices.Contains(mayOscillate, true)
	return result, nil
}

// setAveragingRow gives each link 1/divisor, or 1/max(dᵢ, dⱼ) for a divisor of 0.
// The self-weight is summed as Σ(1/dᵢ − wᵢⱼ), so that a zero comes out exact.
func setAveragingRow(w *model.Weights, i int, divisor float64) {
	degree, self := float64(len(w.Hears(i))), 0.0
	if degree == 0 {
		self = 1
	}
	for at, j := range w.Hears(i) {
		weight := 1 / max(degree, float64(len(w.Hears(int(j)))))
		if divisor > 0 {
			weight = 1 / divisor
		}
		w.LinkWeights(i)[at] = weight
		self += 1/degree - weight
	}
	w.SelfWeights()[i] = self
}

func checkAveraging(network *model.Network) error {
	if network == nil || network.Anchors() > 0 || network.Sensors() == 0 {
		return fmt.Errorf("%w: averaging needs a network with sensors and no anchors", model.ErrInvalid)
	}
	for i := range network.Sensors() {
		for _, j := range network.Hears(i) {
			if _, mutual := slices.BinarySearch(network.Hears(int(j)), int32(i)); !mutual {
				return fmt.Errorf("%w: averaging needs links that work both ways, but %q does not hear %q",
					model.ErrInvalid, network.Name(int(j)), network.Name(i))
			}
		}
	}
	return nil
}

// colouring describes the connected components of an undirected network.
type colouring struct {
	of        []int32 // each node's component
	sizes     []int
	bipartite []bool
}

func twoColour(network *model.Network) colouring {
	c := colouring{of: make([]int32, network.Sensors())}
	side := make([]int8, network.Sensors()) // ±1 once seen
	var queue []int32
	for root := range side {
		if side[root] != 0 {
			continue
		}
		bipartite := true
		side[root], queue = 1, append(queue[:0], int32(root))
		for next := 0; next < len(queue); next++ {
			i := queue[next]
			c.of[i] = int32(len(c.sizes))
			for _, j := range network.Hears(int(i)) {
				if side[j] == 0 {
					side[j], queue = -side[i], append(queue, j)
				}
				bipartite = bipartite && side[j] != side[i]
			}
		}
		c.sizes, c.bipartite = append(c.sizes, len(queue)), append(c.bipartite, bipartite)
	}
	return c
}

// centre subtracts from x its mean over each component.
func (c colouring) centre(x []float64) {
	sums := make([]float64, len(c.sizes))
	for i, part := range c.of {
		sums[part] += x[i]
	}
	for i, part := range c.of {
		x[i] -= sums[part] / float64(c.sizes[part])
	}
}
