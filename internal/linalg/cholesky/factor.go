package cholesky

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/dense"
)

// The ways in which a factorisation fails.
var (
	ErrNotPositive = dense.ErrNotPositive
	ErrSingular    = dense.ErrSingular
)

// Factor is the factorisation for one set of values. It is not for concurrent
// use. After a failed update it is unusable until one succeeds. Its methods make
// room on their first call, and later allocate only to share out large products.
type Factor struct {
	pattern    *Pattern
	threads    int
	definite   bool
	u          []float64 // the panels
	signs      []float64
	reciprocal []float64 // of U's diagonal
	inverse    []float64 // laid out as u is
	front      []float64 // room for a supernode's square block
	permuted   []float64 // room for the right-hand sides
}

// NewFactor makes room for a factorisation. Many can share one pattern. Zero
// threads mean every core.
func (p *Pattern) NewFactor(threads int) *Factor {
	n := len(p.order)
	return &Factor{pattern: p, threads: threads, u: make([]float64, p.size), signs: make([]float64, n), reciprocal: make([]float64, n)}
}

// Update factorises the matrix with this diagonal and these values, one for each
// entry given to [Analyse]. It fails with [ErrNotPositive] or the context's error.
func (f *Factor) Update(ctx context.Context, diagonal, values []float64) error {
	f.definite = true
	return f.factorise(ctx, diagonal, values)
}

// UpdateQuasiDefinite is Update for a matrix that needs no pivoting, but may be
// indefinite. It counts the negative pivots, and so the negative eigenvalues. It
// fails with [ErrSingular] or the context's error.
func (f *Factor) UpdateQuasiDefinite(ctx context.Context, diagonal, values []float64) (negative int, err error) {
	f.definite = false
	if err := f.factorise(ctx, diagonal, values); err != nil {
		return 0, err
	}
	for _, sign := range f.signs {
		if sign < 0 {
			negative++
		}
	}
	return negative, nil
}

// factorise looks right: each supernode subtracts its square from its ancestors.
func (f *Factor) factorise(ctx context.Context, diagonal, values []float64) error {
	p := f.pattern
	for piece := range slices.Chunk(f.u, clearedAtOnce) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		clear(piece)
	}
	for i, at := range p.diagonalAt {
		f.u[at], f.signs[i] = diagonal[i], 1
	}
	for k, at := range p.entryAt {
		f.u[at] = values[k]
	}
	reserve(&f.front, p.mostBeyond*p.mostBeyond)
	for k := range p.supernodes {
		s := &p.supernodes[k]
		if s.polls(k) && ctx.Err() != nil {
			return ctx.Err()
		}
		var err error
		if s.rows == 1 {
			err = f.eliminateRow(s)
		} else {
			err = f.eliminatePanel(ctx, s)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// polls reports whether to look at the context before s, which is number k.
func (s *supernode) polls(k int) bool { return s.rows > 1 || k%pollEvery == 0 }

func (f *Factor) eliminateRow(s *supernode) error {
	root, sign, err := dense.Pivot(f.u[s.offset], f.definite)
	if err != nil {
		return err
	}
	reciprocal, row := 1/root, f.row(s)
	f.u[s.offset], f.signs[s.first], f.reciprocal[s.first] = root, sign, reciprocal
	for i := range row {
		row[i] *= sign * reciprocal
	}
	for i, v := range row {
		start, places := s.target(i)
		target, factor, rest := f.u[start:], sign*v, row[i:][:len(places)]
		for j, at := range places {
			target[at] -= factor * rest[j]
		}
	}
	return nil
}

func (f *Factor) eliminatePanel(ctx context.Context, s *supernode) error {
	panel, update := f.panel(s), block(f.front, len(s.beyond), len(s.beyond))
	if err := panel.Factorise(ctx); err != nil {
		return err
	}
	for i := range s.rows {
		f.reciprocal[s.first+i] = 1 / dense.Row(panel.U, i)[i]
	}
	clear(update.Data)
	panel.Schur(ctx, update)
	for i := range s.beyond {
		start, places := s.target(i)
		target, row := f.u[start:], dense.Row(update, i)[i:][:len(places)]
		for j, at := range places {
			target[at] += row[j]
		}
	}
	return nil
}

// LogDet is the logarithm of the determinant's magnitude.
func (f *Factor) LogDet() float64 {
	sum := 0.0
	for _, v := range f.reciprocal {
		sum -= math.Log(v)
	}
	return 2 * sum
}

// row is a single row of U, after its diagonal.
func (f *Factor) row(s *supernode) []float64 { return f.u[s.offset+1:][:len(s.beyond)] }

func (f *Factor) panel(s *supernode) dense.Panel {
	panel := dense.Panel{U: block(f.u[s.offset:], s.rows, s.cols()), Threads: f.threads}
	if !f.definite {
		panel.Signs = f.signs[s.first:][:s.rows]
	}
	return panel
}

func block(data []float64, rows, cols int) dense.Matrix {
	return dense.Matrix{Rows: rows, Cols: cols, Stride: cols, Data: data[:rows*cols]}
}

// reserve makes room at least that long, and need not keep its contents.
func reserve(room *[]float64, length int) {
	if len(*room) < length {
		*room = make([]float64, length)
	}
}
