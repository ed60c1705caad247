package recipes

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Barycentric makes the target of localisation: each row sums to 1, and combines
// the anchors' positions into the sensor's. positions has a row per node, anchors
// first, of d = 1 to 3 numbers.
//
// With d+1 anchors the rows are barycentric coordinates; with more, they are the
// affine coordinates of least 2-norm. The anchors must span all d dimensions. The
// sensors beyond the anchors' convex hull are returned in outside.
func Barycentric(ctx context.Context, network *model.Network, positions mat.Matrix) (problem *model.Problem, outside []string, err error) {
	points, err := nodePoints(network, positions)
	if err != nil {
		return nil, nil, err
	}
	_, dimensions := positions.Dims()
	anchors, sensors := points[:network.Anchors()], points[network.Anchors():]
	frame, err := newAffineFrame(anchors, dimensions)
	if err != nil {
		return nil, nil, err
	}
	inside := make([]bool, len(sensors))
	problem, err = targetByRows(ctx, network, func(i int, row []float64) {
		frame.coordinates(row, sensors[i])
		inside[i] = floats.Min(row) >= 0 || inHull(anchors, sensors[i])
	})
	if err != nil {
		return nil, nil, err
	}
	return problem, sensorsWithout(network, inside), nil
}

// affineFrame gives x the coordinates 1/K + (Aᵀ)⁺(x − c), where c is the anchors'
// centre and A holds their offsets from it.
type affineFrame struct {
	// c is first + centre. Kept apart, they lose nothing far from the origin.
	first, centre r3.Vec
	gradients     []r3.Vec // the rows of (Aᵀ)⁺
}

func newAffineFrame(anchors []r3.Vec, dimensions int) (*affineFrame, error) {
	k := len(anchors)
	if k <= dimensions {
		return nil, fmt.Errorf("%w: %d-dimensional positions need at least %d anchors, not %d", model.ErrInvalid, dimensions, dimensions+1, k)
	}
	f := &affineFrame{first: anchors[0], gradients: make([]r3.Vec, k)}
	for _, anchor := range anchors {
		f.centre = r3.Add(f.centre, r3.Scale(1/float64(k), r3.Sub(anchor, f.first)))
	}
	offsets := mat.NewDense(k, dimensions, nil)
	for a, anchor := range anchors {
		x := f.offset(anchor)
		copy(offsets.RawRowView(a), []float64{x.X, x.Y, x.Z})
	}
	var svd mat.SVD
	if !svd.Factorize(offsets, mat.SVDThin) {
		return nil, fmt.Errorf("%w: the anchors' positions cannot be factorised", model.ErrInvalid)
	}
	extents := svd.Values(nil)
	for span, extent := range extents {
		if extent <= max(flatAnchors*extents[0], coordinateRounding*r3.Norm(f.first)) {
			return nil, fmt.Errorf("%w: the anchors all lie %s, so they cannot fix %d-dimensional positions",
				model.ErrInvalid, [...]string{"at one point", "on one line", "in one plane"}[span], dimensions)
		}
	}
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	for a := range f.gradients {
		var g [3]float64
		floats.Div(u.RawRowView(a), extents)
		for c := range dimensions {
			g[c] = vec.Dot(u.RawRowView(a), v.RawRowView(c))
		}
		f.gradients[a] = r3.Vec{X: g[0], Y: g[1], Z: g[2]}
	}
	return f, nil
}

func (f *affineFrame) offset(x r3.Vec) r3.Vec { return r3.Sub(r3.Sub(x, f.first), f.centre) }

func (f *affineFrame) coordinates(row []float64, x r3.Vec) {
	x = f.offset(x)
	for a, gradient := range f.gradients {
		row[a] = r3.Dot(gradient, x)
	}
	floats.AddConst((1-floats.Sum(row))/float64(len(row)), row)
}

// inHull reports whether x lies in the convex hull of the corners.
func inHull(corners []r3.Vec, x r3.Vec) bool {
	farthest := 0.0
	for _, corner := range corners {
		farthest = max(farthest, r3.Norm(r3.Sub(corner, x)))
	}
	around := make([]candidate, len(corners))
	for j, corner := range corners {
		at := r3.Scale(1/farthest, r3.Sub(corner, x))
		around[j] = candidate{at: at, objective: r3.Norm2(at)}
	}
	_, ok := enclose(around)
	return ok
}
