package steadystate

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/design/internal/placement"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

// positions is the aim that every sensor reaches its own position.
type positions struct{ layout *placement.Layout } // of the served nodes

// Positions aims at each sensor's own position. coordinates has a row for each node, anchors
// first. The sensors that cannot be placed are unserved.
func Positions(ctx context.Context, network *model.Network, coordinates mat.Matrix) (*Aim, error) {
	if err := checkNetwork(network); err != nil {
		return nil, err
	}
	layout, err := placement.NewLayout(network, coordinates)
	if err != nil {
		return nil, err
	}
	reasons, err := placement.Unplaced(ctx, network, layout)
	if err != nil {
		return nil, err
	}
	a, err := serving(network, reasons)
	if err != nil {
		return nil, err
	}
	layout = layout.Subset(a.nodes)
	a.kind, a.KeepsSums, a.Unit = positions{layout}, true, 1
	a.LeastRounds = placement.LeastRounds(a.Network, layout)
	a.Values = mat.NewDense(len(a.nodes), 1+layout.Dimension, nil)
	for node := range a.nodes {
		row := a.Values.RawRowView(node)
		row[0] = 1
		layout.Coordinates(row[1:], node)
	}
	return a, nil
}

// steadyStateError is the largest distance of a sensor's limit from its position. For weights
// that sum to 1 it does not depend on the origin, so the centre serves, where rounding is least.
func (p positions) steadyStateError(ctx context.Context, _ *Aim, w *model.Weights) (float64, error) {
	var shift r3.Vec
	if !SumsToOne(w) {
		shift = p.layout.Centre
	}
	coordinates := mat.NewDense(len(p.layout.Points), 3, nil)
	for node, point := range p.layout.Points {
		point = r3.Add(point, shift)
		coordinates.SetRow(node, []float64{point.X, point.Y, point.Z})
	}
	return worstError(ctx, w, 3, rounds.Rows(coordinates), addSquares)
}

func (p positions) starts(ctx context.Context, a *Aim, opts StartOptions) ([]Start, error) {
	f := a.newFitter()
	f.leastSpread, f.tolerance = p.layout.Noise, max(f.tolerance, noiseMargin*p.layout.Noise)
	leastNorm, err := f.neighbourWeights(ctx, opts.Threads)
	if err != nil {
		return nil, err
	}
	starts := f.withStart(nil, "least-norm weights", leastNorm)
	ordered, err := f.trilateration(ctx)
	if err != nil {
		return starts, err
	}
	if ordered != nil {
		starts = f.withStart(starts, "trilateration", ordered)
	}
	convex := leastNorm.Clone()
	if err := eachSensor(ctx, a.Network, opts.Threads, func(i int) { f.makeNonnegative(convex, i) }); err != nil {
		return starts, err
	}
	return f.withStart(starts, "convex weights", convex), nil
}

// makeNonnegative drops the neighbour with the most negative weight and fits again, until no
// weight is negative. If the fit is lost first, as outside the neighbours' hull, the row stays.
func (f fitter) makeNonnegative(w *model.Weights, i int) {
	sources, weights := slices.Clone(w.Hears(i)), w.LinkWeights(i)
	for floats.Min(weights) < -sumTolerance {
		worst := floats.MinIdx(weights)
		sources = slices.Delete(sources, worst, worst+1)
		var exact bool
		weights, exact = f.fit(i, sources)
		if !exact {
			return
		}
	}
	setRow(w, i, sources, slices.Clone(weights))
}

// setRow gives sensor i weights on some of the nodes that it hears, and zero on the others.
func setRow(w *model.Weights, i int, sources []int32, weights []float64) {
	clear(w.LinkWeights(i))
	for n, source := range sources {
		at, _ := slices.BinarySearch(w.Hears(i), source)
		w.LinkWeights(i)[at] = weights[n]
	}
}
