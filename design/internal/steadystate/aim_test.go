package steadystate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// geometric scatters nodes over the unit square, and links those within a radius.
func geometric(seed uint64, anchors, nodes int, radius float64) (*model.Network, *mat.Dense) {
	random := rand.New(rand.NewPCG(seed, 0))
	points, names := mat.NewDense(nodes, 2, nil), new(model.Names)
	var links []model.Link
	for node := range nodes {
		names.Add(strconv.Itoa(node))
		points.SetRow(node, []float64{random.Float64(), random.Float64()})
		for other := range node {
			if floats.Distance(points.RawRowView(node), points.RawRowView(other), 2) <= radius {
				links = append(links, model.Link{Source: int32(node), Target: int32(other)})
			}
		}
	}
	return must(model.NewNetwork(names, anchors, links, false)), points
}

// denseLimit is (I − P − diag lag)⁻¹B by a dense solve.
func denseLimit(t *testing.T, w *model.Weights) *mat.Dense {
	t.Helper()
	var a, limit mat.Dense
	a.Scale(-1, w.P())
	for i := range w.Sensors() {
		a.Set(i, i, 1-rounds.OwnWeight(w, i))
	}
	if err := limit.Solve(&a, w.B()); err != nil {
		t.Fatal(err)
	}
	return &limit
}

func denseError(t *testing.T, w *model.Weights, target mat.Matrix) float64 {
	t.Helper()
	limit := denseLimit(t, w)
	limit.Sub(limit, target)
	return mat.Norm(limit, math.Inf(1))
}

func TestTargetErrorsAgreeWithADenseSolve(t *testing.T) {
	cases.Each(t, func(t *testing.T, c *cases.Case) {
		a := must(Target(t.Context(), c.Problem))
		starts := must(a.Starts(t.Context(), StartOptions{}))
		if starts[0].Name != "certified design" {
			t.Errorf("the first start is %q", starts[0].Name)
		}
		for n, start := range starts {
			got := must(a.Error(t.Context(), start.Weights))
			if n > 0 && a.KeepsSums && !SumsToOne(start.Weights) {
				t.Errorf("%s do not sum to 1", start.Name)
			}
			if n > 0 && math.IsInf(got, 1) {
				continue
			}
			want := denseError(t, a.Expand(start.Weights), c.Problem.Target())
			cases.Near(t, start.Name, a.WholeError(got), want, 1e-8*(a.Unit+want))
			if start.Fits && got > 1e-7*a.Unit {
				t.Errorf("%s fit, but have an error of %g", start.Name, got)
			}
		}
	})
}

func TestNeighbourWeightsFitAWeightedMeanInAnyUnits(t *testing.T) {
	network, _ := geometric(1, 4, 60, 0.3)
	links := meanWeights(network, nil)
	for i := range network.Sensors() {
		links.LinkWeights(i)[0] *= 5
	}
	problem, _, _ := recipes.Harmonic(t.Context(), network, links)
	for _, unit := range []float64{1, 1e-9, 1e9} {
		var target mat.Dense
		target.Scale(unit, problem.Target())
		f := must(Target(t.Context(), must(model.NewProblem(network, &target)))).newFitter()
		w := must(f.neighbourWeights(t.Context(), 0))
		if err := denseError(t, w, &target); !f.fits(w) || err > 1e-9*unit || f.fits(meanWeights(network, nil)) {
			t.Errorf("unit %g: fits is %v, and the error %g", unit, f.fits(w), err)
		}
	}
}

func TestUnservedSensorsAreLeftOutAndPutBack(t *testing.T) {
	b := new(model.Builder).Anchors("a", "b").Sensor("lost", 0.5, 0.5).Sensor("s", 0.333, 0.666).Sensor("zero", 0, 0)
	problem := must(b.Link("a", "s").Link("b", "s").Link("s", "zero").DirectedLink("lost", "s").Build())
	a := must(Target(t.Context(), problem))
	if len(a.Unserved) != 2 || !a.KeepsSums || a.WholeError(0) != 1 || a.LeastRounds != 1 {
		t.Fatalf("got %+v", a)
	}
	cases.Near(t, "the rescaled row's sum", floats.Sum(a.Values.RawRowView(2)), 1, 1e-15)
	given := model.NewWeights(problem.Network)
	given.AddMemory()
	given.LagWeights()[1] = 0.125
	copy(given.LinkWeights(1), []float64{0.5, 0.25, 1, 1})
	back := a.Expand(must(a.Restrict(given)))
	if !floats.Equal(back.LinkWeights(1), []float64{0.5, 0.25, 0, 0}) || back.LagWeights()[1] != 0.125 {
		t.Errorf("got the weights %v and the lags %v", back.LinkWeights(1), back.LagWeights())
	}
}

func TestBadInput(t *testing.T) {
	ctx := t.Context()
	network, points := geometric(1, 3, 20, 0.5)
	other, _ := geometric(1, 0, 20, 0.5)
	isolated, _ := geometric(1, 3, 20, 0)
	a := must(Harmonic(ctx, network, nil))
	second := func(_ any, err error) error { return err }
	for n, err := range []error{
		second(Target(ctx, nil)), second(Harmonic(ctx, nil, nil)), second(Limit(ctx, nil)),
		second(Positions(ctx, nil, points)), second(Positions(ctx, network, nil)), second(Positions(ctx, isolated, points)),
		second(Harmonic(ctx, new(model.Network), nil)), second(Harmonic(ctx, isolated, nil)),
		second(Harmonic(ctx, network, model.NewWeights(network))), second(Harmonic(ctx, network, meanWeights(other, nil))),
		second(Limit(ctx, meanWeights(other, nil))), second(a.Restrict(nil)), second(a.Restrict(meanWeights(other, nil))),
		second(a.Error(ctx, nil)), second(a.Error(ctx, meanWeights(other, nil))),
	} {
		if !errors.Is(err, model.ErrInvalid) {
			t.Errorf("call %d gave %v", n, err)
		}
	}
}

func TestStartsEndWithTheContext(t *testing.T) {
	a := must(Target(t.Context(), cases.Load(t, "containment").Problem))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	starts, err := a.Starts(ctx, StartOptions{Options: front.Options{Progress: func(string, int, int) { cancel() }}})
	if !errors.Is(err, context.Canceled) || len(starts) == 0 {
		t.Errorf("got %d starts and %v", len(starts), err)
	}
}
