package interior

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// pivot says which link's weight an equation was solved for.
type pivot struct{ equation, link int }

// equilibrium returns the matrix E of LV = 0, with a row for each node and axis.
func equilibrium(p problem.Problem) dense.Matrix {
	axes := p.Kernel.Cols - 1
	table := dense.New(p.Nodes*axes, len(p.Links))
	for e, link := range p.Links {
		first, second := dense.Row(p.Kernel, link[0])[1:], dense.Row(p.Kernel, link[1])[1:]
		for axis := range axes {
			dense.Row(table, link[0]*axes+axis)[e] = first[axis] - second[axis]
			dense.Row(table, link[1]*axes+axis)[e] = second[axis] - first[axis]
		}
	}
	return table
}

// eliminate solves r = Ew for as many weights as E has rank, by Jordan exchanges with
// complete pivoting. A pivot's row then gives its weight from the free weights and,
// in the columns of the pivots' links, from the r of the pivots' equations.
func eliminate(ctx context.Context, p problem.Problem, threads int) (dense.Matrix, []pivot, error) {
	table := equilibrium(p)
	var pivots []pivot
	largest := make([]float64, table.Rows) // among the free links; zero once a row is solved
	for i := range largest {
		largest[i] = vec.MaxAbs(dense.Row(table, i))
	}
	// The pivots' columns stand apart until the end, so that the search passes them over.
	inverse := dense.New(table.Rows, min(table.Rows, table.Cols))
	isSolved := make([]bool, table.Rows)
	negligible := rankTolerance * vec.MaxAbs(p.Kernel.Data)
	for len(largest) > 0 && floats.Max(largest) > negligible {
		if err := ctx.Err(); err != nil {
			return table, nil, err
		}
		equation := floats.MaxIdx(largest)
		row := dense.Row(table, equation)
		link := slices.IndexFunc(row, func(v float64) bool { return math.Abs(v) == largest[equation] })
		pivots = append(pivots, pivot{equation, link})
		isSolved[equation], largest[equation] = true, 0

		inverseRow, scale := dense.Row(inverse, equation)[:len(pivots)], -1/row[link]
		inverseRow[len(pivots)-1], row[link] = -1, 0
		floats.Scale(scale, row)
		floats.Scale(scale, inverseRow)
		parallel.For(threads, table.Rows, rowChunk, func(_, lo, hi int) {
			for i := lo; i < hi; i++ {
				other := dense.Row(table, i)
				factor := other[link]
				if factor == 0 {
					continue
				}
				other[link] = 0
				floats.AddScaled(other, factor, row)
				floats.AddScaled(dense.Row(inverse, i)[:len(pivots)], factor, inverseRow)
				if !isSolved[i] {
					largest[i] = vec.MaxAbs(other)
				}
			}
		})
	}
	for _, solved := range pivots {
		row, inverseRow := dense.Row(table, solved.equation), dense.Row(inverse, solved.equation)
		for b, pivot := range pivots {
			row[pivot.link] = inverseRow[b]
		}
	}
	return table, pivots, nil
}
