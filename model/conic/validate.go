package conic

import (
	"errors"
	"fmt"
	"math"
)

// ErrInvalid is wrapped by every error that reports a malformed program, fit
// or query.
var ErrInvalid = errors.New("invalid program")

func usable(v float64) bool { return math.Abs(v) < Huge }

// Validate reports the first thing in p that no solver can take: NaN, a huge
// number, a variable that does not exist or that a row names twice, a
// cone whose variables are bounded or shared. Bounds that cross are valid; they make the program infeasible.
func (p *Program) Validate() error {
	if p == nil {
		return fmt.Errorf("%w: it is nil", ErrInvalid)
	}
	for j, v := range p.Variables {
		if !usable(v.Cost) {
			return fmt.Errorf("%w: variable %d has the cost %g", ErrInvalid, j, v.Cost)
		}
		if err := ValidateBounds(v.Lower, v.Upper); err != nil {
			return fmt.Errorf("variable %d: %w", j, err)
		}
	}
	lastRow := make([]int, len(p.Variables))
	for i, row := range p.Rows {
		if err := ValidateBounds(row.Lower, row.Upper); err != nil {
			return fmt.Errorf("row %d: %w", i, err)
		}
		for _, t := range row.Terms {
			switch {
			case t.Var < 0 || t.Var >= len(p.Variables):
				return fmt.Errorf("%w: row %d names variable %d of %d", ErrInvalid, i, t.Var, len(p.Variables))
			case lastRow[t.Var] == i+1:
				return fmt.Errorf("%w: row %d names variable %d twice", ErrInvalid, i, t.Var)
			case !usable(t.Coef):
				return fmt.Errorf("%w: row %d has the coefficient %g", ErrInvalid, i, t.Coef)
			}
			lastRow[t.Var] = i + 1
		}
	}
	return p.validateCones()
}

func (p *Program) validateCones() error {
	if len(p.Cones) == 0 {
		return nil
	}
	taken := make([]bool, len(p.Variables))
	for c, cone := range p.Cones {
		for _, j := range append([]int{cone.Head}, cone.Tail...) {
			switch {
			case j < 0 || j >= len(p.Variables):
				return fmt.Errorf("%w: cone %d names variable %d of %d", ErrInvalid, c, j, len(p.Variables))
			case taken[j]:
				return fmt.Errorf("%w: cone %d names variable %d, which is in a cone already", ErrInvalid, c, j)
			case p.Variables[j].Lower != -inf || p.Variables[j].Upper != inf:
				return fmt.Errorf("%w: variable %d is in cone %d and so cannot have bounds", ErrInvalid, j, c)
			}
			taken[j] = true
		}
	}
	return nil
}

// ValidateBounds checks one pair of bounds as Validate does.
func ValidateBounds(lower, upper float64) error {
	if (usable(lower) || lower == -inf) && (usable(upper) || upper == inf) {
		return nil
	}
	return fmt.Errorf("%w: the bounds are [%g, %g]", ErrInvalid, lower, upper)
}
