package design_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

var (
	firstCase = flag.Uint64("first-case", 0, "the seed of the first random design")
	caseCount = flag.Uint64("cases", 40, "how many random designs are held to the guarantees")
)

// randomTask is a small network, and something for it to reach.
type randomTask struct {
	network *model.Network
	problem *model.Problem // nil for positions
	run     func(design.Options) (*design.Result, error)
}

// randomLinks joins the nodes as a geometric graph, a chain, a tree, or one way at random.
// The first and the last may leave sensors unreached.
func randomLinks(random *rand.Rand, positions *mat.Dense) (links []model.Link, directed bool) {
	nodes, _ := positions.Dims()
	order, shape, radius := random.Perm(nodes), random.IntN(5), 0.3+0.25*random.Float64()
	for a := 1; a < nodes; a++ {
		for b := range a {
			link := model.Link{Source: int32(order[b]), Target: int32(order[a])}
			near := floats.Distance(positions.RawRowView(order[a]), positions.RawRowView(order[b]), 2) < radius
			if shape <= 1 && near || shape == 2 && b == a-1 || shape == 3 && b == (a-1)/(1+a%3) {
				links = append(links, link)
			} else if shape == 4 && random.IntN(nodes) < 6 {
				if random.IntN(2) == 0 {
					link.Source, link.Target = link.Target, link.Source
				}
				links = append(links, link)
			}
		}
	}
	return links, shape == 4
}

func drawTask(t *testing.T, random *rand.Rand) (task randomTask, err error) {
	ctx, nodes, anchors := t.Context(), 8+random.IntN(22), 2+random.IntN(3)
	names, positions := new(model.Names), mat.NewDense(nodes, 2, nil)
	for node := range nodes {
		names.Add(fmt.Sprint("n", node))
		positions.SetRow(node, []float64{random.Float64(), random.Float64()})
	}
	links, directed := randomLinks(random, positions)
	if task.network, err = model.NewNetwork(names, anchors, links, directed); err != nil {
		return task, err
	}
	task.run = func(o design.Options) (*design.Result, error) { return design.ForTarget(ctx, task.problem, o) }
	switch random.IntN(5) {
	case 0:
		task.run = func(o design.Options) (*design.Result, error) {
			return design.ForPositions(ctx, task.network, positions, o)
		}
	case 1:
		weights, spread := model.NewWeights(task.network), float64(random.IntN(4))
		for i := range weights.Sensors() {
			for at := range weights.Hears(i) {
				weights.LinkWeights(i)[at] = math.Exp(spread * random.NormFloat64())
			}
		}
		task.problem, _, err = recipes.Harmonic(ctx, task.network, weights)
		task.run = func(o design.Options) (*design.Result, error) {
			return design.ForHarmonic(ctx, task.network, weights, o)
		}
	case 2:
		target := mat.NewDense(nodes-anchors, anchors, nil)
		target.Apply(func(_, _ int, _ float64) float64 { return random.NormFloat64() }, target)
		task.problem, err = model.NewProblem(task.network, target)
	default:
		task.problem, err = recipes.IDW(ctx, task.network, positions, 2)
	}
	return task, err
}

func drawOptions(random *rand.Rand, network *model.Network) design.Options {
	o := design.Options{Seed: random.Uint64(), Effort: 0.02, Memory: random.IntN(3) == 0, Safe: random.IntN(6) == 0}
	switch random.IntN(4) {
	case 0:
		o.MaxRounds = 1 + random.IntN(60)
	case 1:
		o.MaxError = math.Pow(10, -7*random.Float64())
	}
	switch random.IntN(8) {
	case 0:
		o.Drop = 0.5 * random.Float64()
	case 1:
		o.Channel = consensus.Channel{Drop: 0.1, Burst: 4, Delay: random.IntN(3), Awake: 0.7}
	case 2:
		o.Channel.Delivery = model.NewWeights(network)
		for i := range network.Sensors() {
			for at := range network.Hears(i) {
				o.Channel.Delivery.LinkWeights(i)[at] = math.Sqrt(random.Float64())
			}
		}
	case 3:
		o.MaxNoiseGain = 0.7 + 3*random.Float64()
	}
	return o
}

func TestEveryDesignKeepsItsGuarantees(t *testing.T) {
	for seed := *firstCase; seed < *firstCase+*caseCount; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 23))
			task, err := drawTask(t, random)
			if err != nil {
				t.Fatal(err)
			}
			opts := drawOptions(random, task.network)
			r, err := task.run(opts)
			if errors.Is(err, model.ErrInvalid) { // no sensor can be served
				t.Skip(err)
			} else if err != nil && (!errors.Is(err, design.ErrGoalMissed) || opts.MaxRounds == 0 && opts.MaxError == 0) {
				t.Fatalf("%+v: %v", opts, err)
			}
			checkAgainstAnalysis(t, task, opts, r)
			checkAgainstStart(t, task, opts, r, err == nil)
			if seed%4 == 0 {
				checkMoreIsNoWorse(t, task, opts, r)
			}
		})
	}
}

func checkAgainstAnalysis(t *testing.T, task randomTask, opts design.Options, r *design.Result) {
	a, err := consensus.Analyze(t.Context(), r.Weights, task.problem)
	if err != nil || !a.Converges || a.Settling.Rounds != r.Rounds || a.Settling.Peak != r.Peak || a.Settling.Proven != r.Proven {
		t.Fatalf("the result has %v rounds, and the analysis is %+v, %v", r.Rounds, a, err)
	}
	if task.problem != nil {
		cases.Near(t, "the error", r.SteadyStateError, a.Accuracy.SteadyStateError, 1e-7*(1+r.SteadyStateError))
	}
	if opts.Safe && math.IsInf(a.Gain, 1) || opts.MaxNoiseGain > 0 && r.Survival.NoiseGain > opts.MaxNoiseGain || math.IsInf(r.RoundsWithFaults, 1) {
		t.Errorf("%+v gave %+v", opts, r.Survival)
	}
}

// roundsOf is the figure that counts.
func roundsOf(f design.Figures) float64 {
	if math.IsNaN(f.RoundsWithFaults) {
		return f.Rounds
	}
	return f.RoundsWithFaults
}

func checkAgainstStart(t *testing.T, task randomTask, opts design.Options, r *design.Result, isMet bool) {
	isSlower, isLessAccurate := roundsOf(r.Figures) > roundsOf(r.Start), r.SteadyStateError > r.Start.SteadyStateError+1e-7
	hasGoal, isExact := opts.MaxRounds > 0 || opts.MaxError > 0, r.Exact || len(r.Unserved) > 0
	isPlain := math.IsNaN(r.RoundsWithFaults) && opts.MaxNoiseGain == 0
	switch {
	case !hasGoal && (isLessAccurate || isSlower && !isExact),
		opts.MaxRounds > 0 && roundsOf(r.Start) <= float64(opts.MaxRounds) && (isLessAccurate || !isMet),
		opts.MaxError > 0 && r.Start.SteadyStateError <= opts.MaxError && (isSlower || !isMet):
		t.Errorf("%+v: the error %v in %v rounds came from %v in %v", opts, r.SteadyStateError, roundsOf(r.Figures), r.Start.SteadyStateError, roundsOf(r.Start))
	case opts.MaxRounds > 0 && isMet && roundsOf(r.Figures) > float64(opts.MaxRounds), isPlain && opts.MaxRounds >= task.network.Sensors() && !isMet:
		t.Errorf("%d rounds were asked for, and %v given", opts.MaxRounds, roundsOf(r.Figures))
	case task.problem != nil && !task.problem.SumsToOne() && r.SteadyStateError > task.problem.TargetNorm(model.NormInf)*(1+1e-9):
		t.Errorf("the error %v is more than that of zero weights", r.SteadyStateError)
	}
}

// checkMoreIsNoWorse compares the figure that the goal lowers.
func checkMoreIsNoWorse(t *testing.T, task randomTask, opts design.Options, r *design.Result) {
	withMemory, withEffort := opts, opts
	withMemory.Memory, withEffort.Effort = true, 8*opts.Effort
	for _, more := range []design.Options{withMemory, withEffort} {
		other, _ := task.run(more)
		isWorse := other.SteadyStateError > 1.1*r.SteadyStateError+1e-7
		if r.Exact && opts.MaxRounds == 0 || opts.MaxError > 0 && r.Status == design.Found {
			isWorse = roundsOf(other.Figures) > max(1.1*roundsOf(r.Figures), roundsOf(r.Figures)+1)
		}
		if isWorse && (r.Status == design.Found || opts.MaxRounds == 0) {
			t.Errorf("%+v gave the error %v in %v rounds (peak %.3g), where less gave %v in %v (peak %.3g)",
				more, other.SteadyStateError, roundsOf(other.Figures), other.Peak, r.SteadyStateError, roundsOf(r.Figures), r.Peak)
		}
	}
}
