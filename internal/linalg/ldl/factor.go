package ldl

import "context"

// Factor is LDLᵀ for one set of values. It stores only the entries of L that
// are not zero, so a matrix with many zeros in its pattern costs less.
type Factor struct {
	pattern *Pattern
	colEnd  []int
	row     []int32
	value   []float64
	inverse []float64 // of D
	work    []float64
}

// NewFactor makes room for a factorisation. Many can share one pattern.
func (p *Pattern) NewFactor() *Factor {
	n := len(p.order)
	return &Factor{
		pattern: p, colEnd: make([]int, n), row: make([]int32, p.Nonzeros()), value: make([]float64, p.Nonzeros()),
		inverse: make([]float64, n), work: make([]float64, n),
	}
}

// Update factorises the matrix with this diagonal and these values, one for each
// entry given to [Analyse]. It fails only if ctx ends, and f is then unusable
// until the next Update.
func (f *Factor) Update(ctx context.Context, diagonal, values []float64) error {
	p, work := f.pattern, f.work
	copy(f.colEnd, p.colStart)
	clear(work)
	for k, i := range p.order {
		if k%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, s := range p.sources[k] {
			work[s.col] = values[s.index]
		}
		// Elimination only moves a pivot away from zero, except by rounding.
		pivot := diagonal[i] - f.appendRow(k)
		if pivot/diagonal[i] < 1 {
			pivot = diagonal[i]
		}
		f.inverse[k] = 1 / pivot
	}
	return nil
}

// appendRow solves LDl = work for row k of L, clears work, and returns lᵀDl.
func (f *Factor) appendRow(k int) (sum float64) {
	work := f.work
	for _, j := range f.pattern.rows[k] {
		v := work[j]
		if v == 0 {
			continue
		}
		work[j] = 0
		f.subtractColumn(int(j), v)
		l, end := v*f.inverse[j], f.colEnd[j]
		f.row[end], f.value[end], f.colEnd[j] = int32(k), l, end+1
		sum += l * v
	}
	return sum
}

func (f *Factor) column(j int) (rows []int32, values []float64) {
	start, end := f.pattern.colStart[j], f.colEnd[j]
	return f.row[start:end], f.value[start:end]
}

func (f *Factor) subtractColumn(j int, times float64) {
	work := f.work
	rows, values := f.column(j)
	for at, i := range rows {
		work[i] -= times * values[at]
	}
}

// Solve overwrites the right-hand side x with the solution.
func (f *Factor) Solve(x []float64) {
	order, work := f.pattern.order, f.work
	for k, i := range order {
		work[k] = x[i]
	}
	for j, v := range work {
		if v != 0 {
			f.subtractColumn(j, v)
		}
	}
	for j := len(work) - 1; j >= 0; j-- {
		sum := work[j] * f.inverse[j]
		rows, values := f.column(j)
		for at, i := range rows {
			sum -= values[at] * work[i]
		}
		work[j], x[order[j]] = sum, sum
	}
}
