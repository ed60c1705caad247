// Package supernodal factorises sparse symmetric matrices. For now its factor is dense.
package supernodal

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/ldl"
)

// ErrNotPositive says that a matrix is not positive definite, to rounding.
var ErrNotPositive = dense.ErrNotPositive

// Entry is a place off the diagonal. It stands for its mirror image too.
type Entry = ldl.Entry

// Pattern is the ordering and the structure of L.
type Pattern struct {
	n       int
	entries []Entry
}

// Analyse orders a symmetric n×n matrix with the given distinct entries.
func Analyse(ctx context.Context, n int, entries []Entry) (*Pattern, error) {
	return &Pattern{n, entries}, ctx.Err()
}

// Nonzeros counts the stored entries of L below its diagonal.
func (p *Pattern) Nonzeros() int { return p.n * (p.n - 1) / 2 }

// Flops counts the operations of an Update. Inverse takes about twice as many.
func (p *Pattern) Flops() float64 { return math.Pow(float64(p.n), 3) / 3 }

// Bytes is the memory that a Factor takes, with the room for Inverse.
func (p *Pattern) Bytes() float64 { return 16 * float64(p.n) * float64(p.n) }

// Factor is the factorisation for one set of values. It is not for concurrent use.
type Factor struct {
	pattern *Pattern
	threads int
	l       dense.Matrix
}

// NewFactor makes room for a factorisation. Many can share one pattern.
func (p *Pattern) NewFactor(threads int) *Factor { return &Factor{p, threads, dense.New(p.n, p.n)} }

// Update factorises the matrix with this diagonal and one value for each entry.
// It fails with [ErrNotPositive] or the context's error.
func (f *Factor) Update(ctx context.Context, diagonal, values []float64) error {
	clear(f.l.Data)
	for i, v := range diagonal {
		dense.Row(f.l, i)[i] = v
	}
	for k, e := range f.pattern.entries {
		dense.Row(f.l, int(max(e.Row, e.Col)))[min(e.Row, e.Col)] = values[k]
	}
	return dense.Cholesky(ctx, f.threads, f.l)
}

// Solve overwrites the right-hand side x with the solution.
func (f *Factor) Solve(x []float64) { dense.SolveVector(f.l, x) }

// SolveBlock is Solve for each column of the n×k matrix x.
func (f *Factor) SolveBlock(x dense.Matrix) { dense.Solve(f.threads, f.l, x) }

// LogDet is the logarithm of the determinant's magnitude.
func (f *Factor) LogDet() (sum float64) {
	for i := range f.l.Rows {
		sum += 2 * math.Log(dense.Row(f.l, i)[i])
	}
	return sum
}

// Inverse writes the inverse's diagonal, and its value at each entry. The
// factor stays usable. It fails only if ctx ends.
func (f *Factor) Inverse(ctx context.Context, diagonal, values []float64) error {
	z := dense.New(f.l.Rows, f.l.Rows)
	copy(z.Data, f.l.Data)
	err := dense.Invert(ctx, f.threads, z)
	for i := range diagonal {
		diagonal[i] = dense.Row(z, i)[i]
	}
	for k, e := range f.pattern.entries {
		values[k] = dense.Row(z, int(e.Row))[e.Col]
	}
	return err
}
