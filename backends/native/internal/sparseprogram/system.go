package sparseprogram

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/gram"
)

// system solves (EJEᵀ + shift·I)y = r, where J is a diagonal D ≥ 0 and the rank-two terms
// of the cones. Without cones that matrix is A·Dₓ·Aᵀ + D_z + shift·I.
//
// Each cone borders A, and so makes no dense block: with the column Ap of weight rise,
// and with the row √((1−keep)/a)·qᵀ, which has keep + shift on the diagonal.
type system struct {
	*form
	*layout
	factor            *gram.Factor
	weights, diagonal []float64 // by column and by row
	borders           []float64 // the entries after A's
}

// layout is the structure that all systems of a form share. Its entries are A's,
// then each cone's row, then the cones' columns.
type layout struct {
	pattern       *gram.Pattern
	borderEntries int
	shares        []share
}

// share says that the coefficient coef[at] is a term of Ap in the given entry of the borders.
type share struct{ at, entry int }

func newLayout(ctx context.Context, f *form) (*layout, error) {
	l, entries := new(layout), f.entries()
	coneOf := slices.Repeat([]int{-1}, f.n)
	for k, c := range f.cones {
		for _, j := range c {
			coneOf[j] = k
			entries = append(entries, gram.Entry{Row: int32(f.m + k), Col: int32(j)})
		}
	}
	latest := make([]int, len(f.cones)) // the last entry of each cone's column
	for at, e := range entries[:len(f.col)] {
		k := coneOf[e.Col]
		if k < 0 {
			continue
		}
		e.Col = int32(f.n + k)
		if entries[latest[k]] != e {
			latest[k], entries = len(entries), append(entries, e)
		}
		l.shares = append(l.shares, share{at, latest[k] - len(f.col)})
	}
	var err error
	l.borderEntries = len(entries) - len(f.col)
	l.pattern, err = gram.Analyse(ctx, f.m+len(f.cones), f.n+len(f.cones), entries)
	if err != nil {
		return nil, err
	}
	return l, nil
}

func newSystem(f *form, l *layout) (*system, error) {
	factor, err := l.pattern.NewFactor()
	if err != nil {
		return nil, err
	}
	factor.Set(0, f.coef)
	cones := len(f.cones)
	return &system{f, l, factor, make([]float64, f.n+cones), make([]float64, f.m+cones), make([]float64, l.borderEntries)}, nil
}

func (s *system) update(ctx context.Context, d *derivative, shift float64) error {
	copy(s.weights, d.diagonal[:s.n])
	for i, v := range d.diagonal[s.n:] {
		s.diagonal[i] = v + shift
	}
	s.setBorders(d, shift)
	return s.factor.Update(ctx, s.weights, s.diagonal)
}

func (s *system) setBorders(d *derivative, shift float64) {
	entry := 0
	for k, c := range s.cones {
		b, down := d.rankTwos[k], 0.0
		s.weights[s.n+k], s.diagonal[s.m+k] = b.rise, b.keep+shift
		if a := d.diagonal[c[0]]; a > 0 {
			down = math.Sqrt((1 - b.keep) / a)
		}
		for at, j := range c {
			s.borders[entry+at] = -down * d.axis[j]
		}
		s.borders[entry] *= -1
		entry += len(c)
	}
	clear(s.borders[entry:])
	for _, t := range s.shares {
		s.borders[t.entry] += s.coef[t.at] * d.axis[s.col[t.at]]
	}
	s.factor.Set(len(s.col), s.borders)
}

// solve overwrites r with y.
func (s *system) solve(r []float64) { s.factor.Solve(r) }
