package consensus_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/testdata/cases"
)

// inLine puts the nodes in a line. Each sensor gives both neighbours the same weight.
func inLine(anchors, sensors int, neighbour, self float64) *model.Weights {
	names, links := new(model.Names), []model.Link(nil)
	for node := range int32(anchors + sensors) {
		names.Add(strconv.Itoa(int(node)))
		links = append(links, model.Link{Source: max(node-1, 0), Target: node})
	}
	network, err := model.NewNetwork(names, anchors, links, false)
	if err != nil {
		panic(err)
	}
	w := model.NewWeights(network)
	for i := range sensors {
		copy(w.LinkWeights(i), []float64{neighbour, neighbour})
		w.SelfWeights()[i] = self + neighbour*float64(2-len(w.Hears(i)))
	}
	return w
}

func simulated(t *testing.T, w *model.Weights, scenario consensus.Scenario, want consensus.Status) *consensus.Simulation {
	t.Helper()
	s, err := consensus.Simulate(t.Context(), w, scenario)
	if err != nil {
		t.Fatal(err)
	}
	if s.Status != want || len(s.Errors) != s.Rounds+1 {
		t.Fatalf("%s after %d rounds with %d errors, want %s", s.Status, s.Rounds, len(s.Errors), want)
	}
	return s
}

func TestSimulationReachesTheDenseLimit(t *testing.T) {
	for seed := range uint64(40) {
		problem, r := cases.Random(t, seed), rand.New(rand.NewPCG(seed, 0))
		w, u := model.NewWeights(problem.Network), mat.NewDense(problem.Anchors(), 3, nil)
		u.Apply(func(_, _ int, _ float64) float64 { return r.NormFloat64() }, u)
		for i := range w.Sensors() {
			share := 0.99 / float64(1+len(w.Hears(i)))
			w.SelfWeights()[i] = share * r.Float64()
			for at := range w.Hears(i) {
				w.LinkWeights(i)[at] = share * (2*r.Float64() - 1)
			}
		}
		s := simulated(t, w, consensus.Scenario{AnchorStates: u, Target: problem.Target()}, consensus.Converged)
		var offset, want mat.Dense
		offset.Mul(cases.SteadyStateError(t, problem, w), u)
		want.Mul(problem.Target(), u)
		want.Add(&want, &offset)
		if !mat.EqualApprox(s.States, &want, 1e-10) {
			t.Errorf("seed %d: the states are not (I−P)⁻¹BU", seed)
		}
		cases.Near(t, "the distance from WU", s.TargetErrors[s.Rounds], max(mat.Max(&offset), -mat.Min(&offset)), 1e-10)
	}
}

func TestSimulationReachesTheMean(t *testing.T) {
	s := simulated(t, inLine(0, 4, 0.25, 0.5), consensus.Scenario{Initial: mat.NewDense(4, 1, []float64{1, 2, 3, 10})}, consensus.Converged)
	cases.Near(t, "a state", s.States.At(0, 0), 4, 1e-10)
}

func TestDecreasingStepsKeepTheErrorFalling(t *testing.T) {
	for _, sensors := range []int{3, 12} { // ρ = 0.90 and 0.992
		var early, late [2]float64
		for kind, constant := range []bool{false, true} {
			for seed := range uint64(3) {
				scenario := consensus.Scenario{AnchorStates: mat.NewDense(1, 1, []float64{1}), Rounds: 120000, Drop: 0.2, Noise: 0.1, ConstantStep: constant, Seed: seed}
				s, err := consensus.Simulate(t.Context(), inLine(1, sensors, 0.5, 0), scenario)
				if err != nil || s.Rounds != scenario.Rounds {
					t.Fatal(err, s)
				}
				median := func(errors []float64) float64 { return slices.Sorted(slices.Values(errors))[len(errors)/2] }
				early[kind] += median(s.Errors[1000:3000])
				late[kind] += median(s.Errors[90000:])
			}
		}
		if late[0] > early[0]/2 || late[1] < early[1]/2 || late[0] > late[1]/10 {
			t.Errorf("%d sensors: decreasing steps go from %g to %g, constant ones from %g to %g", sensors, early[0], late[0], early[1], late[1])
		}
	}
}

// One round from states of 1 gives self + Σ (live/q)·weight·(1 + noise).
func TestFaultsHaveTheirMomentsOnAnyThreads(t *testing.T) {
	const m, weight, self, q, noise = 20000, 0.1, 0.5, 0.8, 0.5
	ones := mat.NewDense(m, 1, slices.Repeat([]float64{1}, m))
	scenario := consensus.Scenario{Initial: ones, Rounds: 1, Drop: 1 - q, Noise: noise, ConstantStep: true, Threads: 1}
	w := inLine(1, m, weight, self)
	for i := range m {
		clear(w.LinkWeights(i)[1:]) // only the neighbour before is heard
	}
	one := simulated(t, w, scenario, consensus.Finished).States
	scenario.Threads = 3
	if !mat.Equal(one, simulated(t, w, scenario, consensus.Finished).States) {
		t.Error("the thread count changes the states")
	}
	mean := mat.Sum(one) / m
	cases.Near(t, "the mean", mean, self+weight, 2e-3)
	cases.Near(t, "the variance", math.Pow(mat.Norm(one, 2), 2)/m-mean*mean, weight*weight*((1+noise*noise)/q-1), 3e-4)
}

func TestDivergenceLeavesFiniteStates(t *testing.T) {
	for _, weight := range []float64{0.7, -3, 1e150} {
		s := simulated(t, inLine(1, 5, weight, 0), consensus.Scenario{Rounds: 100000}, consensus.Diverged)
		if size := mat.Norm(s.States, 1); math.IsNaN(size) || math.IsInf(size, 0) || s.Rounds > 1000 || len(s.Warnings) == 0 {
			t.Errorf("weight %g: size %g after %d rounds, warnings %q", weight, size, s.Rounds, s.Warnings)
		}
	}
}

func TestStoppedSimulationKeepsItsStates(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	w := inLine(1, 5, 0.5, 0)
	s, err := consensus.Simulate(ctx, w, consensus.Scenario{Progress: func(done, _ int) {
		if done == 7 {
			cancel()
		}
	}})
	want := simulated(t, w, consensus.Scenario{Rounds: 7}, consensus.Finished)
	if !errors.Is(err, context.Canceled) || s.Status != consensus.Stopped || !mat.Equal(s.States, want.States) {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestBadScenarios(t *testing.T) {
	for _, scenario := range []consensus.Scenario{
		{Rounds: -1}, {Drop: 1}, {Noise: math.NaN()}, {AnchorStates: mat.NewDense(2, 1, nil)}, {Target: mat.NewDense(2, 2, nil)},
		{AnchorStates: mat.NewDense(1, 1, []float64{math.Inf(1)})}, {AnchorStates: mat.NewDense(1, 2, nil), Initial: mat.NewDense(2, 1, nil)},
	} {
		if _, err := consensus.Simulate(t.Context(), inLine(1, 2, 0.5, 0), scenario); !errors.Is(err, model.ErrInvalid) {
			t.Errorf("%+v: got %v", scenario, err)
		}
	}
}
