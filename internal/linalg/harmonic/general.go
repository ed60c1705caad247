package harmonic

import (
	"context"
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/model"
)

// Reached tells for each sensor whether a path of links leads to it from an anchor.
func Reached(network *model.Network) []bool {
	k := int32(network.Anchors())
	reached := make([]bool, network.Sensors())
	hears := &sparse.Matrix{Start: []int{0}}
	for i := range reached {
		for _, node := range network.Hears(i) {
			if node < k {
				reached[i] = true
			} else {
				hears.Col = append(hears.Col, node-k)
			}
		}
		hears.Start = append(hears.Start, len(hears.Col))
	}
	hears.Val = make([]float64, len(hears.Col))
	isReached := func(i int32) bool { return reached[i] }
	for component := range hears.Components() {
		fed := slices.ContainsFunc(component, func(i int32) bool {
			heard, _ := hears.Row(int(i))
			return reached[i] || slices.ContainsFunc(heard, isReached)
		})
		for _, i := range component {
			reached[i] = fed
		}
	}
	return reached
}

// symmetric reports whether every link between sensors is the same both ways.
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
	columns := make([]sparse.System, k)
	for c := range columns {
		columns[c] = sparse.System{B: make([]float64, m), X: make([]float64, m)}
	}
	for _, e := range b {
		columns[e.at%k].B[e.at/k] = e.value / a.diagonal[e.at/k]
	}
	if err := sparse.Solve(ctx, p, columns...); err != nil {
		return nil, fmt.Errorf("neighbour averaging: %w", err)
	}
	x := make([]float64, m*k)
	for c, column := range columns {
		for i, v := range column.X {
			x[i*k+c] = v
		}
	}
	return x, nil
}
