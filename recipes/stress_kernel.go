package recipes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// affineKernel returns an orthonormal basis of [1 x y z] on the given nodes, by
// Gram–Schmidt with pivoting. It has a column for the constants and one for each
// dimension that the points span. Thickness is their least extent in those dimensions,
// as a share of their greatest.
func affineKernel(points []r3.Vec, nodes []int) (kernel blas64.General, thickness float64) {
	n := len(nodes)
	columns, rounding := scaledOffsets(points, nodes)
	basis := [][]float64{problem.Constants(n).Data}
	var widest float64
	for len(columns) > 0 {
		extents := make([]float64, len(columns))
		for c, column := range columns {
			for _, q := range slices.Concat(basis, basis) { // twice is enough for orthogonality
				vec.AddScaled(column, -vec.Dot(q, column), q)
			}
			extents[c] = vec.Norm2(column)
		}
		pivot := floats.MaxIdx(extents)
		extent := extents[pivot]
		widest = max(widest, extent)
		if extent <= max(flatAnchors*widest, rounding*math.Sqrt(float64(n))) {
			break
		}
		thickness = extent / widest
		floats.Scale(1/extent, columns[pivot])
		basis = append(basis, columns[pivot])
		columns = slices.Delete(columns, pivot, pivot+1)
	}
	k := len(basis)
	kernel = blas64.General{Rows: n, Cols: k, Stride: k, Data: make([]float64, n*k)}
	for c, q := range basis {
		for i, entry := range q {
			kernel.Data[i*k+c] = entry
		}
	}
	return kernel, thickness
}

// scaledOffsets gives the x, y and z of the nodes from the first of them, scaled exactly
// to at most 1, and the rounding error of a coordinate on that scale.
func scaledOffsets(points []r3.Vec, nodes []int) (columns [][]float64, rounding float64) {
	columns = make([][]float64, 3)
	first, largest := points[nodes[0]], 0.0
	for _, node := range nodes {
		offset := r3.Sub(points[node], first)
		for c, x := range [...]float64{offset.X, offset.Y, offset.Z} {
			columns[c] = append(columns[c], x)
			largest = max(largest, math.Abs(x))
		}
	}
	_, exponent := math.Frexp(largest)
	for _, column := range columns {
		for i, x := range column {
			column[i] = math.Ldexp(x, -exponent)
		}
	}
	return columns, coordinateRounding * math.Ldexp(r3.Norm(first), -exponent)
}
