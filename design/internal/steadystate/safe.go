package steadystate

import (
	"context"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// withSafeStarts adds certified designs, which converge on any channel: the exact one if there
// is one, and some that give up accuracy for speed, as far as the work allows.
func (a *Aim) withSafeStarts(ctx context.Context, starts []Start, opts StartOptions) (_ []Start, err error) {
	f := a.newFitter()
	sweep := float64(a.Network.Links()) * float64(a.Values.RawMatrix().Cols)
	work := max(1, opts.Effort) * singlePriceWork
	for n, price := range safePrices {
		if sweep > work || n > 0 && sweep > work/furtherPrices || err != nil {
			break
		}
		starts, err = f.withPricedStart(ctx, starts, price, opts)
	}
	return starts, err
}

// withPricedStart adds the weighted norm's optimum for the aim's values, at a share of their size.
func (f fitter) withPricedStart(ctx context.Context, starts []Start, price float64, opts StartOptions) ([]Start, error) {
	values, scale := f.Balanced()
	problem, err := f.problemOf(values)
	if err != nil {
		return starts, err
	}
	k := f.Network.Anchors()
	if opts.Age != nil {
		opts.Ages = model.NewWeights(problem.Network)
		for i := range f.Network.Sensors() {
			for at := range f.Network.Hears(i) {
				opts.Ages.LinkWeights(k + i)[at] = opts.Age(i, at)
			}
		}
	}
	plan := startPlan{norm: model.NormWeighted, goal: front.Price(price * problem.TargetNorm(model.NormInf))}
	certified, err := f.certify(ctx, problem, plan, opts.Options)
	if certified == nil {
		return starts, err
	}
	w := model.NewWeights(f.Network)
	for i := range w.Sensors() {
		copy(w.LinkWeights(i), certified.Weights.LinkWeights(k+i))
	}
	return f.withStart(starts, certifiedName, ScaleB(w, 1/scale)), err
}

// problemOf states any aim as a target. Each column of the values becomes an anchor, which
// only the true anchors hear, and those become sensors. If sums are kept, one more column
// makes every row sum to 1.
func (a *Aim) problemOf(values *mat.Dense) (*model.Problem, error) {
	nodes, columns := values.Dims()
	if a.KeepsSums {
		values = mat.DenseCopyOf(values.Grow(0, 1))
		for node := range nodes {
			row := values.RawRowView(node)
			row[columns] = 1 - floats.Sum(row[:columns])
		}
		columns++
	}
	names, k := new(model.Names), a.Network.Anchors()
	for node := range columns + nodes {
		names.Add(strconv.Itoa(node))
	}
	var links []model.Link
	for node := range int32(nodes) {
		target := int32(columns) + node
		if int(node) >= k {
			for _, source := range a.Network.Hears(int(node) - k) {
				links = append(links, model.Link{Source: int32(columns) + source, Target: target})
			}
			continue
		}
		for column := range int32(columns) {
			links = append(links, model.Link{Source: column, Target: target})
		}
	}
	network, err := model.NewNetwork(names, columns, links, true)
	if err != nil {
		return nil, err
	}
	return model.NewProblem(network, values)
}

// fallback is zero weights. If sums are kept, each sensor instead copies a neighbour that is
// nearer to an anchor, over the best links that reach it.
func (a *Aim) fallback(opts StartOptions) Start {
	w := model.NewWeights(a.Network)
	if !a.KeepsSums {
		return Start{Name: "zero weights", Weights: w, Fits: a.newFitter().fits(w), IsFallback: true}
	}
	k, reached := a.Network.Anchors(), allAnchors(a.Network)
	for oldest := 1.0; len(reached) < k+w.Sensors() && vec.Finite(oldest); oldest *= 4 {
		search := newListeners(a.Network, func(i, at int) bool { return opts.Age == nil || opts.Age(i, at) <= oldest }).Search()
		for edge := range search.Tree(reached...) {
			setRow(w, int(edge.Node)-k, []int32{edge.Parent}, []float64{1})
		}
		reached = search.Order
	}
	return Start{Name: "copies of a nearer neighbour", Weights: w, Fits: a.newFitter().fits(w), IsFallback: true}
}
