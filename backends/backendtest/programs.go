package backendtest

import (
	"math"
	"math/rand/v2"

	"github.com/hdc/hdc/model/conic"
)

var inf = math.Inf(1)

// programCase is a program with its known answer.
type programCase struct {
	name      string
	program   *conic.Program
	status    conic.Status
	objective float64
}

// dense builds a program from variables {cost, lower, upper} and rows
// {lower, coefficients…, upper}.
func dense(variables [][3]float64, rows ...[]float64) *conic.Program {
	p := new(conic.Program)
	for _, v := range variables {
		p.AddVariable(v[0], v[1], v[2])
	}
	for _, row := range rows {
		var terms []conic.Term
		for j, coef := range row[1 : len(row)-1] {
			if coef != 0 {
				terms = append(terms, conic.Term{Var: j, Coef: coef})
			}
		}
		p.AddRow(row[0], row[len(row)-1], terms...)
	}
	return p
}

// workshop maximises 3x + 5y subject to x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18.
func workshop() programCase {
	return programCase{"optimal", dense([][3]float64{{-3, 0, inf}, {-5, 0, inf}},
		[]float64{-inf, 1, 0, 4}, []float64{-inf, 0, 2, 12}, []float64{-inf, 3, 2, 18}), conic.Optimal, -36}
}

func knownPrograms() []programCase {
	type vars = [][3]float64
	type row = []float64
	return []programCase{
		workshop(),
		{"free, fixed and ranged", dense(vars{{1, -inf, inf}, {2, 3, 3}, {-1, -inf, 5}},
			row{1, 1, 1, 0, 2}, row{-inf, 1, 1, 1, inf}), conic.Optimal, -1},
		{"no costs", dense(vars{{0, 0, inf}, {0, 0, inf}}, row{1, 1, 1, 1}), conic.Optimal, 0},
		{"empty", dense(nil), conic.Optimal, 0},
		{"no rows", dense(vars{{1, -2, 3}, {-1, -2, 3}, {0, -inf, inf}}), conic.Optimal, -5},
		{"no variables", dense(nil, row{-1, 1}), conic.Optimal, 0},
		{"empty row and column", dense(vars{{1, 0, inf}, {-1, 0, 2}}, row{0, 0, 0, 0}, row{1, 1, 0, inf}), conic.Optimal, -1},
		{"repeated rows", dense(vars{{1, 0, inf}, {1, 0, inf}},
			row{1, 1, 1, 1}, row{1, 1, 1, 1}, row{2, 2, 2, inf}), conic.Optimal, 1},
		// Beale's example, on which the textbook simplex method cycles.
		{"degenerate", dense(vars{{-0.75, 0, inf}, {20, 0, inf}, {-0.5, 0, inf}, {6, 0, inf}},
			row{-inf, 0.25, -8, -1, 9, 0}, row{-inf, 0.5, -12, -0.5, 3, 0}, row{-inf, 0, 0, 1, 0, 1}), conic.Optimal, -1.25},
		{"badly scaled", dense(vars{{-3e4, 0, inf}, {-5e-3, 0, inf}},
			row{-inf, 1e8, 0, 4e4}, row{-inf, 0, 2e-5, 12e-2}, row{-inf, 3e4, 2e-3, 18}), conic.Optimal, -36},
		// These two have rays that nearly prove them unbounded and infeasible.
		{"distant maximum", dense(vars{{-100, -inf, inf}, {0, 0, 1000}}, row{-inf, 1, -1000, 0}), conic.Optimal, -1e8},
		{"distant minimum", dense(vars{{1000, -inf, inf}, {0, 1000, inf}}, row{0, 1, -1000, inf}), conic.Optimal, 1e9},

		{"infeasible", dense(vars{{1, 0, inf}, {1, 0, inf}}, row{-inf, 1, 1, 1}, row{2, 1, 1, inf}), conic.Infeasible, 0},
		{"infeasible empty row", dense(vars{{1, 0, 1}}, row{1, 0, 2}), conic.Infeasible, 0},
		{"infeasible without variables", dense(nil, row{1, 2}), conic.Infeasible, 0},
		{"infeasible with a falling cost", dense(vars{{-1, 0, inf}}, row{1, 0, 2}), conic.Infeasible, 0},
		{"crossing variable bounds", dense(vars{{1, 2, 1}}, row{-inf, 1, 5}), conic.Infeasible, 0},
		{"crossing row bounds", dense(vars{{1, 0, 9}}, row{2, 1, 1}), conic.Infeasible, 0},

		{"unbounded", dense(vars{{-1, 0, inf}, {0, 0, inf}}, row{-1, 1, -1, 1}), conic.Unbounded, 0},
		{"unbounded empty column", dense(vars{{1, 0, inf}, {-1, 0, inf}}, row{1, 1, 0, 2}), conic.Unbounded, 0},
		{"unbounded without rows", dense(vars{{1, -inf, 0}}), conic.Unbounded, 0},
	}
}

// planted draws a program around a pair (x, y) that meets the optimality
// conditions, so that its optimum is cᵀx.
func planted(seed int) programCase {
	rng := seeded(seed)
	p := new(conic.Program)
	x := make([]float64, 1+rng.IntN(25))
	for j := range x {
		x[j] = rng.NormFloat64()
		p.AddVariable(plantBounds(rng, x[j]))
	}
	for range 1 + rng.IntN(20) {
		var terms []conic.Term
		activity := 0.0
		for _, j := range rng.Perm(len(x))[:1+rng.IntN(min(len(x), 6))] {
			coef := rng.NormFloat64()
			terms = append(terms, conic.Term{Var: j, Coef: coef})
			activity += coef * x[j]
		}
		y, lower, upper := plantBounds(rng, activity)
		p.AddRow(lower, upper, terms...)
		for _, t := range terms {
			p.Variables[t.Var].Cost += t.Coef * y // c = reduced costs + Aᵀy
		}
	}
	objective := 0.0
	for j, v := range p.Variables {
		objective += v.Cost * x[j]
	}
	return programCase{"planted", p, conic.Optimal, objective}
}

// plantBounds draws bounds that value meets and a complementary multiplier.
func plantBounds(rng *rand.Rand, value float64) (multiplier, lower, upper float64) {
	size := 0.1 + rng.Float64()
	switch rng.IntN(7) {
	case 0:
		return size, value, inf
	case 1:
		return -size, -inf, value
	case 2:
		return rng.NormFloat64(), value, value
	case 3:
		return size, value, value + 1
	case 4:
		return 0, value, inf // degenerate
	case 5:
		return 0, -inf, inf
	}
	return 0, value - size, value + size
}

func invalidPrograms() map[string]*conic.Program {
	one := func(cost, lower float64, terms ...conic.Term) *conic.Program {
		p := dense([][3]float64{{cost, lower, inf}})
		p.AddRow(0, 1, terms...)
		return p
	}
	return map[string]*conic.Program{
		"nil program":         nil,
		"NaN cost":            one(math.NaN(), 0),
		"huge cost":           one(1e25, 0),
		"NaN bound":           one(1, math.NaN()),
		"lower bound of +Inf": one(1, inf),
		"NaN coefficient":     one(1, 0, conic.Term{Coef: math.NaN()}),
		"missing variable":    one(1, 0, conic.Term{Var: 1, Coef: 1}),
		"repeated variable":   one(1, 0, conic.Term{Coef: 1}, conic.Term{Coef: 1}),
	}
}
