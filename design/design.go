package design

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/rounds"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design/internal/steadystate"
	"github.com/hdc/hdc/model"
)

// ForTarget designs weights for a problem's target, from a certified start. If the rows of
// the target sum to 1, so do each sensor's weights.
//
// If ctx ends, or the goal is missed, the best result so far comes back together with an
// error that wraps the context's or [ErrGoalMissed]. The same holds for the other designs.
func ForTarget(ctx context.Context, problem *model.Problem, opts Options) (*Result, error) {
	if problem.Validate() == nil && problem.Scope() != model.NoLimits {
		return nil, fmt.Errorf("%w: a design would not keep the problem's limits; package front does", model.ErrInvalid)
	}
	return run(ctx, opts, func() (*steadystate.Aim, error) { return steadystate.Target(ctx, problem) })
}

// ForHarmonic designs weights under which each sensor ends at the weighted mean of the nodes
// that it hears. That is the target of recipes.Harmonic, with the same links, but it is never
// formed, so there may be thousands of anchors.
func ForHarmonic(ctx context.Context, network *model.Network, links *model.Weights, opts Options) (*Result, error) {
	return run(ctx, opts, func() (*steadystate.Aim, error) { return steadystate.Harmonic(ctx, network, links) })
}

// ForPositions designs weights for localisation and affine formations: each sensor reaches
// its own position whenever the anchors hold theirs, or any affine image of them. positions
// has a row per node, anchors first. Sensors that cannot be placed are left out, and named.
func ForPositions(ctx context.Context, network *model.Network, positions mat.Matrix, opts Options) (*Result, error) {
	return run(ctx, opts, func() (*steadystate.Aim, error) { return steadystate.Positions(ctx, network, positions) })
}

// Accelerate designs faster weights with the same limit as those given. It may use every
// link of their network, also where their weight is zero.
func Accelerate(ctx context.Context, weights *model.Weights, opts Options) (*Result, error) {
	if opts.From != nil {
		return nil, hint.Errorf("%w: Accelerate starts from its weights, so it takes no %v", model.ErrInvalid, hint.From)
	}
	return run(ctx, opts, func() (*steadystate.Aim, error) { return steadystate.Limit(ctx, weights) })
}

func run(ctx context.Context, opts Options, findAim func() (*steadystate.Aim, error)) (*Result, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if opts.Effort == 0 {
		opts.Effort = 1
	}
	s := &search{Options: opts}
	s.begin("start", startShare)
	var err error
	s.aim, err = findAim()
	if err != nil {
		return nil, err
	}
	if opts.Channel.Drop == 0 {
		s.Channel.Drop = opts.Drop
	}
	channel := s.Channel.On(s.aim.Network)
	s.faults = rounds.NewChannel(channel.Drop, channel.Delivery, channel.Burst, channel.Delay, channel.Awake)
	err = s.collectStarts(ctx)
	if err == nil {
		err = s.improve(ctx)
	}
	if err != nil && (ctx.Err() == nil || s.start == nil) {
		return nil, err
	}
	return s.conclude(ctx, err)
}
