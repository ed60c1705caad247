package backendtest

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model/conic"
)

// coneChecks wants cones solved if they are declared, and refused if not.
func coneChecks(declared backends.Capabilities) (checks []check) {
	if !declared.Has(backends.Cones) {
		return []check{{"cones refused", checkConesRefused}}
	}
	for _, c := range knownEuclideanFits() {
		c.fit.Euclidean = true
		checks = append(checks, onFitSolver("euclidean "+c.name, c.check))
	}
	for _, f := range families {
		f.euclidean = true
		checks = append(checks, onFitSolver("euclidean "+f.name, f.check))
	}
	if declared.Has(backends.Programs) {
		for _, c := range knownConePrograms() {
			checks = append(checks, onSolver(c.name, c.check))
		}
		checks = append(checks, onSolver("planted cones", checkPlantedCones))
	}
	return checks
}

func checkConesRefused(ctx context.Context, b backends.Backend) error {
	refused := func(err error) error {
		if errors.Is(err, backends.ErrUnsupported) {
			return nil
		}
		return fmt.Errorf("without the Cones capability, loading a cone gave %v, want ErrUnsupported", err)
	}
	fit := gaussianFit(1)
	fit.Euclidean = true
	err := onFitSolver("", func(_ context.Context, s backends.FitSolver) error { return refused(s.Load(&fit)) }).run(ctx, b)
	if err != nil || !b.Info().Capabilities.Has(backends.Programs) {
		return err
	}
	return onSolver("", func(ctx context.Context, s backends.Solver) error {
		return refused(s.Load(ctx, knownConePrograms()[0].program))
	}).run(ctx, b)
}

func knownEuclideanFits() []fitCase {
	type w = []float64
	identity := fitOf(w{3, -4}, 2, 1, 0, 0, 1)
	return []fitCase{
		{"zero budget", identity, conic.Query{}, 5, 0},
		{"curved piece", identity, conic.Query{Budget: 0.5}, math.Hypot(3, 3.5), 0.5},
		{"straight piece", identity, conic.Query{Budget: 3}, math.Hypot(2, 2), 3},
		{"spare budget", identity, conic.Query{Budget: 10}, 0, 7},
		{"low price", identity, conic.Query{Budget: inf, Price: 0.5}, 3.5, 7},
		{"high price", identity, conic.Query{Budget: inf, Price: 0.9}, 5, 0},
		{"parallel columns", fitOf(w{2, 2}, 3, 1, 2, -0.5, 1, 2, -0.5), conic.Query{Budget: 5}, 0, 1},
		{"no columns", fitOf(w{3, 4}, 0), conic.Query{Budget: 1}, 5, 0},
		{"no rows", fitOf(nil, 3), conic.Query{Budget: 1}, 0, 0},
	}
}

// inCone builds a program whose variables, of the given costs, form one cone.
func inCone(costs []float64, rows ...[]float64) *conic.Program {
	variables, tail := make([][3]float64, len(costs)), make([]int, len(costs))
	for j, cost := range costs {
		variables[j], tail[j] = [3]float64{cost, -inf, inf}, j
	}
	p := dense(variables, rows...)
	p.Cones = []conic.Cone{{Head: 0, Tail: tail[1:]}}
	return p
}

func knownConePrograms() []programCase {
	type row = []float64
	return []programCase{
		{"distance to a line", inCone(row{1, 0, 0}, row{10, 0, 3, 4, 10}), conic.Optimal, 2},
		{"ball", inCone(row{0, 3, -4}, row{-inf, 1, 0, 0, 2}), conic.Optimal, -10},
		{"badly scaled ball", inCone(row{0, 3e3, -4e3}, row{-inf, 1e5, 0, 0, 2e2}), conic.Optimal, -10},
		{"apex", inCone(row{2, 1, 1}), conic.Optimal, 0},
		{"cone without a tail", inCone(row{1}), conic.Optimal, 0},
		{"infeasible cone", inCone(row{1, 0, 0}, row{-inf, 1, 0, 0, 1}, row{10, 0, 3, 4, inf}), conic.Infeasible, 0},
		{"unbounded cone", inCone(row{1, 1, 1}), conic.Unbounded, 0},
	}
}

func checkPlantedCones(ctx context.Context, s backends.Solver) error {
	for seed := range 30 {
		if err := plantedCones(seed).check(ctx, s); err != nil {
			return fmt.Errorf("seed %d: %w", seed, err)
		}
	}
	return nil
}

// plantedCones draws complementary x and reduced costs for each cone, on its
// surface, inside it or at its apex, and equality rows through x.
func plantedCones(seed int) programCase {
	rng, p := seeded(seed), new(conic.Program)
	var x []float64
	for c := range 2 + rng.IntN(4) {
		cone := p.AddCone(0, 1+rng.IntN(4))
		u := make([]float64, len(cone.Tail))
		for i := range u {
			u[i] = rng.NormFloat64()
		}
		// Multiples of ‖u‖ for the heads, and of u for the tails.
		primal, dual := [...][2]float64{{1, 1}, {2, 1}, {0, 0}}[c%3], [...][2]float64{{1, -1}, {0, 0}, {2, 1}}[c%3]
		x, p.Variables[cone.Head].Cost = append(x, primal[0]*vec.Norm2(u)), dual[0]*vec.Norm2(u)
		for i, j := range cone.Tail {
			x, p.Variables[j].Cost = append(x, primal[1]*u[i]), dual[1]*u[i]
		}
	}
	for range 1 + len(x)/2 {
		terms, activity, y := make([]conic.Term, len(x)), 0.0, rng.NormFloat64()
		for j := range terms {
			terms[j] = conic.Term{Var: j, Coef: rng.NormFloat64()}
			activity += terms[j].Coef * x[j]
			p.Variables[j].Cost += terms[j].Coef * y
		}
		p.AddRow(activity, activity, terms...)
	}
	objective := 0.0
	for j, v := range p.Variables {
		objective += v.Cost * x[j]
	}
	return programCase{"planted cones", p, conic.Optimal, objective}
}
