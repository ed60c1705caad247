package firstorder

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// errOutside says that weights lie outside the barriers.
var errOutside = cholesky.ErrNotPositive

// objective is the convex function that a stage minimises, as of its last evaluation:
//
//	−log s − cᵤ·log det(I − L) − cₗ·log det(L + pins)
//
// where s is the soft minimum of L's eigenvalues. The last term keeps away from the
// minimum those modes that the block does not hold. Fastest mixing adds barriers for
// w ≥ 0 and Lᵢᵢ ≤ (1 + s)/2, which say that I − 2L/(1 + s) has no negative entry.
type objective struct {
	problem.Problem
	pattern      *cholesky.Pattern
	upper, lower *logDet
	modes        *modes  // nil while a first stress is sought: the barriers then stand alone
	shift        float64 // added to L + pins during that search; −s in bulk

	bulk      bool    // s is the shift of the lower barrier, and the modes are not in use
	roomSlope float64 // the last slope of roomAt

	mu, power float64 // μ scales the barriers' weights; power is the soft minimum's

	value    float64
	gradient []float64
	soft     float64   // s
	shares   []float64 // of the modes that count
	powers   []float64 // how steeply each share falls with its eigenvalue
	lagging  bool      // the modes did not come to rest
	lowScale float64   // Y₁ = lowScale·Σ (share/λ)·uuᵀ
	pull     []float64 // aₑᵀY₁aₑ
	slack    []float64 // fastest mixing: (1 + s)/2 − Lᵢᵢ

	work float64 // counted operations
}

func newObjective(ctx context.Context, p problem.Problem, threads int) (*objective, error) {
	pattern, err := analyse(ctx, p.Nodes, 1, p.Links)
	if err != nil {
		return nil, err
	}
	if err := memory.Check("the sparse factorisation of this graph", factorsHeld*pattern.Bytes()+linkBytes*float64(len(p.Links))); err != nil {
		return nil, err
	}
	return &objective{
		Problem:  p,
		pattern:  pattern,
		upper:    newLogDet(p.Links, -1, slices.Repeat([]float64{1}, p.Nodes), pattern.NewFactor(threads)),
		lower:    newLogDet(p.Links, +1, pins(p.Kernel), pattern.NewFactor(threads)),
		gradient: make([]float64, len(p.Links)),
		pull:     make([]float64, len(p.Links)),
		slack:    make([]float64, p.Nodes),
	}, nil
}

// The weights of the barriers.
func (o *objective) upperWeight() float64 { return o.mu / float64(o.Nodes) }
func (o *objective) nodeWeight() float64  { return nodeShare * o.upperWeight() }
func (o *objective) linkWeight() float64  { return linkShare * o.mu / float64(len(o.Links)) }
func (o *objective) lowerWeight() float64 {
	if o.modes == nil {
		return o.upperWeight()
	}
	return lowerShare * o.upperWeight()
}

// gapPerMu is about the duality gap at the minimum, over μ: the sum of the barriers' weights.
func (o *objective) gapPerMu() float64 {
	if o.Nonnegative {
		return 1 + lowerShare + nodeShare + linkShare
	}
	return 1 + lowerShare
}

// evaluate moves the objective to these weights. It fails with errOutside or the
// context's error.
func (o *objective) evaluate(ctx context.Context, weights []float64) error {
	if o.Nonnegative && slices.Min(weights) <= 0 {
		return errOutside
	}
	o.work += o.factorWork()
	if err := o.upper.factorise(ctx, weights, 0); err != nil {
		return err
	}
	if err := o.evaluateLower(ctx, weights); err != nil {
		return err
	}
	o.value = -o.upperWeight()*o.upper.factor.LogDet() - o.lowerWeight()*o.lower.factor.LogDet()
	if o.bulk {
		o.value += o.lowerWeight() * math.Log(o.soft) // takes out the kernel's eigenvalue
	}
	o.lowScale = 1
	clear(o.gradient)
	if o.modes != nil {
		o.value -= math.Log(o.soft)
		if o.Nonnegative && !o.addSignBarriers(weights) {
			return errOutside
		}
		o.setPull()
	}

	o.work += 2 * o.factorWork()
	if err := o.upper.invert(ctx); err != nil {
		return err
	}
	vec.AddScaled(o.gradient, o.upperWeight(), o.upper.forms)
	vec.AddScaled(o.gradient, -o.lowerWeight(), o.lower.forms)
	vec.AddScaled(o.gradient, -1, o.pull)
	return nil
}

// evaluateLower sets s, and inverts the lower barrier.
func (o *objective) evaluateLower(ctx context.Context, weights []float64) error {
	if o.bulk {
		return o.placeShift(ctx, weights)
	}
	o.work += 3 * o.factorWork()
	if err := o.lower.factorise(ctx, weights, o.shift); err != nil {
		return err
	}
	if o.modes != nil {
		if err := o.followModes(ctx); err != nil {
			return err
		}
	}
	return o.lower.invert(ctx)
}

func (o *objective) factorWork() float64 {
	return o.pattern.Flops() + sparseWork*float64(o.pattern.Nonzeros()+o.Nodes)
}
