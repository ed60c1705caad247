package harmonic

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// Reached tells for each interior node whether a path leads to it from the boundary.
func Reached(g Graph) []bool {
	k := int32(g.Boundary)
	reached := make([]bool, g.Interior)
	interior := &sparse.Matrix{Start: []int{0}}
	for i := range reached {
		for _, node := range g.Neighbours(i) {
			if node < k {
				reached[i] = true
			} else {
				interior.Col = append(interior.Col, node-k)
			}
		}
		interior.Start = append(interior.Start, len(interior.Col))
	}
	interior.Val = make([]float64, len(interior.Col))
	isReached := func(i int32) bool { return reached[i] }
	for component := range interior.Components() {
		anyReached := slices.ContainsFunc(component, func(i int32) bool {
			neighbours, _ := interior.Row(int(i))
			return reached[i] || slices.ContainsFunc(neighbours, isReached)
		})
		for _, i := range component {
			reached[i] = anyReached
		}
	}
	return reached
}

// symmetric reports whether every link in the interior is the same both ways.
func (a *laplacian) symmetric() bool {
	for i := range a.size() {
		for n, j := range a.neighbours(i) {
			back, found := slices.BinarySearch(a.neighbours(int(j)), int32(i))
			if !found || a.link(a.start[i]+n) != a.link(a.start[j]+back) {
				return false
			}
		}
	}
	return true
}

// solveGeneral solves AX = B without relying on symmetry. The rows that are not
// reached would make A singular, so they are held at zero.
func solveGeneral(ctx context.Context, a *laplacian, b []entry, k int, reached []bool) ([]float64, error) {
	m := a.size()
	p := &sparse.Matrix{Start: make([]int, 1, m+1)}
	for i := range m {
		for n, j := range a.neighbours(i) {
			if reached[j] {
				p.Col, p.Val = append(p.Col, j), append(p.Val, a.link(a.start[i]+n)/a.diagonal[i])
			}
		}
		p.Start = append(p.Start, len(p.Col))
	}
	scaled := slices.Clone(b)
	for at, e := range b {
		scaled[at].value /= a.diagonal[e.at/k]
	}
	x, err := solveColumns(ctx, p, scaled, k)
	if err != nil {
		return nil, fmt.Errorf("neighbour averaging: %w", err)
	}
	return x, nil
}

// solveColumns solves X = PX + B for k columns, and returns X row by row.
func solveColumns(ctx context.Context, p *sparse.Matrix, b []entry, k int) ([]float64, error) {
	m := p.Size()
	columns := make([]sparse.System, k)
	for c := range columns {
		columns[c] = sparse.System{B: make([]float64, m), X: make([]float64, m)}
	}
	for _, e := range b {
		columns[e.at%k].B[e.at/k] = e.value
	}
	if err := sparse.Solve(ctx, p, columns...); err != nil {
		return nil, err
	}
	x := make([]float64, m*k)
	for c, column := range columns {
		for i, v := range column.X {
			x[i*k+c] = v
		}
	}
	return x, nil
}
