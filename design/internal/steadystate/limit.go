package steadystate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/harmonic"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// limit is the aim whose W is the fixed point of some weights, which are thus an exact start.
type limit struct {
	start   Start
	problem *model.Problem // nil if W is too large to hold
	scale   float64        // then Values is scale·[G; WG], with G standard Gaussian
	signed  *model.Weights // the links' weights of a harmonic aim, if some are negative
}

// Harmonic aims at the target of recipes.Harmonic: each sensor holds the weighted mean of
// the nodes that it hears. links has a nonzero weight per link, or is nil for equal ones.
// The sensors that no anchor reaches are unserved, and count as zero in those means.
func Harmonic(ctx context.Context, network *model.Network, links *model.Weights) (*Aim, error) {
	if err := checkNetwork(network); err != nil {
		return nil, err
	}
	means, err := neighbourWeights(ctx, network, links)
	if err != nil {
		return nil, err
	}
	a, err := limitOf(ctx, "neighbour weights", means, unreached(network, everyLink), wholeTargetWork)
	if errors.Is(err, fixedpoint.ErrSingular) {
		return nil, fmt.Errorf("%w: the anchors' pull on some sensors is too weak to compute", model.ErrInvalid)
	}
	if err == nil && links != nil && hasNegativeLink(links) {
		a.kind.(*limit).signed = links
	}
	return a, err
}

func hasNegativeLink(links *model.Weights) bool {
	for i := range links.Sensors() {
		if slices.ContainsFunc(links.LinkWeights(i), math.Signbit) {
			return true
		}
	}
	return false
}

// neighbourWeights returns weights whose fixed point is the harmonic target.
func neighbourWeights(ctx context.Context, network *model.Network, links *model.Weights) (*model.Weights, error) {
	if links == nil {
		return meanWeights(network, nil), nil
	}
	if links.Network != network {
		return nil, fmt.Errorf("%w: the links' weights belong to another network", model.ErrInvalid)
	}
	graph := harmonic.Graph{Boundary: network.Anchors(), Interior: network.Sensors(), Neighbours: network.Hears}
	for i := range network.Sensors() {
		for at, weight := range links.LinkWeights(i) {
			if weight == 0 || !vec.Finite(weight) {
				return nil, fmt.Errorf("%w: the link from %q to %q has weight %g, but needs one that is finite and not zero",
					model.ErrInvalid, network.Name(int(network.Hears(i)[at])), network.SensorName(i), weight)
			}
		}
		graph.Weights = append(graph.Weights, links.LinkWeights(i)...)
	}
	if !hasNegativeLink(links) {
		return meanWeights(network, links), nil
	}
	if err := harmonic.CheckRegular(ctx, graph); errors.Is(err, harmonic.ErrSingular) {
		return nil, fmt.Errorf("%w: %w", model.ErrInvalid, err)
	} else if err != nil {
		return nil, err
	}
	return signedSteps(links), nil
}

// meanWeights scales each sensor's positive link weights to sum to 1. nil makes them equal.
func meanWeights(network *model.Network, links *model.Weights) *model.Weights {
	means := model.NewWeights(network)
	for i := range network.Sensors() {
		row := means.LinkWeights(i)
		if links == nil {
			floats.AddConst(1, row)
		} else {
			copy(row, links.LinkWeights(i))
		}
		floats.Scale(vec.UnitScale(vec.MaxAbs(row)), row) // keeps the sum in range
		floats.Scale(1/floats.Sum(row), row)
	}
	return means
}

// Limit aims at the fixed point of some weights, which need not converge to it. The sensors
// that no anchor reaches by nonzero weights are unserved, since their limit is zero.
func Limit(ctx context.Context, weights *model.Weights) (*Aim, error) {
	if err := weights.Validate(); err != nil {
		return nil, err
	}
	if weights.Anchors() == 0 {
		return nil, fmt.Errorf("%w: the weights have no anchors, so their limit depends on the first states; "+
			"for fast averaging, make averaging weights by the fastest rule", model.ErrInvalid)
	}
	if err := checkNetwork(weights.Network); err != nil {
		return nil, err
	}
	var a *Aim
	_, err := newEquations(ctx, weights) // the unserved sensors need a limit too
	if err == nil {
		reasons := unreached(weights.Network, func(i, at int) bool { return weights.LinkWeights(i)[at] != 0 })
		a, err = limitOf(ctx, "given weights", weights, reasons, wholeTargetWork)
	}
	if errors.Is(err, fixedpoint.ErrSingular) {
		return nil, fmt.Errorf("%w: the weights have no limit to keep: I − P is singular or nearly so, "+
			"as when some sensors average only among themselves", model.ErrInvalid)
	}
	return a, err
}

// limitOf aims at the fixed point of w. It computes all of W if links × anchors is within work.
func limitOf(ctx context.Context, name string, w *model.Weights, reasons []string, work float64) (*Aim, error) {
	a, err := serving(w.Network, reasons)
	if err != nil {
		return nil, err
	}
	w, err = copyWeights(w, a.Network)
	if err != nil {
		return nil, err
	}
	a.KeepsSums = SumsToOne(w)
	e, err := newEquations(ctx, w)
	if err != nil {
		return nil, err
	}
	l := &limit{start: Start{Name: name, Weights: w, Fits: true}}
	a.kind = l
	a.ErrorIsBound = w.Anchors() > sketchColumns && float64(w.Links())*float64(w.Anchors()) > work
	if a.ErrorIsBound {
		err = l.sketchTarget(ctx, a, e)
	} else {
		err = l.solveTarget(ctx, a, e)
	}
	if err != nil {
		return nil, err
	}
	if !vec.Finite(a.Unit) {
		return nil, fmt.Errorf("%w: the limit of the weights is too large to compute", model.ErrInvalid)
	}
	return a, nil
}

// solveTarget computes all of W.
func (l *limit) solveTarget(ctx context.Context, a *Aim, e *rounds.Equations) error {
	m, k := a.Network.Sensors(), a.Network.Anchors()
	if err := memory.Check("the target", 8*float64(m)*float64(k)); err != nil {
		return err
	}
	target, err := e.Limit(ctx, k, rounds.Identity)
	if err != nil {
		return err
	}
	l.problem, err = model.NewProblem(a.Network, target)
	if err != nil {
		return err
	}
	a.Unit = l.problem.TargetNorm(model.NormInf)
	return a.setTarget(ctx, l.problem)
}

func (l *limit) starts(ctx context.Context, a *Aim, _ StartOptions) ([]Start, error) {
	start := l.start
	start.Weights = start.Weights.Clone()
	if l.signed != nil {
		return a.withGradedSteps(ctx, []Start{start}, l.signed)
	}
	return []Start{start}, ctx.Err()
}

func (l *limit) steadyStateError(ctx context.Context, a *Aim, w *model.Weights) (float64, error) {
	if l.problem == nil {
		return l.sketchedError(ctx, a, w)
	}
	return targetError(ctx, l.problem, w)
}
