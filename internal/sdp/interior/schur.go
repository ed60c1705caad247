package interior

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/parallel"
)

// factorSchur factorises the matrix of dy ↦ F*(X·F(dy)·S⁻¹), on the free variables.
func (s *solver) factorSchur(ctx context.Context) error {
	for {
		if err := s.formFreeSchur(ctx); err != nil {
			return err
		}
		free := s.freeSchur()
		for i := range free.Rows {
			dense.Row(free, i)[i] *= 1 + s.ridge
		}
		err := dense.Cholesky(ctx, s.threads, free)
		switch {
		case err != dense.ErrNotPositive || s.ridge >= maxRidge:
			return err
		case s.canTurnToGram():
			s.usesGram = true
		default:
			s.ridge = max(ridgeGrowth*s.ridge, leastRidge)
		}
	}
}

func (s *solver) formFreeSchur(ctx context.Context) error {
	if s.usesGram {
		return s.formGram(ctx)
	}
	s.formSchur()
	return s.stresses.reduceSchur(ctx, s.threads, s.schur)
}

func (s *solver) freeSchur() dense.Matrix {
	return dense.View(s.schur, 0, 0, s.stresses.free, s.stresses.free)
}

// solveSchur overwrites a reduced right-hand side with the change of all variables.
func (s *solver) solveSchur(right []float64) {
	dense.SolveVector(s.freeSchur(), right[:s.stresses.free])
	s.stresses.expand(right)
}

// formSchur fills the lower triangle. A link's matrix aₑaₑᵀ has rank one, so each cone
// adds just (aₑᵀXa_f)(aₑᵀS⁻¹a_f) for a pair of links.
func (s *solver) formSchur() {
	s.schur.Data[0] = 0
	for _, c := range s.cones {
		s.schur.Data[0] += c.slope * c.slope * floats.Dot(c.x.Data, c.inverse.Data)
	}
	parallel.For(s.threads, len(s.Links), rowChunk, func(_, lo, hi int) {
		x, inverse := make([]float64, s.Nodes), make([]float64, s.Nodes)
		for e := lo; e < hi; e++ {
			row := dense.Row(s.schur, 1+e)[:2+e]
			clear(row)
			for _, c := range s.cones {
				timesLink(x, c.x, s.Links[e])
				timesLink(inverse, c.inverse, s.Links[e])
				row[0] += c.sign * c.slope * floats.Dot(x, inverse)
				addProductsOfDifferences(row[1:], s.Links, x, inverse)
			}
		}
	})
	s.signs.addSchur(s.schur)
}

// addProductsOfDifferences adds (a_fᵀu)(a_fᵀv) to each sum_f.
func addProductsOfDifferences(sum []float64, links [][2]int, u, v []float64) {
	v = v[:len(u)]
	for f, link := range links[:len(sum)] {
		i, j := link[0], link[1]
		sum[f] += (u[i] - u[j]) * (v[i] - v[j])
	}
}
