package conic

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// Certificate is what a pair (p, y) proves about a fit, whoever found it.
type Certificate struct {
	Norm     float64 // ‖p‖₁
	Residual float64 // ‖Gp − w‖
	// For every budget ε, no p has a residual below Intercept − ε·Slope, where
	// Intercept = wᵀy and Slope = ‖Gᵀy‖∞.
	Intercept, Slope float64
}

// Upper is the objective of p under q.
func (b Certificate) Upper(q Query) float64 { return b.Residual + q.Price*b.Norm }

// Lower bounds the optimum of q from below.
func (b Certificate) Lower(q Query) float64 {
	if b.Slope <= q.Price {
		return max(b.Intercept, 0)
	}
	// Either pay for the excess slope over the whole budget, or shrink y until
	// there is none.
	return max(b.Intercept-q.Budget*(b.Slope-q.Price), b.Intercept*(q.Price/b.Slope), 0)
}

// Gap is how far p can be from the optimum of q.
func (b Certificate) Gap(q Query) float64 { return b.Upper(q) - b.Lower(q) }

// Certify makes s feasible and returns what it then proves about the valid fit
// f. It scales P into the ball of radius budget and clips Y into its own; a
// vector of the wrong length, or with NaN or Inf in it, becomes zero. With limits it
// mends P to meet them, and the Residual is +Inf if P is too far off for that.
func (f *Fit) Certify(s *FitSolution, budget float64) Certificate {
	if f.Limits != nil {
		return f.certifyLimited(s, budget)
	}
	var b Certificate
	s.P, b.Norm = intoBall(s.P, f.Cols, budget, vec.Norm1)
	s.Y = f.intoDualBall(s.Y)
	b.Residual = f.residual(s.P)
	b.Intercept, b.Slope = vec.Dot(f.W, s.Y), vec.MaxAbsOfColumns(f.G, f.Cols, s.Y)
	return b
}

func intoBall(p []float64, n int, radius float64, measure func([]float64) float64) (_ []float64, norm float64) {
	norm = measure(p)
	if len(p) != n || !vec.Finite(norm) {
		return vec.Zeros(p, n), 0
	}
	// Rounding can leave the sum above the radius, so the margin doubles.
	for margin := unitRoundoff; norm > radius; margin *= 2 {
		shrink := radius / norm * (1 - margin)
		for j := range p {
			p[j] *= shrink
		}
		norm = measure(p)
	}
	return p, norm
}

func (f *Fit) intoDualBall(y []float64) []float64 {
	largest := vec.MaxAbs(y)
	if len(y) != f.Rows || !vec.Finite(largest) {
		return vec.Zeros(y, f.Rows)
	}
	if f.Euclidean {
		y, _ = intoBall(y, f.Rows, 1, vec.Norm2)
	} else if largest > 1 {
		for k, v := range y {
			y[k] = max(-1, min(1, v))
		}
	}
	return y
}

func (f *Fit) residual(p []float64) (norm float64) {
	if !f.Euclidean {
		return vec.ResidualNorm1(f.G, p, f.W)
	}
	for k, w := range f.W {
		norm = math.Hypot(norm, w-vec.Dot(p, f.G[k*f.Cols:]))
	}
	return norm
}
