package recipes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/sdp"
	"github.com/hdc/hdc/model"
)

// StressOptions tunes [Stress]. The zero value is a good choice.
type StressOptions struct {
	// Memory adds one momentum for all nodes to the weights. It does not change Ω.
	Memory bool
	// Threads bounds the goroutines at work. Zero means one per core. It never changes the result.
	Threads int
	// Progress, if set, is called after each iteration.
	Progress func(Progress)
}

// Formation is a design for an affine formation (Zhao, "Affine formation maneuver
// control of multiagent systems", 2018).
type Formation struct {
	// Stress holds Ω in the place of P. It is symmetric and positive semidefinite,
	// its kernel is spanned by 1 and the coordinates, and its least other eigenvalue is 1.
	Stress *model.Weights
	// Weights is P = I − αΩ, whose rounds take any states to the nearest affine image
	// of the positions. With memory it is that plus a momentum.
	Weights *model.Weights

	ConditionNumber float64 // Ω's greatest eigenvalue over its least nonzero one
	LowerBound      float64 // a proven bound on the condition number of every stress on these links
	Rate            Rate    // of Weights

	// Dimensions is the d that the positions span, so Ω has the rank n − d − 1. It is 2
	// for points in space that lie in one plane.
	Dimensions int
	// NearlyFlat says that one of those dimensions is so thin that it may be only rounding.
	NearlyFlat bool
}

// Stress finds the stress matrix of least condition number, for a network with no
// anchors whose links work both ways. The positions have a row for each node, of 1 to 3
// numbers; their scale and origin do not matter. If it finds no stress of full rank,
// the error is a [*NoStressError].
//
// If ctx ends, Stress returns the best design so far, if it has one, along with the
// context's error.
func Stress(ctx context.Context, network *model.Network, positions mat.Matrix, opts StressOptions) (*Formation, error) {
	if err := cmp.Or(requireSymmetric(network, "a stress"), checkThreads(opts.Threads)); err != nil {
		return nil, err
	}
	points, err := readPoints(network, positions)
	if err != nil {
		return nil, err
	}
	f := &Formation{Weights: model.NewWeights(network), LowerBound: 1}
	components, err := f.split(points)
	if err != nil {
		return nil, err
	}
	var ends spectrumEnds
	var stop error
	for _, c := range components {
		answer, err := sdp.Solve(ctx, c.Problem, c.options(opts.Threads, opts.Progress))
		if err != nil && (!errors.Is(err, ctx.Err()) || answer.Weights == nil) {
			return nil, c.nameNodes(network, err)
		}
		stop = cmp.Or(stop, err)
		c.place(f.Weights, answer.Weights)
		ends = ends.including(answer.Lowest, answer.Highest)
		f.LowerBound = max(f.LowerBound, answer.LowerBound)
	}
	f.complete(ends, opts.Memory)
	return f, stop
}

// split finds the dimensions, and returns the components that need a stress. Each
// component adds its own affine functions to the kernel. So a disconnected network has
// a stress only if its parts are flat and askew, as a plane and one point off it are.
func (f *Formation) split(points []r3.Vec) ([]component, error) {
	network := f.Weights.Network
	members := twoColour(network).members()
	whole, thickness := affineKernel(points, slices.Concat(members...))
	f.Dimensions, f.NearlyFlat = whole.Cols-1, thickness < thinFormation
	switch {
	case len(points) == whole.Cols:
		return nil, fmt.Errorf("%w: there are too few nodes for a stress: positions that span %d dimensions need at least %d, not %d",
			model.ErrInvalid, f.Dimensions, f.Dimensions+2, len(points))
	case f.Dimensions == 0:
		return nil, fmt.Errorf("%w: the nodes all lie at one point, so they are no formation", model.ErrInvalid)
	}
	var components []component
	nullity := 0
	for _, nodes := range members {
		kernel, _ := affineKernel(points, nodes)
		nullity += kernel.Cols
		if len(nodes) > kernel.Cols {
			components = append(components, newComponent(network, nodes, kernel))
		}
	}
	if nullity > whole.Cols {
		return nil, disconnectedError(network, members)
	}
	return components, nil
}

// complete derives the rest from the link weights of P, whose Laplacian has these ends.
func (f *Formation) complete(ends spectrumEnds, memory bool) {
	f.ConditionNumber = max(ends.high/ends.low, 1)
	f.LowerBound = min(f.LowerBound, f.ConditionNumber)
	f.Stress = f.Weights.Clone()
	for i := range f.Stress.Sensors() {
		floats.Scale(-1/ends.low, f.Stress.LinkWeights(i))
		f.Stress.SelfWeights()[i] = -linkSum(f.Stress, i)
	}
	completeRows(f.Weights)
	f.Rate = Rate{Factor: ends.factor(), WithoutMemory: ends.factor(), LowerBound: min(conditionFactor(f.LowerBound), ends.factor())}
	if memory {
		f.Rate.Factor = addMomentum(f.Weights, ends)
	}
}
