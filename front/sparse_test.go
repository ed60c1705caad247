package front_test

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// twins returns a sparse problem, and one that is held dense because its zeros are merely tiny.
func twins(t *testing.T, seed uint64) (sparse, dense *model.Problem) {
	instance, err := bench.Generate(t.Context(), bench.Spec{Family: "local", Sensors: 60, Anchors: 70, Degree: 6, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	filled := mat.DenseCopyOf(instance.Problem.Target())
	floats.AddConst(1e-200, filled.RawMatrix().Data)
	dense, _ = model.NewProblem(instance.Problem.Network, filled)
	if instance.Problem.TargetWidth() > 12 || dense.TargetWidth() != 70 {
		t.Fatalf("the widths are %d and %d", instance.Problem.TargetWidth(), dense.TargetWidth())
	}
	return instance.Problem, dense
}

func TestASparseTargetGivesTheFiguresOfADenseOne(t *testing.T) {
	for n, opts := range []front.Options{
		{}, {Backend: native.Backend{}}, {Whole: true}, {Norms: model.Norms{Norm: model.NormOne}},
		{Norms: model.Norms{Norm: model.NormWeighted}}, {Norms: model.Norms{Residual: model.ResidualL2}},
	} {
		for _, limits := range [][]model.Limit{nil, {model.Nonnegative()}} {
			sparse, dense := twins(t, uint64(n))
			var figures [2]float64
			for side, problem := range []*model.Problem{sparse, dense} {
				problem, _ = problem.WithLimits(limits...)
				goal := front.Epsilon(0.7)
				if opts.Norms.Norm == model.NormWeighted {
					goal = front.Price(0.01)
				}
				found, err := front.Solve(t.Context(), problem, goal, opts)
				if err != nil {
					t.Fatalf("%+v: %v", opts, err)
				}
				measured, _ := dense.Measure(t.Context(), found.Weights, opts.Norms)
				figures[side] = measured.Delta
				cases.Near(t, "the cost", found.Cost, measured.Cost, 1e-9)
			}
			cases.Near(t, fmt.Sprint("δ under ", opts.Norms), figures[0], figures[1], 2e-6*dense.TargetNorm(opts.Norms.Norm))
		}
	}
}
