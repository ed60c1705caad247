package architecture_test

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/backends/native"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
	"github.com/hdc/hdc/recipes"
)

func failure[T any](_ T, err error) error          { return err }
func failure2[T, U any](_ T, _ U, err error) error { return err }

func chain(t *testing.T, first, second string) *model.Problem {
	problem, err := new(model.Builder).Anchors("a").Sensor(first, 1).Sensor(second, 1).Link("a", "s").Link("s", "t").Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestMisuseIsAnErrorInEveryPackage(t *testing.T) {
	var unset *mat.Dense
	ctx, problem, write := t.Context(), chain(t, "s", "t"), formats.WriteOptions{}
	network := problem.Network
	hollowProblem, hollowWeights, spoilt := &model.Problem{Network: network}, &model.Weights{Network: network}, model.NewWeights(network)
	spoilt.SelfWeights()[0] = math.NaN()
	stray := &model.Graph{Names: new(model.Names), Links: []model.Link{{Target: 9}}}
	capped, _ := problem.P1(0.5, model.Norms{})
	weight, _ := capped.WeightTerms("s", "t")
	capped.AddRow(0.4, 1, weight...)
	for i, err := range []error{
		failure(front.Solve(ctx, hollowProblem, front.Goal{}, front.Options{})),
		failure(hollowProblem.P1(0.5, model.Norms{})),
		failure(problem.Measure(ctx, spoilt, model.Norms{})),
		failure(model.NewProblem(network, unset)),
		failure(hollowWeights.Gains(ctx)),
		failure((&model.Graph{Names: new(model.Names)}).WeightsOn(network)),
		failure2(new(model.Program).Certify(conic.Solution{})),
		failure2(capped.Certify(conic.Solution{Status: conic.Stopped, X: make([]float64, len(capped.Variables))})),
		failure(backends.Solve(ctx, nil, new(conic.Program), backends.Options{})),
		failure(backends.Solve(ctx, native.Backend{}, new(conic.Program), backends.Options{Tol: math.Inf(1)})),
		backends.CheckAvailable(ctx, nil),
		failure(consensus.Analyze(ctx, hollowWeights, nil)),
		failure(consensus.Simulate(ctx, spoilt, consensus.Scenario{Initial: unset})),
		failure2(consensus.ConvergenceFactor(ctx, model.NewWeights(network))),
		failure(consensus.MissingLinks(model.NewWeights(network), stray)),
		failure2(recipes.Harmonic(ctx, nil, nil)),
		failure(recipes.IDW(ctx, network, unset, 2)),
		failure(recipes.DILOC(ctx, network, 2, nil)),
		failure2(recipes.Jacobi(mat.NewDense(1, 1, []float64{1}), unset, 1)),
		failure(recipes.Invert(ctx, unset, recipes.InvertOptions{})),
		failure(formats.ReadStates(ctx, "-", formats.Options{Stdin: strings.NewReader("a;1,500"), Decimal: ","})),
		failure(formats.ReadTarget(ctx, "-", stray, formats.Options{})),
		failure(new(formats.Table).Select(network, 0, 1)),
		formats.WriteTarget(ctx, io.Discard, hollowProblem, write),
		formats.WriteWeights(ctx, io.Discard, hollowWeights, write),
		formats.WriteCoordinates(ctx, io.Discard, network, unset, write),
		formats.WriteMatrix(ctx, io.Discard, unset),
	} {
		if !errors.Is(err, model.ErrInvalid) && !errors.Is(err, conic.ErrInvalid) && !errors.Is(err, backends.ErrUnknown) {
			t.Errorf("call %d gave %v", i, err)
		}
	}
}

func TestWeightsMoveBetweenNetworksByName(t *testing.T) {
	problem, reordered := chain(t, "s", "t"), chain(t, "t", "s")
	design, err := front.Solve(t.Context(), problem, front.Epsilon(0.5), front.Options{})
	if err != nil {
		t.Fatal(err)
	}
	moved, err := design.Weights.On(reordered.Network)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := reordered.Measure(t.Context(), moved, model.Norms{}); err != nil || got != design.Performance {
		t.Errorf("got %+v, %v; want %+v", got, err, design.Performance)
	}
	if _, err := moved.On(new(model.Network)); !errors.Is(err, model.ErrInvalid) {
		t.Errorf("moving to an empty network gave %v", err)
	}
}
