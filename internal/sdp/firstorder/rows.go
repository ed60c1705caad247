package firstorder

import (
	"context"
	"slices"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// nodeRows is a matrix C with a few rows for each node and a column for each link. For a
// stress, Cw = 0 says that LV = 0: C is the transposed rigidity matrix. For fastest
// mixing, Cw = diag L.
type nodeRows struct {
	links   [][2]int
	nodes   int
	width   int       // rows for each node
	entries []float64 // width for each link: its column at its first node
	sign    float64   // the column at its second node is sign times that
}

// newNodeRows returns nil for signed averaging, which has none.
func newNodeRows(p problem.Problem) *nodeRows {
	switch {
	case p.Nonnegative:
		return &nodeRows{links: p.Links, nodes: p.Nodes, width: 1, entries: slices.Repeat([]float64{1}, len(p.Links)), sign: 1}
	case !p.IsStress():
		return nil
	}
	r := &nodeRows{links: p.Links, nodes: p.Nodes, width: p.Kernel.Cols - 1, sign: -1}
	for _, link := range p.Links {
		from, to := dense.Row(p.Kernel, link[0]), dense.Row(p.Kernel, link[1])
		for c := 1; c < p.Kernel.Cols; c++ {
			r.entries = append(r.entries, from[c]-to[c])
		}
	}
	return r
}

// addColumn adds scale times column e to y, in which the link's nodes stand at ends.
func (r *nodeRows) addColumn(y []float64, scale float64, e int, ends [2]int) {
	for a, entry := range r.entries[e*r.width:][:r.width] {
		y[ends[0]*r.width+a] += scale * entry
		y[ends[1]*r.width+a] += r.sign * scale * entry
	}
}

// times returns Cx.
func (r *nodeRows) times(x []float64) []float64 {
	y := make([]float64, r.nodes*r.width)
	for e, link := range r.links {
		r.addColumn(y, x[e], e, link)
	}
	return y
}

// subtractTransposed subtracts Cᵀy from x.
func (r *nodeRows) subtractTransposed(x, y []float64) {
	for e, link := range r.links {
		for a, entry := range r.entries[e*r.width:][:r.width] {
			x[e] -= entry * (y[link[0]*r.width+a] + r.sign*y[link[1]*r.width+a])
		}
	}
}

// analyse lays out a matrix of width×width blocks: a full one for each pair of nodes, and
// then a triangle for each node.
func analyse(ctx context.Context, nodes, width int, pairs [][2]int) (*cholesky.Pattern, error) {
	places := make([]cholesky.Entry, 0, len(pairs)*width*width+nodes*width*(width-1)/2)
	for _, pair := range pairs {
		for a := range width {
			for b := range width {
				places = append(places, cholesky.Entry{Row: int32(pair[0]*width + a), Col: int32(pair[1]*width + b)})
			}
		}
	}
	for i := range nodes {
		for a := range width {
			for b := range a {
				places = append(places, cholesky.Entry{Row: int32(i*width + a), Col: int32(i*width + b)})
			}
		}
	}
	return cholesky.Analyse(ctx, nodes*width, places)
}
