package general

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/ldl"
)

// system solves (EJEᵀ + shift·I)y = r, where J is a diagonal D ≥ 0 and the rank-two terms
// of the cones. A dense column would fill that matrix, so it factorises the
// quasi-definite (Vanderbei, "Symmetric quasidefinite matrices", 1995)
//
//	[ −I    √Dₓ·Aᵀ       ]
//	[ A·√Dₓ  D_z + shift·I ]
//
// Each cone borders it with two more unknowns, and so makes no dense block: the
// column √rise·Ap beside A, and the row √(1−keep)·qᵀ below it, with keep + shift
// on the diagonal.
type system struct {
	*form
	*layout
	factor                 *ldl.Factor
	diagonal, values, work []float64
}

// layout is the structure that all systems of a form share. Its entries are A's,
// then each cone's row, then the cones' columns.
type layout struct {
	pattern       *ldl.Pattern
	size, entries int
	shares        []share
}

// share says that the coefficient coef[at] is a term of Ap in the given entry.
type share struct{ at, entry int }

func newLayout(ctx context.Context, f *form) (*layout, error) {
	l, entries := &layout{size: f.border(len(f.cones))}, f.entries()
	coneOf := slices.Repeat([]int{-1}, f.n)
	for k, c := range f.cones {
		for _, j := range c {
			coneOf[j] = k
			entries = append(entries, ldl.Entry{Row: int32(f.border(k) + 1), Col: int32(j)})
		}
	}
	latest := make([]int, len(f.cones)) // the last entry of each cone's column
	for at, e := range entries[:len(f.col)] {
		k := coneOf[e.Col]
		if k < 0 {
			continue
		}
		e.Col = int32(f.border(k))
		if entries[latest[k]] != e {
			latest[k], entries = len(entries), append(entries, e)
		}
		l.shares = append(l.shares, share{at, latest[k]})
	}
	var err error
	l.entries = len(entries)
	l.pattern, err = ldl.Analyse(ctx, l.size, entries)
	if err != nil {
		return nil, err
	}
	return l, nil
}

// border is the unknown of cone k's column. That of its row is the next.
func (f *form) border(k int) int { return f.n + f.m + 2*k }

func newSystem(f *form, l *layout) *system {
	return &system{f, l, l.pattern.NewFactor(), make([]float64, l.size), make([]float64, l.entries), make([]float64, l.size)}
}

func (s *system) update(ctx context.Context, d *derivative, shift float64) error {
	root := s.work
	for j := range s.n {
		s.diagonal[j], root[j] = -1, math.Sqrt(d.diagonal[j])
	}
	for j := s.n; j < len(d.diagonal); j++ {
		s.diagonal[j] = d.diagonal[j] + shift
	}
	for at, j := range s.col {
		s.values[at] = s.coef[at] * root[j]
	}
	s.setBorders(d, shift)
	return s.factor.Update(ctx, s.diagonal, s.values)
}

func (s *system) setBorders(d *derivative, shift float64) {
	p, entry := s.work, len(s.col)
	for k, c := range s.cones {
		b := d.rankTwos[k]
		s.diagonal[s.border(k)], s.diagonal[s.border(k)+1] = -1, b.keep+shift
		up, down := math.Sqrt(b.rise), math.Sqrt(1-b.keep)
		for at, j := range c {
			p[j], s.values[entry+at] = up*d.axis[j], -down*d.axis[j]
		}
		s.values[entry] *= -1
		entry += len(c)
	}
	clear(s.values[entry:])
	for _, t := range s.shares {
		s.values[t.entry] += s.coef[t.at] * p[s.col[t.at]]
	}
}

// solve overwrites r with y.
func (s *system) solve(r []float64) {
	clear(s.work)
	copy(s.work[s.n:], r)
	s.factor.Solve(s.work)
	copy(r, s.work[s.n:])
}
