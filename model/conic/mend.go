package conic

import "math"

// Mend moves an x that nearly meets the variables' bounds and the given rows onto them: onto
// the bounds exactly, and onto the rows to rounding. It reports whether it got there.
func (p *Program) Mend(x []float64, rows []int) bool {
	for j, v := range p.Variables {
		x[j] = v.clip(x[j])
	}
	return untilMet(func() (worst float64) {
		for _, i := range rows {
			worst = max(worst, p.Rows[i].project(x, p.Variables))
		}
		return worst
	})
}

// untilMet repeats a sweep of projections (Kaczmarz, 1937), which returns the worst breach that it found.
func untilMet(sweep func() float64) bool {
	for range mendingSweeps {
		if sweep() <= mendedWithin {
			return true
		}
	}
	return sweep() <= metWithin
}

func (v Variable) clip(x float64) float64 {
	if x <= v.Lower {
		return v.Lower
	}
	if x > v.Upper {
		return v.Upper
	}
	return x
}

// project moves x onto the row, as far as the variables' bounds allow. Zeros stay zero
// unless nothing else can move. It returns the breach before, as a share of the row's size.
func (r Row) project(x []float64, variables []Variable) (breach float64) {
	var sum, size float64
	for _, t := range r.Terms {
		sum += t.Coef * x[t.Var]
		size += math.Abs(t.Coef) * (1 + math.Abs(x[t.Var]))
	}
	missing := Variable{Lower: r.Lower, Upper: r.Upper}.clip(sum) - sum
	if missing == 0 {
		return 0
	}
	for _, wakesZeros := range []bool{false, true} {
		canMove := func(t Term) bool {
			v, at := variables[t.Var], x[t.Var]
			return (at != 0 || wakesZeros) && (t.Coef*missing > 0 && at < v.Upper || t.Coef*missing < 0 && at > v.Lower)
		}
		squares := 0.0
		for _, t := range r.Terms {
			if canMove(t) {
				squares += t.Coef * t.Coef * mobility(x[t.Var])
			}
		}
		for _, t := range r.Terms {
			if canMove(t) {
				x[t.Var] = variables[t.Var].clip(x[t.Var] + missing*(t.Coef*mobility(x[t.Var])/squares))
			}
		}
		if squares > 0 || math.Abs(missing) <= mendedWithin*size {
			break
		}
	}
	return math.Abs(missing) / size
}

// mobility shares a correction out by the variables' sizes, so that their units do not matter.
func mobility(x float64) float64 { return x*x + leastMobility }
