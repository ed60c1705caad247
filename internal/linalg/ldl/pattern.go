// Package ldl factorises sparse quasi-definite matrices as LDLᵀ.
//
// A matrix [P Aᵀ; A −R], with P and R positive and diagonal, has such a
// factorisation under every ordering. So [Analyse] picks one for sparsity alone,
// once, and a [Factor] follows the values as they change.
package ldl

import (
	"context"
	"slices"
)

// pollEvery is the number of pivots between looks at the context.
const pollEvery = 64

// Entry is a place off the diagonal. It stands for its mirror image too.
type Entry struct{ Row, Col int32 }

// Pattern is the ordering and the structure of L. Its indices, but for the
// values of order, count in the order of elimination.
type Pattern struct {
	order    []int32
	sources  [][]source // by row, the matrix's entries left of the diagonal
	rows     [][]int32  // by row, the rising columns of L
	colStart []int
}

// source says that a row holds the caller's value number index in column col.
type source struct{ col, index int32 }

// Analyse orders a symmetric n×n matrix with the given distinct entries. It
// fails only if ctx ends.
func Analyse(ctx context.Context, n int, entries []Entry) (*Pattern, error) {
	ordered, err := Order(ctx, n, entries)
	if err != nil {
		return nil, err
	}
	ordered = postorder(ordered, eliminationTree(lowerRows(ordered, entries)))
	p := &Pattern{order: ordered, sources: lowerRows(ordered, entries), rows: make([][]int32, n), colStart: make([]int, n+1)}
	if err := p.fill(ctx); err != nil {
		return nil, err
	}
	return p, nil
}

func lowerRows(ordered []int32, entries []Entry) [][]source {
	position, rows := make([]int32, len(ordered)), make([][]source, len(ordered))
	for k, i := range ordered {
		position[i] = int32(k)
	}
	for index, e := range entries {
		i, j := position[e.Row], position[e.Col]
		rows[max(i, j)] = append(rows[max(i, j)], source{min(i, j), int32(index)})
	}
	return rows
}

// fill finds each row of L: the paths up the elimination tree from its entries.
func (p *Pattern) fill(ctx context.Context) error {
	n := len(p.order)
	parent, reached := eliminationTree(p.sources), make([]int32, n)
	var row []int32
	for k := range int32(n) {
		if k%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		row, reached[k] = row[:0], k
		for _, s := range p.sources[k] {
			for j := s.col; reached[j] != k; j = parent[j] {
				row, reached[j] = append(row, j), k
				p.colStart[j+1]++
			}
		}
		slices.Sort(row)
		p.rows[k] = slices.Clone(row)
	}
	for j := range n {
		p.colStart[j+1] += p.colStart[j]
	}
	return nil
}

// Nonzeros counts the entries of L below its diagonal.
func (p *Pattern) Nonzeros() int { return p.colStart[len(p.order)] }
