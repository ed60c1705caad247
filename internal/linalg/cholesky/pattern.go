// Package cholesky factorises sparse symmetric matrices on dense kernels, and
// finds their inverses on the same sparsity pattern.
//
// [Analyse] orders the matrix once, and a [Factor] follows the values as they
// change. The factorisation is A = UᵀSU with a diagonal S of signs. A supernode
// is a run of U's rows with the same columns, stored as one dense panel. The
// bits of a result depend neither on the threads nor on the kernels in use.
package cholesky

import (
	"context"

	"github.com/hdc/hdc/internal/linalg/mindegree"
)

// Entry is a place off the diagonal. It stands for its mirror image too.
type Entry = mindegree.Entry

// Pattern is the ordering and the structure of U. Its indices, but for the
// values of order, count in the order of elimination.
type Pattern struct {
	order      []int32
	supernodes []supernode
	diagonalAt []int // by the caller's index, the place in the panels' storage
	entryAt    []int
	size       int // of that storage
	widest     int // the most columns of a panel
	mostBeyond int // the most columns beyond a panel's own
	flops      float64
	nonzeros   int
}

// supernode has a panel of rows×(rows+len(beyond)) entries.
type supernode struct {
	first, rows int
	offset      int      // of the panel in the storage
	beyond      []int32  // the rising columns after its own
	targets     []target // one for each of those
	places      []int32
}

// target locates a row that a supernode updates. For i ≤ j, the entry
// (beyond[i], beyond[j]) is stored at targets[i].row + places[targets[i].places+j−i].
type target struct{ row, places int }

func (s *supernode) cols() int { return s.rows + len(s.beyond) }

// target returns where the row beyond[i] starts, and the places in it of beyond[i:].
func (s *supernode) target(i int) (row int, places []int32) {
	t := s.targets[i]
	return t.row, s.places[t.places:][:len(s.targets)-i]
}

// Analyse orders a symmetric n×n matrix with the given distinct entries. It
// fails only if ctx ends. It makes no room for values: see [Pattern.Bytes].
func Analyse(ctx context.Context, n int, entries []Entry) (*Pattern, error) {
	order, err := mindegree.Order(ctx, n, entries)
	if err != nil {
		return nil, err
	}
	tree, err := newTree(ctx, order, entries)
	if err != nil {
		return nil, err
	}
	p := &Pattern{}
	p.order, p.supernodes = tree.supernodes(order)
	owner := make([]int32, n)
	for k, s := range p.supernodes {
		for i := range s.rows {
			owner[s.first+i] = int32(k)
		}
	}
	p.findColumns(owner, entries)
	p.layOut()
	p.locateEntries(owner, entries)
	if err := p.locateTargets(ctx, owner); err != nil {
		return nil, err
	}
	return p, nil
}

// Nonzeros counts the factor's entries off its diagonal, with the zeros that pad supernodes.
func (p *Pattern) Nonzeros() int { return p.nonzeros }

// Flops counts the operations of an Update. Inverse takes about twice as many.
func (p *Pattern) Flops() float64 { return p.flops }

// Bytes is the memory that a Factor takes, with the room for Inverse.
func (p *Pattern) Bytes() float64 {
	return 8 * (2*float64(p.size) + float64(p.widest)*float64(p.widest) + 3*float64(len(p.order)))
}
