package formats

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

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
	must(t, err)
	values := mat.NewDense(network.Sensors(), anchors, nil)
	values.Apply(func(int, int, float64) float64 {
		return []float64{0, 1, 2, 1.234, random.NormFloat64()}[random.IntN(5)]
	}, values)
	problem, err := model.NewProblem(network, values)
	must(t, err)
	return problem
}

func piped(text string) Options { return Options{Stdin: strings.NewReader(text)} }

func wantRoundTrip(t *testing.T, want *model.Problem) {
	t.Helper()
	var graph, target, before, after bytes.Buffer
	must(t, WriteGraph(t.Context(), &graph, want.Network, WriteOptions{Threads: 1}))
	must(t, WriteTarget(t.Context(), &target, want, WriteOptions{Threads: 1}))
	got, err := save(t, graph.String(), target.String()).read(t.Context())
	if err != nil || describe(got) != describe(want) {
		t.Fatalf("%.300q with %.300q: %v", &graph, &target, err)
	}
	g, err := ReadGraph(t.Context(), "-", piped(graph.String()))
	if err == nil {
		got, err = ReadTarget(t.Context(), "-", g, piped(target.String()))
	}
	if err != nil || describe(got) != describe(want) {
		t.Fatalf("%.300q, then %.300q: %v", &graph, &target, err)
	}
	states, err := ReadStates(t.Context(), "-", piped(target.String()))
	if err != nil || !mat.Equal(states.Values, want.Target()) || states.Names.At(0) != want.SensorName(0) {
		t.Fatalf("states %.300q: %v", &target, err)
	}
	weights := model.NewWeights(want.Network)
	for i := range want.Sensors() {
		weights.LinkWeights(i)[0] = want.TargetRow(i)[0]
	}
	must(t, WriteWeights(t.Context(), &before, weights, WriteOptions{Threads: 1}))
	if weights, _, err = ReadDesign(t.Context(), "-", save(t, "", target.String()).Target, piped(before.String())); err == nil {
		err = WriteWeights(t.Context(), &after, weights, WriteOptions{Threads: 1})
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
