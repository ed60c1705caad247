// Package bounded solves a fit with limits by a dense simplex method on piecewise linear
// costs (Fourer, "A simplex algorithm for piecewise-linear programming", 1985). No weight
// and no residual is split in two: each rests at a bound or at zero, and may move either way.
package bounded

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// Solver holds the storage. The zero value is ready.
type Solver struct {
	walk
	scale, largestCost float64   // G is multiplied by the one, and the costs divided by the other
	rowScales          []float64 // of the limits' rows
	second             conic.FitSolution
}

// Solve answers a valid query on a valid fit. Where ties have stalled the walk, or nearly
// collinear columns have cost it accuracy, it walks again with w perturbed, and keeps the best.
func (s *Solver) Solve(ctx context.Context, f *conic.Fit, q conic.Query, out *conic.FitSolution) error {
	gap := s.attempt(ctx, f, q, 0, out)
	for _, perturbation := range perturbations {
		if gap <= max(q.Tol, roundingGap/s.scale) || ctx.Err() != nil {
			break
		}
		other := s.attempt(ctx, f, q, perturbation, &s.second)
		out.Iterations += s.second.Iterations
		if other < gap {
			gap = other
			copy(out.P, s.second.P)
			copy(out.Y, s.second.Y)
		}
	}
	if s.pivots >= pivotsPerPoll-1 {
		return ctx.Err()
	}
	return nil
}

// attempt walks from the start, and returns the gap of its answer, or 0 if nothing on the way
// could have cost accuracy.
func (s *Solver) attempt(ctx context.Context, f *conic.Fit, q conic.Query, perturbation float64, out *conic.FitSolution) float64 {
	s.load(f, q.Price, perturbation)
	if s.seeking {
		s.descend(ctx, 1, 0)
		s.seeking = false
		s.price()
	}
	price := q.Price * s.scale * s.largestCost
	multiplier, solved := price, false
	if math.IsInf(q.Budget, 1) {
		s.descend(ctx, 1, price)
	} else {
		if len(f.Limits.Rows) > 0 {
			s.descend(ctx, 0, 1)
		}
		multiplier, solved = s.spend(ctx, q.Budget/s.largestCost, price)
	}
	out.Reset(f)
	out.Iterations = s.pivots
	for j := range out.P {
		out.P[j] = s.variables[j].value
	}
	if !solved { // or else y = 0 is the proof
		s.readMultipliers(f, multiplier, out.Y)
	}
	if perturbation == 0 && s.smallestPivot >= trustedPivot && s.pivots < s.limit {
		return 0
	}
	return f.Certify(out, q.Budget).Gap(q)
}

// load starts with each weight as near to zero as its bounds allow, and all rows basic.
func (s *Solver) load(f *conic.Fit, price, perturbation float64) {
	limits := f.Limits
	rows := f.Rows + len(limits.Rows)
	s.variables, s.entries = vec.Resize(s.variables, f.Cols+rows), vec.Resize(s.entries, (rows+2)*f.Cols)
	s.basic, s.nonbasic = vec.Resize(s.basic, rows), vec.Resize(s.nonbasic, f.Cols)
	s.slack, s.pivots, s.limit = max(leastSlack, perturbation/slackPerPerturbation), 0, pivotsPerVariable*len(s.variables)
	s.largestCost, s.smallestPivot = math.SmallestNonzeroFloat64, 1
	for _, c := range limits.Columns {
		s.largestCost = max(s.largestCost, c.Cost)
	}
	s.scale = vec.UnitScale(max(vec.MaxAbs(f.G), vec.MaxAbs(f.W), price*s.largestCost))
	for at, g := range f.G {
		s.entries[at] = g * s.scale
	}
	for k, w := range f.W {
		_, fraction := math.Modf(float64((k+1)*(k+1)) * math.Phi) // differs from row to row with no pattern
		s.variables[f.Cols+k] = variable{lower: math.Inf(-1), upper: math.Inf(1), residual: 1, value: perturbation*fraction - w*s.scale}
	}
	s.loadLimits(f)
	for j, c := range limits.Columns {
		s.variables[j] = variable{lower: c.Lower, upper: c.Upper, norm: c.Cost / s.largestCost}
		s.nonbasic[j].variable = j
		if c.Lower > 0 || c.Upper < 0 {
			s.move(edge{col: j, direction: 1}, max(c.Lower, min(0, c.Upper)))
		}
	}
	s.seeking = slices.ContainsFunc(s.variables[f.Cols+f.Rows:], func(v variable) bool { return v.value < v.lower || v.value > v.upper })
	s.price()
}

func (s *Solver) loadLimits(f *conic.Fit) {
	for i := range s.basic {
		s.basic[i].variable = f.Cols + i
	}
	s.rowScales = vec.Resize(s.rowScales, len(f.Limits.Rows))
	for i, limit := range f.Limits.Rows {
		row := s.row(f.Rows + i)
		clear(row)
		for _, t := range limit.Terms {
			row[t.Var] += t.Coef
		}
		scale := vec.UnitScale(vec.MaxAbs(row))
		floats.Scale(scale, row)
		s.rowScales[i], s.variables[f.Cols+f.Rows+i] = scale, variable{lower: limit.Lower * scale, upper: limit.Upper * scale}
	}
}

// readMultipliers gives those that prove the basis optimal for residual + multiplier·norm.
func (s *Solver) readMultipliers(f *conic.Fit, multiplier float64, y []float64) {
	for _, basic := range s.basic {
		if basic.variable >= f.Cols {
			y[basic.variable-f.Cols] = -basic.residual
		}
	}
	residual, norm := s.sums()
	for j, rest := range s.nonbasic {
		if rest.variable >= f.Cols {
			y[rest.variable-f.Cols] = residual[j] + multiplier*norm[j]
		}
	}
	for i, scale := range s.rowScales {
		y[f.Rows+i] *= scale / s.scale
	}
	y[len(y)-1] = multiplier / s.scale / s.largestCost
}
