package front_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
	"github.com/hdc/hdc/testdata/cases"
)

// On a path between two anchors, each sensor can only average its neighbours, so
// the gain is the time that a random walk takes to leave it: (M+1)²/4.
func TestLongPathHasTheGainOfARandomWalk(t *testing.T) {
	const sensors = 399
	b := new(model.Builder).Anchors("0", fmt.Sprint(sensors+1))
	for i := 1; i <= sensors; i++ {
		share := float64(i) / (sensors + 1)
		b.Sensor(fmt.Sprint(i), 1-share, share).Link(fmt.Sprint(i-1), fmt.Sprint(i))
	}
	problem, err := b.Link(fmt.Sprint(sensors), fmt.Sprint(sensors+1)).Build()
	if err != nil {
		t.Fatal(err)
	}
	design := solve(t, problem, front.Exact(), weighted)
	cases.Near(t, "the gain", design.Gain, (sensors+1)*(sensors+1)/4, 1e-4)
	cases.Near(t, "the cost", design.Cost, 0, 1e-9)
}

// roads is the largest component of Minnesota's road map, with 8 anchors at random.
func roads(t *testing.T) *model.Network {
	text, err := os.ReadFile(cases.Shared(t, "data/roads/minnesota.edges"))
	if err != nil {
		t.Fatal(err)
	}
	g := simple.NewUndirectedGraph()
	for line := range strings.Lines(string(text)) {
		var from, to simple.Node
		if _, err := fmt.Sscan(line, &from, &to); err == nil && from != to {
			g.SetEdge(simple.Edge{F: from, T: to})
		}
	}
	nodes := slices.MaxFunc(topo.ConnectedComponents(g), func(a, b []graph.Node) int { return len(a) - len(b) })
	slices.SortFunc(nodes, func(a, b graph.Node) int { return int(a.ID() - b.ID()) })
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	names := new(model.Names)
	for _, node := range nodes {
		names.Add(fmt.Sprint(node.ID()))
	}
	var links []model.Link
	for from, node := range nodes {
		for _, other := range graph.NodesOf(g.From(node.ID())) {
			to, _ := names.Index(fmt.Sprint(other.ID()))
			links = append(links, model.Link{Source: int32(from), Target: int32(to)})
		}
	}
	network, err := model.NewNetwork(names, 8, links, false)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func TestRoadNetworkMeetsItsCost(t *testing.T) {
	network := roads(t)
	problem, _, err := recipes.Harmonic(t.Context(), network, nil)
	if err != nil {
		t.Fatal(err)
	}
	design := solve(t, problem, front.MaxCost(1e-3), weighted)
	e := mat.Norm(cases.SteadyStateError(t, problem, design.Weights), math.Inf(1))
	t.Logf("%d sensors: %+v, true error %g, %d pivots", problem.Sensors(), design.Performance, e, design.Iterations)
	if e > design.Cost || design.Cost > 1e-3 {
		t.Errorf("the error is %g and the cost %g", e, design.Cost)
	}
}

// BenchmarkPrice reports what one price costs, in plain solves.
func BenchmarkPrice(b *testing.B) {
	for _, pass := range []float64{bench.DefaultPass, 1} {
		instance, err := bench.Generate(b.Context(), bench.Spec{Family: "diffusion", Sensors: 100_000, Anchors: 8, Seed: 1, Pass: pass})
		if err != nil {
			b.Fatal(err)
		}
		for _, price := range []float64{1e-2, 1e-4} {
			b.Run(fmt.Sprintf("pass=%g/price=%g", pass, price), func(b *testing.B) {
				var plain float64
				for b.Loop() {
					before := b.Elapsed()
					_, errPlain := front.Solve(b.Context(), instance.Problem, front.Epsilon(0.8), front.Options{})
					plain += (b.Elapsed() - before).Seconds()
					if _, err := front.Solve(b.Context(), instance.Problem, front.Price(price), weighted); err != nil || errPlain != nil {
						b.Fatal(err, errPlain)
					}
				}
				b.ReportMetric(b.Elapsed().Seconds()/plain-1, "plain-solves")
			})
		}
	}
}
