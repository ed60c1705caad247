package conic

import (
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// FitLimits restricts the weights of a [Fit], and says what each adds to their norm.
type FitLimits struct {
	// Columns has each weight's bounds, and its Cost ≥ 0: the norm is Σ Costⱼ·|pⱼ|.
	// A weight of no cost should have one entry in G, in a row that no other such weight has.
	Columns []Variable
	Rows    []Row
}

func (l *FitLimits) validate(cols int) error {
	if len(l.Columns) != cols {
		return fmt.Errorf("%w: a fit of %d columns has limits for %d", ErrInvalid, cols, len(l.Columns))
	}
	for j, c := range l.Columns {
		if !(c.Cost >= 0 && c.Cost < inf && c.Lower <= c.Upper && c.Lower < inf && c.Upper > -inf) {
			return fmt.Errorf("%w: column %d of the fit has the cost %g and the bounds %g and %g", ErrInvalid, j, c.Cost, c.Lower, c.Upper)
		}
	}
	for i, row := range l.Rows {
		isBad := func(t Term) bool { return uint(t.Var) >= uint(cols) || !vec.Finite(t.Coef) }
		if !(row.Lower <= row.Upper && row.Lower < inf && row.Upper > -inf) || slices.ContainsFunc(row.Terms, isBad) {
			return fmt.Errorf("%w: limit %d of the fit has a bad term or bound", ErrInvalid, i)
		}
	}
	return nil
}

// Norm is Σ Costⱼ·|pⱼ|.
func (l *FitLimits) Norm(p []float64) (norm float64) {
	for j, c := range l.Columns {
		norm += c.Cost * math.Abs(p[j])
	}
	return norm
}

// multipliers is the length of a solution's Y.
func (f *Fit) multipliers() int {
	if f.Limits == nil {
		return f.Rows
	}
	return f.Rows + len(f.Limits.Rows) + 1
}

func (f *Fit) certifyLimited(s *FitSolution, budget float64) Certificate {
	if len(s.P) != f.Cols || !vec.Finite(vec.MaxAbs(s.P)) {
		s.P = vec.Zeros(s.P, f.Cols)
	}
	if len(s.Y) != f.multipliers() || !vec.Finite(vec.MaxAbs(s.Y)) {
		s.Y = vec.Zeros(s.Y, f.multipliers())
	}
	b := Certificate{Residual: inf}
	if f.Limits.mend(s.P, budget) {
		b.Residual = f.residual(s.P)
	}
	b.Norm = f.Limits.Norm(s.P)
	b.Intercept, b.Slope = f.limitedLine(s.Y)
	return b
}

// mend moves p onto the limits and into the budget, and reports whether it got there.
func (l *FitLimits) mend(p []float64, budget float64) bool {
	var storage [usualColumns]Term
	for j, c := range l.Columns {
		p[j] = c.clip(p[j])
	}
	return untilMet(func() (worst float64) {
		for _, row := range l.Rows {
			worst = max(worst, row.project(p, l.Columns))
		}
		if l.Norm(p) <= budget {
			return worst
		}
		norm := Row{Lower: -inf, Upper: budget * (1 - budgetMargin), Terms: storage[:0]}
		for j, c := range l.Columns {
			if p[j] != 0 {
				norm.Terms = append(norm.Terms, Term{j, math.Copysign(c.Cost, p[j])})
			}
		}
		return max(worst, norm.project(p, l.Columns))
	})
}

// limitedLine is the Lagrangian bound. With g = Gᵀy + Aᵀμ for the limits' rows A, and λ ≥ 0,
//
//	residual ≥ wᵀy + Σ μ·bound + Σⱼ min(λ·Costⱼ|pⱼ| − gⱼpⱼ) − λ·budget.
//
// It changes y and λ as little as keeps each minimum finite.
func (f *Fit) limitedLine(multipliers []float64) (intercept, slope float64) {
	y, mu, lambda := multipliers[:f.Rows], multipliers[f.Rows:len(multipliers)-1], max(multipliers[len(multipliers)-1], 0)
	var storage [usualColumns]float64
	g := vec.Zeros(storage[:0], f.Cols)
	for i, row := range f.Limits.Rows {
		intercept += row.worth(&mu[i])
		for _, t := range row.Terms {
			g[t.Var] += mu[i] * t.Coef
		}
	}
	for k, v := range y {
		vec.AddScaled(g, v, f.G[k*f.Cols:])
	}
	for j, c := range f.Limits.Columns {
		if c.Cost == 0 && c.isEndless(g[j]) && !f.cancel(j, y, g) {
			return 0, 0
		}
	}
	for j, c := range f.Limits.Columns {
		if c.Cost > 0 && math.Abs(g[j]) > lambda*c.Cost && c.isEndless(g[j]) {
			lambda = math.Abs(g[j]) / c.Cost
		}
	}
	for j, c := range f.Limits.Columns {
		intercept += c.least(lambda*c.Cost, g[j])
	}
	size := vec.MaxAbs(y)
	if f.Euclidean {
		size = vec.Norm2(y)
	}
	return (intercept + vec.Dot(f.W, y)) / max(size, 1), lambda / max(size, 1)
}

// cancel makes gⱼ zero by the multiplier of a row in which column j has an entry.
func (f *Fit) cancel(j int, y, g []float64) bool {
	for k := len(y) - 1; k >= 0; k-- {
		if entry := f.G[k*f.Cols+j]; entry != 0 {
			change := -g[j] / entry
			y[k] += change
			vec.AddScaled(g, change, f.G[k*f.Cols:])
			g[j] = 0
			return true
		}
	}
	return math.Abs(g[j]) <= strayGain
}

// isEndless reports whether no bound keeps gain·x from growing.
func (v Variable) isEndless(gain float64) bool {
	return gain > 0 && v.Upper == inf || gain < 0 && v.Lower == -inf
}

// least is the minimum of cost·|x| − gain·x, at zero or at a bound that exists.
func (v Variable) least(cost, gain float64) float64 {
	x := v.clip(0)
	if gain > cost && v.Upper < inf {
		x = v.Upper
	} else if gain < -cost && v.Lower > -inf {
		x = v.Lower
	}
	return cost*math.Abs(x) - gain*x
}

// worth is a multiplier times its bound. It clears one whose bound is missing.
func (r Row) worth(multiplier *float64) float64 {
	bound := r.Lower
	if *multiplier < 0 {
		bound = r.Upper
	}
	if math.IsInf(bound, 0) {
		*multiplier = 0
		return 0
	}
	return *multiplier * bound
}
