package model

import (
	"fmt"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model/conic"
)

// A target is held by its nonzeros if it has leastSparseAnchors, and at most one entry in sparseRatio is not zero.
const leastSparseAnchors, sparseRatio = 64, 6

// target is W, in the storage that suits its entries, whatever type it came in.
type target struct {
	dense  []float64 // row by row; nil if W is sparse
	sparse *sparse.Matrix
	all    []int32 // 0, 1, … for each anchor
	// gatherers holds working storage, since calls may run side by side.
	gatherers *sync.Pool
}

func newTarget(w mat.Matrix) (target, error) {
	m, k := w.Dims()
	t := target{all: make([]int32, k), gatherers: &sync.Pool{New: func() any { return &gatherer{slots: make([]int32, k)} }}}
	for anchor := range t.all {
		t.all[anchor] = int32(anchor)
	}
	nonzeros, dense := 0, (*mat.Dense)(nil)
	if given, ok := w.(*mat.Dense); ok && given.RawMatrix().Stride == k {
		dense = given
	}
	if dense != nil && k >= leastSparseAnchors {
		nonzeros = floats.Count(func(v float64) bool { return v != 0 }, dense.RawMatrix().Data[:m*k])
	} else if k >= leastSparseAnchors {
		sparse.Nonzeros(w)(func(_, _ int, _ float64) { nonzeros++ })
	}
	if k >= leastSparseAnchors && float64(nonzeros)*sparseRatio <= float64(m)*float64(k) {
		view, isOwn := w.(sparse.View)
		if !isOwn {
			view = sparse.Collect(m, k, sparse.Nonzeros(w))
		}
		t.sparse = view.Matrix
		return t, nil
	}
	if dense == nil {
		if err := memory.Check("the target", 8*float64(m)*float64(k)); err != nil {
			return t, fmt.Errorf("%w: %w", ErrInvalid, err)
		}
		dense = mat.NewDense(m, k, nil)
		sparse.Nonzeros(w)(dense.Set)
	}
	t.dense = dense.RawMatrix().Data[:m*k]
	return t, nil
}

// Target returns W. The caller must not change it. If W is sparse it is a mat.NonZeroDoer.
func (p *Problem) Target() mat.Matrix {
	if p.sparse != nil {
		return sparse.View{Matrix: p.sparse, Cols: p.anchors}
	}
	return mat.NewDense(p.Sensors(), p.anchors, p.dense)
}

// TargetEntries returns row i of W, for some anchors in ascending order. It is zero for all
// others. The caller must not change either slice.
func (p *Problem) TargetEntries(i int) (anchors []int32, values []float64) {
	if p.sparse != nil {
		return p.sparse.Row(i)
	}
	return p.all, p.dense[i*p.anchors:][:p.anchors:p.anchors]
}

// TargetValues is the values of [Problem.TargetEntries], which are enough for a norm or a sum.
func (p *Problem) TargetValues(i int) []float64 {
	_, values := p.TargetEntries(i)
	return values
}

// TargetWidth is how many of those a sensor has on average: the anchors, unless W is sparse.
func (p *Problem) TargetWidth() int {
	if p.sparse != nil {
		return 1 + len(p.sparse.Val)/p.Sensors()
	}
	return p.anchors
}

// TargetRow returns row i of W, with an entry for each anchor. The caller must not change it.
// If W is sparse, [Problem.TargetEntries] is far faster.
func (p *Problem) TargetRow(i int) []float64 {
	anchors, values := p.TargetEntries(i)
	if len(values) == p.anchors {
		return values
	}
	return scatter(make([]float64, p.anchors), anchors, values)
}

func scatter(row []float64, anchors []int32, values []float64) []float64 {
	for at, anchor := range anchors {
		row[anchor] = values[at]
	}
	return row
}

func (p *Problem) targetAt(i int, anchor int32) float64 {
	if p.sparse != nil {
		return sparse.View{Matrix: p.sparse, Cols: p.anchors}.At(i, int(anchor))
	}
	return p.dense[i*p.anchors+int(anchor)]
}

// gatherer numbers the anchors that matter to one sensor.
type gatherer struct {
	anchors []int32 // ascending
	slots   []int32 // by anchor: 1 more than its place among those, or 0
	values  []float64
}

func (g *gatherer) include(anchors []int32) {
	for _, anchor := range anchors {
		if g.slots[anchor] == 0 {
			g.slots[anchor], g.anchors = 1, append(g.anchors, anchor)
		}
	}
}

// gatherFor lists the anchors that sensor i hears, and those on which it or a sensor that it
// hears has a target. Its residual is zero for all others. The caller gives it to release.
func (p *Problem) gatherFor(i int) *gatherer {
	g := p.gatherers.Get().(*gatherer)
	if p.sparse == nil {
		g.anchors = p.all
		return g
	}
	anchors, sensors := p.split(i)
	own, _ := p.sparse.Row(i)
	g.include(own)
	g.include(anchors)
	for _, node := range sensors {
		heard, _ := p.sparse.Row(int(node) - p.anchors)
		g.include(heard)
	}
	if len(g.anchors) == 0 { // a cone needs a tail
		g.include(p.all[:1])
	}
	slices.Sort(g.anchors)
	for place, anchor := range g.anchors {
		g.slots[anchor] = int32(place + 1)
	}
	return g
}

func (p *Problem) release(g *gatherer) {
	if p.sparse != nil {
		for _, anchor := range g.anchors {
			g.slots[anchor] = 0
		}
		g.anchors = g.anchors[:0]
	}
	p.gatherers.Put(g)
}

// addTargets adds to g.values the targets of some nodes, each times its weight.
func (p *Problem) addTargets(g *gatherer, nodes []int32, weights []float64) {
	if p.sparse == nil {
		vec.AddRows(g.values, p.dense, nodes, -p.anchors, weights)
		return
	}
	for n, node := range nodes {
		if weights[n] != 0 {
			anchors, values := p.sparse.Row(int(node) - p.anchors)
			for at, anchor := range anchors {
				g.values[g.slots[anchor]-1] += weights[n] * values[at]
			}
		}
	}
}

// place is that of an anchor among g's.
func (p *Problem) place(g *gatherer, anchor int32) int32 {
	if p.sparse == nil {
		return anchor
	}
	return g.slots[anchor] - 1
}

// sparseFit fills the G and W of sensor i's fit, for a sparse target.
func (p *Problem) sparseFit(i int, f *conic.Fit) {
	g := p.gatherFor(i)
	defer p.release(g)
	heard, sensors := p.split(i)
	f.Rows = len(g.anchors) - len(heard)
	// The anchors that it hears all get one spare row, at the end.
	row := int32(0)
	for _, anchor := range g.anchors {
		if len(heard) > 0 && heard[0] == anchor {
			g.slots[anchor], heard = int32(f.Rows), heard[1:]
		} else {
			g.slots[anchor], row = row, row+1
		}
	}
	f.G, f.W = vec.Zeros(f.G, (f.Rows+1)*f.Cols), vec.Resize(f.W, f.Rows)
	for j := range f.Cols {
		source := i
		if j < len(sensors) {
			source = int(sensors[j]) - p.anchors
		}
		anchors, values := p.sparse.Row(source)
		for at, anchor := range anchors {
			f.G[int(g.slots[anchor])*f.Cols+j] = values[at]
		}
	}
	f.G = f.G[:f.Rows*f.Cols]
	for k := range f.W {
		f.W[k] = f.G[(k+1)*f.Cols-1]
	}
}
