package design_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

// dense finds the limit, the settling rounds and the peak with dense matrices.
func dense(t *testing.T, w *model.Weights) (limit *mat.Dense, rounds, peak float64) {
	t.Helper()
	m := w.Sensors()
	identity, lags, p := mat.NewDense(m, m, nil), mat.NewDense(m, m, nil), mat.DenseCopyOf(w.P())
	for i := range m {
		identity.Set(i, i, 1)
		if w.HasMemory() {
			lags.Set(i, i, w.LagWeights()[i])
		}
	}
	var system mat.Dense
	system.Sub(identity, p)
	system.Sub(&system, lags)
	limit = new(mat.Dense)
	if err := limit.Solve(&system, mat.DenseCopyOf(w.B())); err != nil {
		t.Fatal(err)
	}
	for now, earlier := identity, identity; rounds < 1000; rounds++ {
		peak = max(peak, mat.Norm(now, math.Inf(1)))
		var next, memory mat.Dense
		next.Mul(p, now)
		memory.Mul(lags, earlier)
		next.Add(&next, &memory)
		if mat.Norm(now, math.Inf(1)) <= 1e-6 && (!w.HasMemory() || mat.Norm(&next, math.Inf(1)) <= 1e-6) {
			break
		}
		now, earlier = &next, now
	}
	return limit, rounds, peak
}

// designed holds a design's figures to the dense ones.
func designed(t *testing.T, problem *model.Problem, opts design.Options) *design.Result {
	t.Helper()
	r, err := design.ForTarget(t.Context(), problem, opts)
	if err != nil {
		t.Fatal(err)
	}
	limit, rounds, peak := dense(t, r.Weights)
	limit.Sub(limit, problem.Target())
	cases.Near(t, "the error", r.SteadyStateError, mat.Norm(limit, math.Inf(1)), 1e-9)
	cases.Near(t, "the rounds", r.Rounds, rounds, 0)
	cases.Near(t, "the peak", r.Peak, peak, 1e-9)
	if !r.Proven || r.Estimate || r.Status != design.Found {
		t.Errorf("the result is %s, with proven %v and estimate %v", r.Status, r.Proven, r.Estimate)
	}
	return r
}

// scattered is a random geometric network, and its nodes' positions.
func scattered(t *testing.T, seed uint64, nodes, anchors int, radius float64) (*model.Network, *mat.Dense) {
	t.Helper()
	random, names, positions := rand.New(rand.NewPCG(seed, 0)), new(model.Names), mat.NewDense(nodes, 2, nil)
	for node := range nodes {
		names.Add(fmt.Sprint(node))
		positions.SetRow(node, []float64{random.Float64(), random.Float64()})
	}
	graph, err := recipes.WithinRadius(t.Context(), names, positions, radius)
	if err != nil {
		t.Fatal(err)
	}
	network, err := model.NewNetwork(names, anchors, graph.Links, false)
	if err != nil {
		t.Fatal(err)
	}
	return network, positions
}

// interpolation has too many anchors for its links, so it has no exact weights.
func interpolation(t *testing.T) *model.Problem {
	t.Helper()
	network, positions := scattered(t, 1, 40, 8, 0.3)
	problem, err := recipes.IDW(t.Context(), network, positions, 2)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestTheUnitsOfTheTargetDoNotMatter(t *testing.T) {
	problem := interpolation(t)
	relativeError := func(unit float64) float64 {
		var target mat.Dense
		target.Scale(unit, problem.Target())
		scaled, err := model.NewProblem(problem.Network, &target)
		if err != nil {
			t.Fatal(err)
		}
		r, err := design.ForTarget(t.Context(), scaled, design.Options{Effort: 0.3})
		if err != nil {
			t.Fatal(err)
		}
		return r.SteadyStateError / unit
	}
	want := relativeError(1.5)
	for _, unit := range []float64{0x1.8p-40, 0x1.8p40} {
		cases.Near(t, fmt.Sprint("the relative error in units of ", unit), relativeError(unit)/want, 1, 0.05)
	}
}

func TestExactDesignsAreFast(t *testing.T) {
	for _, c := range []struct {
		name   string
		memory bool
		most   float64
	}{{"containment", false, 35}, {"ieee118", true, 15}, {"intel-lab", false, 46}, {"leader", false, 11}} {
		t.Run(c.name, func(t *testing.T) {
			r := designed(t, cases.Load(t, c.name).Problem, design.Options{Memory: c.memory, Effort: 0.3})
			if r.SteadyStateError > 1e-9 || r.Rounds > c.most || r.Rounds < float64(r.LeastRounds) || r.Peak > 20 {
				t.Errorf("the error is %v in %v rounds, the least being %d, with the peak %v", r.SteadyStateError, r.Rounds, r.LeastRounds, r.Peak)
			}
		})
	}
}

func TestNoDesignIsWorseThanItsStartInBothFigures(t *testing.T) {
	for seed := range uint64(16) {
		r := designed(t, cases.Random(t, seed), design.Options{Effort: 0.02, Memory: seed%3 == 0})
		isSlower, isLessAccurate := r.Rounds > r.Start.Rounds, r.SteadyStateError > r.Start.SteadyStateError+1e-9
		if isLessAccurate || isSlower && r.SteadyStateError > 0.999*r.Start.SteadyStateError {
			t.Errorf("seed %d: the error %v in %v rounds came from %v in %v", seed, r.SteadyStateError, r.Rounds, r.Start.SteadyStateError, r.Start.Rounds)
		}
	}
}

func TestGoalsTradeErrorForRounds(t *testing.T) {
	problem := interpolation(t)
	free := designed(t, problem, design.Options{Effort: 0.3})
	if free.Exact || free.Rounds > free.Start.Rounds || free.SteadyStateError > 0.8*free.Start.SteadyStateError {
		t.Fatalf("the error %v in %v rounds came from %v in %v", free.SteadyStateError, free.Rounds, free.Start.SteadyStateError, free.Start.Rounds)
	}
	loose := designed(t, problem, design.Options{Effort: 0.3, MaxError: 3 * free.SteadyStateError})
	if loose.SteadyStateError > 3*free.SteadyStateError || loose.Rounds >= free.Rounds {
		t.Errorf("three times the error %v gave %v in %v rounds, not fewer than %v", free.SteadyStateError, loose.SteadyStateError, loose.Rounds, free.Rounds)
	}
	quick := designed(t, problem, design.Options{Effort: 0.3, MaxRounds: int(loose.Rounds)})
	if quick.Rounds > loose.Rounds || quick.SteadyStateError > 2*loose.SteadyStateError {
		t.Errorf("%v rounds allow the error %v, but gave %v in %v", loose.Rounds, loose.SteadyStateError, quick.SteadyStateError, quick.Rounds)
	}
	for _, opts := range []design.Options{{MaxRounds: 1, Effort: 0.05}, {MaxError: 1e-9, Effort: 0.05}} {
		r, err := design.ForTarget(t.Context(), problem, opts)
		if !errors.Is(err, design.ErrGoalMissed) || r.Status != design.Stopped || !r.Proven {
			t.Errorf("%+v gave %v", opts, err)
		}
	}
}

func TestSumsAreKeptForARoundedTarget(t *testing.T) {
	problem := interpolation(t)
	var rounded mat.Dense
	rounded.Apply(func(_, _ int, v float64) float64 { return math.Round(1000*v) / 1000 }, problem.Target())
	problem, _ = model.NewProblem(problem.Network, &rounded)
	limit, _, _ := dense(t, designed(t, problem, design.Options{Effort: 0.05, Memory: true}).Weights)
	for i := range problem.Sensors() {
		cases.Near(t, "the limit on a constant", mat.Sum(limit.RowView(i)), 1, 1e-10)
	}
}

func TestPositionsFollowAnAffineImage(t *testing.T) {
	network, positions := scattered(t, 2, 50, 3, 0.36)
	r, err := design.ForPositions(t.Context(), network, positions, design.Options{Effort: 0.2})
	if err != nil || !r.Exact || len(r.Unserved) != 2 || r.Rounds > 25 {
		t.Fatalf("got the error %v in %v rounds, without %v: %v", r.SteadyStateError, r.Rounds, r.Unserved, err)
	}
	var image, reached mat.Dense
	image.Mul(positions, mat.NewDense(2, 2, []float64{2, 1, -1, 3}))
	image.Apply(func(_, _ int, v float64) float64 { return v + 7 }, &image)
	limit, _, _ := dense(t, r.Weights)
	reached.Mul(limit, image.Slice(0, 3, 0, 2))
	for _, u := range r.Unserved { // two sensors hang on two others, and stay at zero
		node, _ := network.Node(u.Sensor)
		image.SetRow(node, []float64{0, 0})
	}
	if !mat.EqualApprox(&reached, image.Slice(3, 50, 0, 2), 1e-9) {
		t.Error("the sensors do not reach the image")
	}
}

func TestAccelerateKeepsTheLimit(t *testing.T) {
	network, _ := scattered(t, 3, 40, 4, 0.3)
	slow, random := model.NewWeights(network), rand.New(rand.NewPCG(1, 1))
	for i := range network.Sensors() {
		for at := range slow.LinkWeights(i) {
			slow.LinkWeights(i)[at] = (0.5 + 0.6*random.Float64()) / float64(len(network.Hears(i)))
		}
	}
	r, err := design.Accelerate(t.Context(), slow, design.Options{Effort: 0.1})
	if err != nil {
		t.Fatal(err)
	}
	want, before, _ := dense(t, slow)
	got, after, _ := dense(t, r.Weights)
	if !mat.EqualApprox(got, want, 1e-9) || after > before/2 || before != r.Start.Rounds {
		t.Errorf("%v rounds became %v, with the error %v", before, after, r.SteadyStateError)
	}
}

func TestLossesAreTunedFor(t *testing.T) {
	problem := cases.Load(t, "containment").Problem
	r := designed(t, problem, design.Options{Drop: 0.2, Effort: 0.1})
	if !(r.RoundsWithLosses < r.Start.RoundsWithLosses/2) || len(r.Warnings) > 0 {
		t.Errorf("%v rounds under losses became %v, with the warnings %q", r.Start.RoundsWithLosses, r.RoundsWithLosses, r.Warnings)
	}
}

func TestAChainIsAdvisedOfMemoryAndLosses(t *testing.T) {
	var b model.Builder
	b.Anchors("0", "31").Link("30", "31")
	for i := 1; i <= 30; i++ {
		b.Sensor(fmt.Sprint(i), 1-float64(i)/31, float64(i)/31).Link(fmt.Sprint(i-1), fmt.Sprint(i))
	}
	problem, _ := b.Build()
	plain, _ := design.ForTarget(t.Context(), problem, design.Options{Effort: 0.05})
	fast := designed(t, problem, design.Options{Effort: 0.2, Memory: true})
	if !(plain.RoundsWithMemory < plain.Rounds/2) || !math.IsNaN(fast.RoundsWithMemory) || fast.Rounds > 1.2*plain.RoundsWithMemory {
		t.Errorf("%v rounds were to become %v, and became %v", plain.Rounds, plain.RoundsWithMemory, fast.Rounds)
	}
	if !strings.Contains(fmt.Sprint(fast.Warnings), "Options.Safe") {
		t.Errorf("the warnings are %q", fast.Warnings)
	}
}

func TestThreadsChangeNoBit(t *testing.T) {
	opts := design.Options{Effort: 0.03, Memory: true, Drop: 0.1, Threads: 1}
	one := designed(t, cases.Load(t, "screened").Problem, opts)
	opts.Threads = 3
	three := designed(t, cases.Load(t, "screened").Problem, opts)
	if !mat.Equal(one.Weights.P(), three.Weights.P()) || !reflect.DeepEqual(one.Figures, three.Figures) {
		t.Errorf("got %+v and %+v", one.Figures, three.Figures)
	}
}

func TestAStoppedDesignReturnsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := 0.0
	r, err := design.ForTarget(ctx, cases.Load(t, "containment").Problem, design.Options{Progress: func(p design.Progress) {
		if p.Done < done {
			t.Errorf("the progress fell from %v to %v", done, p.Done)
		}
		done = p.Done
		if done > 0.15 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || r.Status != design.Stopped || !r.Exact || r.Rounds > r.Start.Rounds/2 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	problem := interpolation(t)
	for _, opts := range []design.Options{
		{MaxError: math.NaN()}, {MaxRounds: -1}, {MaxError: 1, MaxRounds: 1}, {Drop: 1}, {Effort: math.Inf(1)}, {From: new(model.Weights)},
	} {
		if _, err := design.ForTarget(t.Context(), problem, opts); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%+v gave %v", opts, err)
		}
	}
}
