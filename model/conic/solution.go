package conic

import "math"

// Status is a solver's claim about a program. [Program.Check] tells what the
// vectors that come with it are worth.
type Status string

// The claims that a solver can make.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Stopped    Status = "stopped" // by a limit, cancellation or numerical trouble
)

// Solution is a solver's answer to a [Program].
type Solution struct {
	Status Status
	// X has a value per variable. Under Stopped it is the best iterate, or nil;
	// under Unbounded a direction of endless descent, or nil.
	X []float64
	// Y has a multiplier per row, signed so that the reduced costs are c − Aᵀy:
	// positive where the lower bound binds. Under Infeasible it is a Farkas
	// ray, or nil.
	Y []float64
	// Iterations counts the work of this solve alone.
	Iterations int
	Phases     Phases
}

// Phases splits the iterations of a solver that joins several methods. It is zero for any other.
type Phases struct {
	ADMM          int // first-order steps
	InteriorPoint int // Newton steps along the central path
	ActiveSet     int // linear systems on a guess of the bounds that hold at the optimum
}

// Plus adds up two pieces of work.
func (p Phases) Plus(q Phases) Phases {
	return Phases{p.ADMM + q.ADMM, p.InteriorPoint + q.InteriorPoint, p.ActiveSet + q.ActiveSet}
}

// Total is the iterations of all methods.
func (p Phases) Total() int { return p.ADMM + p.InteriorPoint + p.ActiveSet }

// Quality measures a pair (x, y) against a program's own data. The errors are
// relative: each is divided by one plus the size of the terms that form it.
type Quality struct {
	Objective   float64 // cᵀx
	Dual        float64 // the dual objective, a bound on the optimum if DualError is zero
	PrimalError float64 // the worst violation of a bound, row or cone
	DualError   float64 // the largest multiplier on a missing bound, or that leaves its cone
	Gap         float64 // |Objective − Dual|
}

// Within reports whether all three errors are at most tol.
func (q Quality) Within(tol float64) bool {
	return q.PrimalError <= tol && q.DualError <= tol && q.Gap <= tol
}

// Check measures x and y as an optimal pair of the valid program p. Vectors of
// the wrong length, or with NaN in them, are within no tolerance.
func (p *Program) Check(x, y []float64) Quality {
	if len(x) != len(p.Variables) || len(y) != len(p.Rows) {
		return Quality{Objective: math.NaN(), Dual: -inf, PrimalError: inf, DualError: inf, Gap: inf}
	}
	var q Quality
	reduced, size := make([]float64, len(x)), make([]float64, len(x))
	for j, v := range p.Variables {
		q.Objective += v.Cost * x[j]
		reduced[j], size[j] = v.Cost, math.Abs(v.Cost)
	}
	for i, row := range p.Rows {
		activity, largest := 0.0, 0.0
		for _, t := range row.Terms {
			activity += t.Coef * x[t.Var]
			largest = max(largest, math.Abs(t.Coef*x[t.Var]))
			reduced[t.Var] -= t.Coef * y[i]
			size[t.Var] = max(size[t.Var], math.Abs(t.Coef*y[i]))
		}
		q.add(activity, largest, y[i], 0, row.Lower, row.Upper)
	}
	for _, cone := range p.Cones {
		q.addCone(cone, x, reduced, size)
	}
	for j, v := range p.Variables {
		q.add(x[j], math.Abs(x[j]), reduced[j], size[j], v.Lower, v.Upper)
	}
	q.Gap = math.Abs(q.Objective-q.Dual) / (1 + math.Abs(q.Objective))
	return q
}

// addCone accounts for a cone, which is its own dual, and clears the reduced
// costs that it absorbs.
func (q *Quality) addCone(c Cone, x, reduced, size []float64) {
	primal, dual, dualSize := 0.0, 0.0, size[c.Head]
	for _, j := range c.Tail {
		primal, dual, dualSize = math.Hypot(primal, x[j]), math.Hypot(dual, reduced[j]), max(dualSize, size[j])
		reduced[j] = 0
	}
	q.PrimalError = max(q.PrimalError, max(primal-x[c.Head], 0)/(1+primal))
	q.DualError = max(q.DualError, max(dual-reduced[c.Head], 0)/(1+dualSize))
	reduced[c.Head] = 0
}

// add accounts for the constraint lower ≤ value ≤ upper and its multiplier.
func (q *Quality) add(value, valueSize, multiplier, multiplierSize, lower, upper float64) {
	q.PrimalError = max(q.PrimalError, max(lower-value, value-upper, 0)/(1+valueSize))
	bound := lower
	if multiplier < 0 {
		bound = upper
	}
	if math.IsInf(bound, 0) {
		q.DualError = max(q.DualError, math.Abs(multiplier)/(1+multiplierSize))
	} else {
		q.Dual += multiplier * bound
	}
}
