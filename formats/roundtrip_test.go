package formats_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

var misleadingNames = []string{
	"node", "Node", "id", "name", "index", "x", "y", "source", "target", "from", "to", "weight", "type", "anchor", "NA", "nan", "inf",
	"e1", "1e3", "0", "1", "2", "007", "7", "1.5", "1,5", "1,234", "-1", "a b", "a b c", "a;b;c", "a|b|c", "a\tb", "a\nb", " a", `"`, "#", "# a", "%%",
	"=1+1", "'=a", "é", "Unnamed: 0", "sep=;", "{", "graph", "graph {", "a -- b", "<graphml>", "true", "p edge 1 1",
}

// randomProblem links each sensor to one or more earlier nodes.
func randomProblem(t *testing.T, random *rand.Rand, names *model.Names, anchors int) *model.Problem {
	var links []model.Link
	for node := anchors; node < names.Len(); node++ {
		for range 1 + random.IntN(2) {
			links = append(links, model.Link{Source: random.Int32N(int32(node)), Target: int32(node)})
		}
	}
	network, err := model.NewNetwork(names, anchors, links, false)
	formatstest.Must(t, err)
	values := mat.NewDense(network.Sensors(), anchors, nil)
	values.Apply(func(int, int, float64) float64 {
		return []float64{0, 1, 2, 1.234, random.NormFloat64()}[random.IntN(5)]
	}, values)
	problem, err := model.NewProblem(network, values)
	formatstest.Must(t, err)
	return problem
}

func wantRoundTrip(t *testing.T, want *model.Problem) {
	t.Helper()
	var graph, target, before, after bytes.Buffer
	formatstest.Must(t, formats.WriteGraph(t.Context(), &graph, want.Network, formats.WriteOptions{Threads: 1}))
	formatstest.Must(t, formats.WriteTarget(t.Context(), &target, want, formats.WriteOptions{Threads: 1}))
	got, err := formatstest.Save(t, graph.String(), target.String()).Read(t.Context())
	if err != nil || formatstest.Describe(got) != formatstest.Describe(want) {
		t.Fatalf("%.300q with %.300q: %v", &graph, &target, err)
	}
	g, err := formats.ReadGraph(t.Context(), "-", formatstest.Piped(graph.String()))
	if err == nil {
		got, err = formats.ReadTarget(t.Context(), "-", g, formatstest.Piped(target.String()))
	}
	if err != nil || formatstest.Describe(got) != formatstest.Describe(want) {
		t.Fatalf("%.300q, then %.300q: %v", &graph, &target, err)
	}
	states, err := formats.ReadStates(t.Context(), "-", formatstest.Piped(target.String()))
	if err != nil || !mat.Equal(states.Values, want.Target()) || states.Names.At(0) != want.SensorName(0) {
		t.Fatalf("states %.300q: %v", &target, err)
	}
	weights := model.NewWeights(want.Network)
	for i := range want.Sensors() {
		weights.LinkWeights(i)[0] = want.TargetRow(i)[0]
	}
	formatstest.Must(t, formats.WriteWeights(t.Context(), &before, weights, formats.WriteOptions{Threads: 1}))
	weights, _, err = formats.ReadDesign(t.Context(), "-", formatstest.Save(t, "", target.String()).Target, formatstest.Piped(before.String()))
	if err == nil {
		err = formats.WriteWeights(t.Context(), &after, weights, formats.WriteOptions{Threads: 1})
	}
	if err != nil || before.String() != after.String() {
		t.Fatalf("weights %.300q became %.300q: %v", &before, &after, err)
	}
}

func TestCleanFilesAreReadAsTheySay(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 300 {
		names, anchors := new(model.Names), 1+random.IntN(3)
		for count := anchors + 1 + random.IntN(3); names.Len() < count; {
			names.Add(misleadingNames[random.IntN(len(misleadingNames))])
		}
		wantRoundTrip(t, randomProblem(t, random, names, anchors))
	}
}

func TestCleanFilesOfManyBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for _, size := range [][2]int{{5000, 10}, {2, 15_000}} {
		names := new(model.Names)
		for node := range size[0] + size[1] {
			names.Add(fmt.Sprint(misleadingNames[node%len(misleadingNames)], "/", node))
		}
		wantRoundTrip(t, randomProblem(t, random, names, size[0]))
	}
}
