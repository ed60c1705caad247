package general

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/ldl"
)

// system solves (EDEᵀ + shift·I)y = r for a diagonal D ≥ 0. A dense column
// would fill that matrix, so it factorises the quasi-definite
//
//	[ −I    √Dₓ·Aᵀ       ]
//	[ A·√Dₓ  D_z + shift·I ]
type system struct {
	*form
	factor                 *ldl.Factor
	diagonal, values, work []float64
}

func newSystem(f *form, pattern *ldl.Pattern) *system {
	return &system{f, pattern.NewFactor(), f.newVector(), make([]float64, len(f.coef)), f.newVector()}
}

func (s *system) update(ctx context.Context, d []float64, shift float64) error {
	root := s.work
	for j := range s.n {
		s.diagonal[j], root[j] = -1, math.Sqrt(d[j])
	}
	for j := s.n; j < len(d); j++ {
		s.diagonal[j] = d[j] + shift
	}
	for at, j := range s.col {
		s.values[at] = s.coef[at] * root[j]
	}
	return s.factor.Update(ctx, s.diagonal, s.values)
}

// solve overwrites r with y.
func (s *system) solve(r []float64) {
	clear(s.work[:s.n])
	copy(s.work[s.n:], r)
	s.factor.Solve(s.work)
	copy(r, s.work[s.n:])
}
