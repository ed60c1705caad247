package interior

import (
	"context"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// stresses describes the weights with LV = 0. The variables are λ, the free links and
// then the basic links, whose weights follow from the free ones. In averaging all links
// are free.
type stresses struct {
	links [][2]int
	given []int // the place of each link in the problem
	free  int   // the number of free variables, λ included

	follow    dense.Matrix // T, with basic = T·free
	inverse   dense.Matrix // of the basic links' columns in the independent equations
	equations []int        // the independent equations
}

func newStresses(ctx context.Context, p problem.Problem, threads int) (*stresses, error) {
	table, pivots, err := eliminate(ctx, p, threads)
	if err != nil {
		return nil, err
	}
	s := &stresses{free: 1 + len(p.Links) - len(pivots)}
	isBasic := make([]bool, len(p.Links))
	for _, pivot := range pivots {
		isBasic[pivot.link] = true
	}
	for e := range p.Links {
		if !isBasic[e] {
			s.given = append(s.given, e)
		}
	}
	for _, pivot := range pivots {
		s.given = append(s.given, pivot.link)
		s.equations = append(s.equations, pivot.equation)
	}
	for _, e := range s.given {
		s.links = append(s.links, p.Links[e])
	}
	ordered := dense.New(len(pivots), 1+len(p.Links))
	for b, equation := range s.equations {
		row, source := dense.Row(ordered, b)[1:], dense.Row(table, equation)
		for place, e := range s.given {
			row[place] = source[e]
		}
	}
	if len(pivots) > 0 {
		s.follow = dense.View(ordered, 0, 0, len(pivots), s.free)
		s.inverse = dense.View(ordered, 0, s.free, len(pivots), len(pivots))
	}
	return s, nil
}

func (s *stresses) inGivenOrder(weights []float64) []float64 {
	ordered := make([]float64, len(weights))
	for place, e := range s.given {
		ordered[e] = weights[place]
	}
	return ordered
}

// expand sets the basic variables from the free ones.
func (s *stresses) expand(y []float64) {
	for b := range s.equations {
		y[s.free+b] = floats.Dot(dense.Row(s.follow, b), y[:s.free])
	}
}

// reduce is the adjoint of expand: it moves a gradient onto the free variables.
func (s *stresses) reduce(gradient []float64) {
	for b := range s.equations {
		floats.AddScaled(gradient[:s.free], gradient[s.free+b], dense.Row(s.follow, b))
	}
	clear(gradient[s.free:])
}

// reduceSchur does the same to both sides of the lower triangle [A; B C]. It adds
// TᵀD + DᵀT to A, where D = B + ½CT.
func (s *stresses) reduceSchur(ctx context.Context, threads int, schur dense.Matrix) error {
	basic := len(s.equations)
	if basic == 0 {
		return nil
	}
	c, d := dense.View(schur, s.free, s.free, basic, basic), dense.View(schur, s.free, 0, basic, s.free)
	dense.Mirror(c)
	dense.Gemm(threads, blas.NoTrans, blas.NoTrans, 0.5, c, s.follow, 1, d)
	for lo := 0; lo < s.free && ctx.Err() == nil; lo += schurPanel {
		hi := min(lo+schurPanel, s.free)
		panel := dense.View(schur, lo, 0, hi-lo, hi)
		for _, pair := range [][2]dense.Matrix{{s.follow, d}, {d, s.follow}} {
			left, right := dense.View(pair[0], 0, lo, basic, hi-lo), dense.View(pair[1], 0, 0, basic, hi)
			dense.Gemm(threads, blas.Trans, blas.NoTrans, 1, left, right, 1, panel)
		}
	}
	return ctx.Err()
}

// multipliers returns the Z for which aₑᵀZVᵀaₑ is the given force on each basic link.
func (s *stresses) multipliers(forces []float64, kernel dense.Matrix) dense.Matrix {
	values := make([]float64, len(s.equations))
	for b, force := range forces[s.free-1:] {
		floats.AddScaled(values, force, dense.Row(s.inverse, b))
	}
	z, axes := dense.New(kernel.Rows, kernel.Cols), kernel.Cols-1
	for b, equation := range s.equations {
		dense.Row(z, equation/axes)[1+equation%axes] = values[b]
	}
	return z
}
