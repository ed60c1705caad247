package gram

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/memory"
)

// Factor holds the values of G, and the factorisation for one W and D. It works on
// one thread, and is not for concurrent use.
type Factor struct {
	pattern *Pattern
	factor  *cholesky.Factor
	g       []float64 // by column

	// The bordered matrix.
	diagonal, values []float64
	full             []float64 // the diagonal of GWGᵀ + D
	work             []float64
}

// NewFactor makes room for a factorisation, if it fits in memory. G starts as zero.
// Many can share one pattern.
func (p *Pattern) NewFactor() (*Factor, error) {
	if err := memory.Check("the sparse factorisation", p.factor.Bytes()+8*float64(len(p.row)+p.entries)); err != nil {
		return nil, err
	}
	size := p.rows + len(p.long)
	return &Factor{
		pattern: p, factor: p.factor.NewFactor(1), g: make([]float64, len(p.row)),
		diagonal: make([]float64, size), values: make([]float64, p.entries), full: make([]float64, p.rows), work: make([]float64, size),
	}, nil
}

// Set gives values to the entries of G from number first on, in the order given to
// [Analyse]. They take effect at the next Update.
func (f *Factor) Set(first int, values []float64) {
	for k, v := range values {
		f.g[f.pattern.place[first+k]] = v
	}
}

// Update factorises GWGᵀ + D. Where that is singular to working precision, it raises
// the diagonal by as little as will do. It fails with the context's error, or with
// [cholesky.ErrSingular] on values that are not finite, and f is then unusable until
// an update succeeds.
func (f *Factor) Update(ctx context.Context, w, d []float64) error {
	f.multiplyShort(w, d)
	f.setBorder(w)
	for boost := firstBoost; boost <= lastBoost; boost *= boostGrowth {
		for i, v := range f.full {
			f.diagonal[i] += boost * v
		}
		negative, err := f.factor.UpdateQuasiDefinite(ctx, f.diagonal, f.values)
		if err == nil && negative == len(f.pattern.long) {
			return nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return cholesky.ErrSingular
}

// multiplyShort forms SWSᵀ + D a row at a time (Gustavson, 1978).
func (f *Factor) multiplyShort(w, d []float64) {
	p, sum := f.pattern, f.work
	clear(sum)
	for i := range p.rows {
		for _, t := range p.tailsAt(i) {
			scale := w[t.col] * f.g[t.start]
			if scale == 0 {
				continue
			}
			rows, g := p.row[t.start:t.end], f.g[t.start:t.end]
			for at, k := range rows {
				sum[k] += scale * g[at]
			}
		}
		f.diagonal[i] = sum[i] + d[i]
		for at := p.productStart[i]; at < p.productStart[i+1]; at++ {
			k := p.productCol[at]
			f.values[at], sum[k] = sum[k], 0
		}
	}
	copy(f.full, f.diagonal)
}

func (f *Factor) setBorder(w []float64) {
	p := f.pattern
	values := f.values[len(p.productCol):]
	for k, j := range p.long {
		f.diagonal[p.rows+k] = -1
		root, g := math.Sqrt(w[j]), f.g[p.colStart[j]:]
		for at, i := range p.column(j) {
			values[at] = root * g[at]
			f.full[i] += values[at] * values[at]
		}
		values = values[len(p.column(j)):]
	}
}

// Solve overwrites r with y. An r that is short stands for one that ends in zeros.
func (f *Factor) Solve(r []float64) {
	copy(f.work, r)
	clear(f.work[len(r):])
	f.factor.Solve(f.work)
	copy(r, f.work)
}
