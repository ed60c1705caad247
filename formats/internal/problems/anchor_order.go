package problems

import (
	"context"
	"slices"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/model"
)

// reading is one way to take a file of weights for a target.
type reading struct {
	weights *model.Weights
	problem *model.Problem
}

func newReading(g *graphs.File, w *target) (reading, error) {
	_, anchors := w.values.Dims()
	weights, err := asWeights(g, anchors)
	if err != nil {
		return reading{}, err
	}
	problem, err := w.problem(weights.Network)
	return reading{weights, problem}, err
}

// settleAnchorOrder serves a matrix without names whose target lists the anchors 1…K
// in another order. Its column j may be node j, or the target's anchor j, as in the
// files that we write. The second reading is taken only if its residual is smaller.
func settleAnchorOrder(ctx context.Context, byNumber reading, g *graphs.File, w *target, opts input.Options) (reading, error) {
	inOrder, err := newReading(withAnchorsInTargetOrder(g, byNumber.problem.Anchors()), w)
	if err != nil {
		return reading{}, err
	}
	first, err := byNumber.problem.Measure(ctx, byNumber.weights, model.Norms{})
	if err != nil {
		return reading{}, err
	}
	second, err := inOrder.problem.Measure(ctx, inOrder.weights, model.Norms{})
	if err != nil {
		return reading{}, err
	}
	const doubt = "%s: the first columns were taken to be the anchors in %s order, judging by the residual; %v names them outright"
	if second.Delta < first.Delta {
		opts.Warnf(doubt, g.FileName, "the target's", hint.Nodes)
		return inOrder, nil
	}
	opts.Warnf(doubt, g.FileName, "numeric", hint.Nodes)
	return byNumber, nil
}

// withAnchorsInTargetOrder moves the weights of the k-th anchor by number to the k-th in the target.
func withAnchorsInTargetOrder(g *graphs.File, anchors int) *graphs.File {
	sorted := make([]string, anchors)
	for k := range sorted {
		sorted[k] = g.Names.At(k)
	}
	tables.SortByNumber(sorted)
	column := make(map[string]int32, anchors)
	for k, name := range sorted {
		column[name] = int32(k)
	}
	moved := *g
	moved.Links = slices.Clone(g.Links)
	for at, l := range moved.Links {
		if int(l.Source) < anchors {
			moved.Links[at].Source = column[g.Names.At(int(l.Source))]
		}
	}
	return &moved
}
