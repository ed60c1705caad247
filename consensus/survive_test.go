package consensus_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

// ringOf has two anchors, and sensors that each hear the two nodes on either side, by random weights.
func ringOf(t *testing.T, seed uint64, momentum float64) *model.Weights {
	const nodes = 12
	names, random := new(model.Names), rand.New(rand.NewPCG(seed, 24))
	var links []model.Link
	for node := range int32(nodes) {
		names.Add(fmt.Sprint("n", node))
		links = append(links, model.Link{Source: node, Target: (node + 1) % nodes}, model.Link{Source: node, Target: (node + 2) % nodes})
	}
	network, err := model.NewNetwork(names, 2, links, false)
	if err != nil {
		t.Fatal(err)
	}
	w := model.NewWeights(network)
	w.AddMemory()
	for i := range w.Sensors() {
		for at := range w.Hears(i) {
			w.LinkWeights(i)[at] = 0.3*random.Float64() + 0.05
		}
		w.SelfWeights()[i], w.LagWeights()[i] = 1+momentum-floats.Sum(w.LinkWeights(i)), -momentum
	}
	return w
}

// literalRounds follows the channel's definition, and gives the round from which errors of ±1 stay settled.
func literalRounds(w *model.Weights, c consensus.Channel, random *rand.Rand) (settled int) {
	k, first := w.Anchors(), make([]float64, w.Anchors()+w.Sensors())
	for i := range w.Sensors() {
		first[k+i] = float64(2*random.IntN(2) - 1)
	}
	history, memory := [][]float64{first}, slices.Clone(first)
	held, down := map[[2]int]float64{}, map[[2]int]bool{}
	for round := 0; round < 2*settled+50; round++ {
		now := history[round]
		next := slices.Clone(now)
		for i := range w.Sensors() {
			sum := w.SelfWeights()[i]*now[k+i] + w.LagWeights()[i]*memory[k+i]
			for at, node := range w.Hears(i) {
				link, p := [2]int{i, at}, c.Drop
				if c.Delivery != nil {
					p = 1 - (1-c.Drop)*c.Delivery.LinkWeights(i)[at]
				}
				switch mends := min(1/max(c.Burst, 1), 1-p); {
				case round == 0:
					held[link], down[link] = first[node], random.Float64() < p
				case down[link]:
					down[link] = random.Float64() >= mends
				default:
					down[link] = random.Float64() < p*mends/(1-p)
				}
				if !down[link] {
					held[link] = history[max(0, round-random.IntN(c.Delay+1))][node]
				}
				sum += w.LinkWeights(i)[at] * held[link]
			}
			if random.Float64() < cmp.Or(c.Awake, 1) {
				next[k+i], memory[k+i] = sum, now[k+i]
			}
		}
		if history = append(history, next); floats.Norm(next, math.Inf(1)) > 1e-6 {
			settled = round + 2
		}
	}
	return settled
}

func survive(t *testing.T, w *model.Weights, c consensus.Channel) *consensus.Survival {
	t.Helper()
	a, err := consensus.Analyze(t.Context(), w, nil)
	if err != nil {
		t.Fatal(err)
	}
	s, err := consensus.Survive(t.Context(), w, a, consensus.SurviveOptions{Channel: c})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestRoundsWithFaultsAreThoseOfTheDefinition(t *testing.T) {
	w := ringOf(t, 1, 0.2)
	delivery := ringOf(t, 2, 0) // from 0.05 to 0.35
	for _, c := range []consensus.Channel{
		{Drop: 0.3}, {Drop: 0.2, Burst: 8}, {Delay: 3}, {Awake: 0.5}, {Delivery: delivery, Drop: 0.1}, {Drop: 0.1, Burst: 4, Delay: 2, Awake: 0.7},
	} {
		const runs = 41
		var literal, simulated []int
		for seed := range uint64(runs) {
			random := rand.New(rand.NewPCG(seed, 1))
			literal = append(literal, literalRounds(w, c, random))
			signs := mat.NewDense(w.Sensors(), 1, nil)
			signs.Apply(func(_, _ int, _ float64) float64 { return float64(2*random.IntN(2) - 1) }, signs)
			run, err := consensus.Simulate(t.Context(), w, consensus.Scenario{AnchorStates: mat.NewDense(2, 1, nil), Initial: signs, Channel: c, Seed: seed})
			if err != nil || run.Status != consensus.Converged {
				t.Fatalf("%+v: %v, %v", c, run, err)
			}
			settled, _ := run.RoundsToSettle()
			simulated = append(simulated, settled)
		}
		slices.Sort(literal)
		slices.Sort(simulated)
		want := float64(literal[runs/2])
		if got := survive(t, w, c).RoundsWithFaults; math.Abs(got/want-1) > 0.06 || math.Abs(float64(simulated[runs/2])/want-1) > 0.06 {
			t.Errorf("%+v: %v rounds, and %d simulated; want %v", c, got, simulated[runs/2], want)
		}
	}
}

func TestNoiseGainAndTrackingLagAreThoseOfDenseMatrices(t *testing.T) {
	for _, momentum := range []float64{0, 0.3} {
		w := ringOf(t, 3, momentum)
		m, s := w.Sensors(), survive(t, w, consensus.Channel{})
		both, input, states := mat.NewDense(2*m, 2*m, nil), mat.NewDense(2*m, 2*m, nil), mat.NewDense(2*m, 2, nil)
		both.Slice(0, m, 0, m).(*mat.Dense).Copy(w.P())
		for i := range m {
			both.Set(i, m+i, -momentum)
			both.Set(m+i, i, 1)
			input.Set(i, i, floats.Dot(w.LinkWeights(i), w.LinkWeights(i)))
		}
		// Anchor c moves as t in column c. The limit then moves as the states do.
		const last = 3000
		covariance, before := mat.NewDense(2*m, 2*m, nil), new(mat.Dense)
		for round := range last {
			var product mat.Dense
			product.Product(both, covariance, both.T())
			covariance.Add(&product, input)
			before.CloneFrom(states)
			states.Mul(both, before)
			sensors := states.Slice(0, m, 0, 2).(*mat.Dense)
			sensors.Apply(func(i, c int, x float64) float64 { return x + float64(round)*w.B().At(i, c) }, sensors)
		}
		var noise, lag float64
		for i := range m {
			behind := func(c int) float64 { return math.Abs(last*(states.At(i, c)-before.At(i, c)) - states.At(i, c)) }
			noise, lag = max(noise, math.Sqrt(covariance.At(i, i))), max(lag, behind(0)+behind(1))
		}
		if math.Abs(s.NoiseGain/noise-1) > 1e-6 || math.Abs(s.TrackingLag/lag-1) > 1e-6 || math.Abs(s.Amplification-1) > 1e-9 || s.Estimate {
			t.Errorf("got %+v, want the noise gain %v and the lag %v", s, noise, lag)
		}
	}
}

func TestBrittleWeightsSayWhatTheyNeed(t *testing.T) {
	s := survive(t, ringOf(t, 1, 0.75), consensus.Channel{})
	if s.Safe || s.Delays < 10*s.Losses || len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], "Channel.Delay") {
		t.Errorf("got %+v", s)
	}
}

func TestAnErrorThatCrossesZeroHasNotSettled(t *testing.T) {
	var b model.Builder
	problem, _ := b.Anchors("a").Sensor("s", 1).Link("a", "s").Build()
	w := model.NewWeights(problem.Network)
	w.AddMemory()
	w.LinkWeights(0)[0], w.SelfWeights()[0], w.LagWeights()[0] = 1, 0.9, -0.9
	settling, _ := consensus.Settle(t.Context(), w, consensus.SettleOptions{})
	run, _ := consensus.Simulate(t.Context(), w, consensus.Scenario{})
	if simulated, _ := run.RoundsToSettle(); settling.Rounds < 240 || float64(simulated) != settling.Rounds {
		t.Errorf("%v rounds, and %d simulated", settling.Rounds, simulated)
	}
}

func TestTheNeighboursOfADeadNodeHoldItsFirstState(t *testing.T) {
	w := ringOf(t, 1, 0)
	run, err := consensus.Simulate(t.Context(), w, consensus.Scenario{AnchorStates: mat.NewDense(2, 1, []float64{1, 1}), Dead: []string{"n6"}})
	if err != nil || run.States.At(4, 0) != 0 || !(run.States.At(3, 0) > 0.1 && run.States.At(3, 0) < 0.9) || run.Status != consensus.Finished {
		t.Errorf("got %+v, %v", run, err)
	}
	if _, err := consensus.Simulate(t.Context(), w, consensus.Scenario{Dead: []string{"n60"}}); !errors.Is(err, model.ErrInvalid) {
		t.Errorf("an unknown node gave %v", err)
	}
}
