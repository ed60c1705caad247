package recipes

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hdc/hdc/model"
)

// An AverageRule gives the weight of the link between nodes of degrees dᵢ and dⱼ.
// The rules are from Xiao and Boyd, "Fast linear iterations for distributed
// averaging" (2004).
type AverageRule string

// The rules of [Average].
const (
	MaxDegree          AverageRule = "max-degree"          // 1/d_max
	Metropolis         AverageRule = "metropolis"          // 1/max(dᵢ, dⱼ)
	MetropolisHastings AverageRule = "metropolis-hastings" // 1/(1 + max(dᵢ, dⱼ)), which never oscillates
	BestConstant       AverageRule = "best-constant"       // 2/(λ₂ + λₙ) of the Laplacian
	Fastest            AverageRule = "fastest"             // those of least convergence factor, of any sign
	FastestMixing      AverageRule = "fastest-mixing"      // the same with no negative weight, self-weights included
)

// AverageOptions tunes [AverageWith]. The zero value is a good choice.
type AverageOptions struct {
	// Rule is by default Metropolis, or MetropolisHastings where that would oscillate.
	Rule AverageRule
	// Memory scales the rule's link weights and adds one momentum for all nodes, which
	// keeps the mean and needs about the square root of the rounds. The lag weights are
	// negative, and self-weights may be, even with FastestMixing.
	Memory bool
	// Threads bounds the goroutines at work. Zero means one per core. It never changes the result.
	Threads int
	// Progress, if set, is called after each iteration of Fastest and FastestMixing.
	Progress func(Progress)
}

// Averaging is a design for average consensus. The network reaches the average
// if it has one component and does not oscillate.
type Averaging struct {
	Weights    *model.Weights
	Components int  // each can reach only its own average
	Oscillates bool // some component is bipartite and has no self-weight, so −1 is an eigenvalue
	Estimate   bool // the best constant or the momentum rests on estimated eigenvalues, and errs on the small side

	Rule AverageRule // the one that was used
	// Rate is set by Fastest and FastestMixing, and is nil otherwise. On a disconnected
	// network it is for the rate at which all components reach their own averages.
	Rate *Rate
}

// Average returns symmetric weights whose rows sum to 1, for a network with no
// anchors whose links work both ways. A node with no links keeps its state. On a
// disconnected network, [BestConstant] takes the least nonzero eigenvalue for λ₂,
// and [Fastest] and [FastestMixing] solve each component.
//
// If ctx ends during those two, Average returns the best weights so far along with
// the context's error.
func Average(ctx context.Context, network *model.Network, rule AverageRule) (*Averaging, error) {
	if rule == "" {
		return nil, unknownRule(rule)
	}
	return AverageWith(ctx, network, AverageOptions{Rule: rule})
}

// AverageWith is [Average] with options.
func AverageWith(ctx context.Context, network *model.Network, opts AverageOptions) (*Averaging, error) {
	if err := cmp.Or(requireSymmetric(network, "averaging"), checkThreads(opts.Threads)); err != nil {
		return nil, err
	}
	parts := twoColour(network)
	result := &Averaging{Weights: model.NewWeights(network), Components: len(parts.sizes), Rule: cmp.Or(opts.Rule, Metropolis)}
	var err error
	switch result.Rule {
	case Fastest, FastestMixing:
		err = result.optimise(ctx, parts, opts)
		if result.Rate != nil {
			return result, err
		}
	case MaxDegree, Metropolis, MetropolisHastings, BestConstant:
		err = result.followRule(ctx, parts, opts)
	default:
		err = unknownRule(opts.Rule)
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

func unknownRule(rule AverageRule) error {
	return fmt.Errorf("%w: there is no rule %q", model.ErrInvalid, rule)
}
