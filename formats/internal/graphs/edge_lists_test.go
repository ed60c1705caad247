package graphs_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

// spellNetwork lists the links that a graph comes to, with their summed weights unless those are 1.
func spellNetwork(t *testing.T, g *model.Graph) string {
	network, err := g.Network(nil)
	formatstest.Must(t, err)
	weights, err := g.WeightsOn(network)
	formatstest.Must(t, err)
	var words []string
	for i := range network.Sensors() {
		if !slices.ContainsFunc(g.Links, func(l model.Link) bool { return int(l.Source) == i || int(l.Target) == i }) {
			words = append(words, network.Name(i))
		}
		for at, node := range network.Hears(i) {
			from, to := network.Name(int(node)), network.Name(i)
			word := from + map[bool]string{true: ">", false: "-"}[g.Directed] + to
			if weight := weights.LinkWeights(i)[at]; weight != 1 {
				word += fmt.Sprintf(":%.6g", weight)
			}
			if g.Directed || from < to {
				words = append(words, word)
			}
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// A reading wants a network or part of an error, and part of a warning or none.
type reading struct {
	text, want, warning string
	opts                formats.Options
}

func wantReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, c := range readings {
		var warned string
		c.opts.Warn = func(warning string) { warned += warning + "\n" }
		g, err := formats.ReadGraphFrom(t.Context(), strings.NewReader(c.text), c.opts)
		if part, refused := strings.CutPrefix(c.want, "error: "); refused || err != nil {
			if !refused || !strings.Contains(fmt.Sprint(err), part) {
				t.Errorf("%.200q: the error is %v, want %s", c.text, err, c.want)
			}
		} else if got := spellNetwork(t, g); got != c.want || !strings.Contains(warned, c.warning) || c.warning == "" && warned != "" {
			t.Errorf("%.200q\n got %s, warning %q\nwant %s, warning %q", c.text, got, warned, c.want, c.warning)
		}
	}
}

func TestTargetWithoutNodeZeroSettlesThePandasHeader(t *testing.T) {
	text, err := os.ReadFile(filepath.Join("testdata", "lists", "numbered-header.csv"))
	formatstest.Must(t, err)
	formatstest.WantAlike(t, "source,target\n1,2\n1,3\n1,5\n2,3\n3,4\n4,5\n", "node,1\n2,1\n3,2\n4,3\n5,4\n", map[string][2]string{"0,1": {string(text)}})
}

// The files hold one graph, as NetworkX, pandas and NumPy wrote it.
func TestListsAsTheirToolsWriteThem(t *testing.T) {
	for pattern, want := range map[string]string{
		"plain*":    "1-2 1-3 1-5 2-3 3-4 4-5",
		"weighted*": "1-2:0.5 1-3:1.5 1-5:2.5 2-3:3.5 3-4:4.5 4-5:5.5",
	} {
		paths, _ := filepath.Glob(filepath.Join("testdata", "lists", pattern))
		if len(paths) == 0 {
			t.Fatalf("no file is called %s", pattern)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			formatstest.Must(t, err)
			g, err := formatstest.GraphFromText(t.Context(), formatstest.Gzipped(string(text)))
			if err != nil {
				t.Errorf("%s: %v", path, err)
			} else if got := spellNetwork(t, g); got != want {
				t.Errorf("%s: got %s", path, got)
			}
			formatstest.WantAlike(t, "source,target\n1,2\n1,3\n1,5\n2,3\n3,4\n4,5\n", "node,1\n2,1\n3,2\n4,3\n5,4\n", map[string][2]string{path: {string(text)}})
		}
	}
}

const house = "1-2 1-3 1-5 2-3 3-4 4-5"

var adjacencyLists = []reading{
	{text: "1 2 3 4\n2 3\n3 4\n4\n", want: "1-2 1-3 1-4 2-3 3-4"},
	{text: "1 3\n2 {}\n3 {}\n4 {}\n2 1\n3 {}\n3 1\n4 {}\n4 0\n", want: "1-2 1-3 1-4 2-3 3-4"},
	{text: "a,b,c\nb\nc\nd\n", want: "a>b a>c d", opts: formats.Options{Directed: true}},
	{text: "a: b, c\nb: c\n", want: "a-b a-c b-c"},
	{text: "#make.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1 2 0\n2 0 1\n", want: "0-1 0-2 1-2"},
	{text: "(0, 0) (0, 1) (1, 0)\n(0, 1)\n(1, 0)\n", want: "(0, 0)-(0, 1) (0, 0)-(1, 0)"},
	{text: "0 1 2 4\n1 2 3 5\n2 3 4 6\n3 4 5 7\n4 0 5 6\n5 1 6 7\n6 0 2 7\n7 0 1 3\n", warning: "adjacency list",
		want: "0-1 0-2 0-4 0-6 0-7 1-2 1-3 1-5 1-7 2-3 2-4 2-6 3-4 3-5 3-7 4-5 4-6 5-6 5-7 6-7"},
	{text: "1 2 3\n2 3 4\n3 4 1\n4 1 2\n", want: "error: Options.Layout = AdjacencyList"},
	{text: "1 2 3\n2 3 4\n3 4 1\n4 1 2\n", want: "1-2:3 1-4:2 2-3:4 3-4", opts: formats.Options{Layout: formats.EdgeList}},
	{text: "1 2 3\n2 4\n", want: "error: Options.Layout = AdjacencyList"},
	{text: "1 2 3\n2 4\n", want: "1-2 1-3 2-4", opts: formats.Options{Layout: formats.AdjacencyList}},
	{text: "1,2,3,\n2,3,4\n3,4,1,\n4,1,2\n", want: "error: may be an adjacency list"},
	{text: "1 3\n2 {}\n3 {}\n", want: `error: ends before the last 1 neighbours of "1"`},
	{text: "1 2\n2 {}\n2 0\n", want: `error: 1 more neighbours of "1" are due`, opts: formats.Options{Layout: formats.MultilineAdjacencyList}},
}

func TestAdjacencyLists(t *testing.T) { wantReadings(t, adjacencyLists) }

var firstRows = []reading{
	{text: "5 6\n1 2\n1 5\n1 3\n2 3\n3 4\n4 5\n", want: house, warning: "counts of nodes and links"},
	{text: "7 6\n1 2\n1 5\n1 3\n2 3\n3 4\n4 5\n", want: house, warning: "only 5 have links"},
	{text: "5 6\n1 2\n1 5\n1 3\n2 3\n3 4\n4 5\n", want: house + " 5-6", opts: formats.Options{Header: formats.WithoutHeader}},
	{text: "5 7\n1 2\n1 5\n1 3\n2 3\n3 4\n4 5\n", want: house + " 5-7"},
	{text: "5 7\n1 2\n1 5\n", want: "error: promises 7 links, but 2 follow", opts: formats.Options{Layout: formats.CountedEdgeList}},
	{text: "4 3\n1 2\n1 3\n1 4\n", want: "error: Options.Layout = CountedEdgeList"},
	{text: "4 3\n1 2\n1 3\n1 4\n", want: "1-2 1-3 1-4", opts: formats.Options{Layout: formats.CountedEdgeList}},
	{text: "3 2\n1 2 0.5\n2 3 7\n", want: "1-2:0.5 2-3:7", warning: "counts"},
	{text: "3 3 5 -1\n1 1 4.0\n2 1 -1.0\n2 2 4.0\n3 2 -1.0\n3 3 4.0\n", want: "1-2:-1 2-3:-1", warning: "counts"},
	{text: "0,1\n1,2\n1,5\n1,3\n2,3\n3,4\n4,5\n", want: "0-1 " + house, warning: "the header that pandas writes"},
	{text: "0,1\n1,2\n1,5\n1,3\n2,3\n3,4\n4,5\n", want: house, opts: formats.Options{Header: formats.WithHeader}},
	{text: "0,1\n1,2\n2,3\n", want: "0-1 1-2 2-3", warning: "taken for a link"},
	{text: "0,1\n1,2\n2,3\n3,1\n", want: "0-1 1-2 1-3 2-3", opts: formats.Options{Anchors: []string{"0"}}},
	{text: "0\t1\t2\n1\t2\t0.5\n2\t3\t2.0\n1\t3\t1.5\n", want: "1-2:0.5 1-3:1.5 2-3:2", warning: "taken for the header"},
	{text: "0,1\n1,2\n2,0\n", want: "0-1 0-2 1-2"},
}

func TestFirstRowsThatAreNoLinks(t *testing.T) { wantReadings(t, firstRows) }

var dialects = []reading{
	{text: "0,0,3\n1,0,2\n2,3,1\n3,3,4\n4,2,4\n5,1,4\n", want: "0-2 0-3 1-3 1-4 2-4 3-4", warning: "index"},
	{text: "0.0 1.0 2.0\n1.0 1.0 5.0\n2.0 5.0 2.0\n3.0 2.0 7.0\n", want: "1.0-2.0 1.0-5.0 2.0-5.0 2.0-7.0", warning: "index"},
	{text: "0,a,b\n1,b,c\n", want: "a-b b-c", warning: "index"},
	{text: "0,1,5\n1,2,1\n2,3,7\n3,0,2\n", want: "0-1:5 0-3:2 1-2 2-3:7"},
	{text: "0,7,8\n1,8,9\n2,9,6\n3,6,7\n", want: "error: Options.GraphColumns"},
	{text: "0,0,1,1\n1,1,0,0\n2,1,0,0\n", want: "error: adjacency table whose columns have no names"},
	{text: "1 - 2\n2 - 3\n3 - 4\n4 - 1\n", want: "1-2 1-4 2-3 3-4"},
	{text: "a -> b 2\nc <- b 3\nc -- d 4\n", want: "a>b:2 b>c:3 c>d:4 d>c:4"},
	{text: "a - b\nb - c\nc d e\n", want: "error: a dash or an arrow"},
	{text: "(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)-(0, 1) (0, 0)-(1, 0) (0, 1)-(1, 1)"},
	{text: "New York Boston {}\nNew York Salem {}\n", want: "error: names have spaces"},
	{text: "a b {'length': 2}\nb c {'length': 3}\n", want: "a-b b-c", warning: `"length" went unused`},
	{text: "a b\nb c\nc d\nd a\nb d\n#a c\n", want: "a-b a-d b-c b-d c-d", warning: "taken for comments"},
	{text: "a b\nb c\nc a\n#e c\n", want: "#e-c a-b a-c b-c", warning: "taken for links"},
	{text: "a b\nb #a\n#a c\n", want: "#a-b #a-c a-b"},
	{text: "source,target\n1,2.0\n2,3.0\n", want: "1-2 2-3", warning: "spelt in two ways"},
	{text: "source,target\n1.0,2.0\n2.0,3.0\n", want: "1.0-2.0 2.0-3.0"},
	{text: "source,target\n1.0,2.0\n2.0,3.0\n", want: "1-2 2-3", opts: formats.Options{Anchors: []string{"1"}}},
	{text: "source,target\n1,1.0\n1.0,1.1\n", want: "1-1.0 1.0-1.1"},
	{text: "source,target\n007,7\n7,7e0\n", want: "007-7 7-7e0"},
}

func TestDialectsOfEdgeLists(t *testing.T) { wantReadings(t, dialects) }

func TestNamesMatchAcrossFiles(t *testing.T) {
	formatstest.WantAlike(t, "source,target\n1,2\n2,3\n3,1\n", "node,1\n2,1\n3,2\n", map[string][2]string{
		"floats":    {"1.0 2.000e+00\n2 3.0\n3 1\n"},
		"counts":    {"30 3\n1 2\n2 3\n3 1\n"},
		"commented": {"1 2\n#1 3\n2 3\n3 1\n"},
		"header":    {"0,1\n1,2\n2,3\n3,1\n"},
	})
	formatstest.WantAlike(t, "source,target\n1.0,2.0\n2.0,3.0\n", "node,1.0\n2.0,1\n3.0,2\n", map[string][2]string{"integers": {"1 2\n2 3\n"}})

	g, err := formatstest.GraphFromText(t.Context(), "1 2\n2 3\n")
	formatstest.Must(t, err)
	network, err := g.Network([]string{"3.0"})
	formatstest.Must(t, err)
	coordinates, err := formats.ReadCoordinates(t.Context(), "-", formatstest.Piped("node,x\n1.0,10\n2.0,20\n3.0,30\n"))
	formatstest.Must(t, err)
	positions, err := coordinates.Select(network, 0, 3)
	formatstest.Must(t, err)
	if got := positions.RawMatrix().Data; !slices.Equal(got, []float64{30, 10, 20}) {
		t.Errorf("the positions are %v", got)
	}
}

func TestWeightsKeepTheirNames(t *testing.T) {
	opts := formatstest.Piped("source,target,weight\n1,1.0,0.5\n#1,1.0,0.5\n")
	opts.GraphColumns = formats.GraphColumns{Source: "2", Target: "1"}
	weights, _, err := formats.ReadDesign(t.Context(), "-", "", opts)
	formatstest.Must(t, err)
	if weights.Weight("1", "1.0") != 0.5 || weights.Weight("#1", "1.0") != 0.5 {
		t.Errorf("the weights into 1.0 are %v", weights.LinkWeights(0))
	}
}

func TestDirectionOfMatrices(t *testing.T) {
	const pandas, bare = ",A,s\nA,0.0,1.0\ns,0.0,0.0\n", "0 1 0\n0 0 1\n0 0 0\n"
	wantReadings(t, []reading{
		{text: pandas, want: "s>A", warning: "transpose", opts: formats.Options{Directed: true}},
		{text: pandas, want: "s>A", opts: formats.Options{Directed: true, Layout: formats.Adjacency}},
		{text: pandas, want: "A>s", opts: formats.Options{Directed: true, Layout: formats.AdjacencyBySender}},
		{text: bare, want: "2>1 3>2", warning: "transpose", opts: formats.Options{Directed: true, Anchors: []string{"1"}}},
		{text: bare, want: "2>1 3>2", opts: formats.Options{Directed: true, Anchors: []string{"3"}}},
	})
}

func TestMatrixBelowPandasHeader(t *testing.T) {
	for text, want := range map[string]int{"0,1\n4,-1.0\n-1,4.0\n": 2, "0,1\n4,-1\n": 2, "0 1\n4 -1\n-1 4\n": 3} {
		m, err := formats.ReadMatrix(t.Context(), "-", formatstest.Piped(text))
		formatstest.Must(t, err)
		if rows, _ := m.Dims(); rows != want {
			t.Errorf("%q has %d rows, want %d", text, rows, want)
		}
	}
}

func TestLinksListedBothWays(t *testing.T) {
	const few, most = "source,target,weight\nA,s,1\ns,A,1\ns,B,1\n", "a b 2\nb a 2\nb c 3\nc b 3\nc d 4\n"
	wantReadings(t, []reading{
		{text: few, want: "A-s:2 B-s", warning: "parallel lines"},
		{text: few, want: "A-s B-s", opts: formats.Options{Reversed: formats.Mirrored}},
		{text: few, want: "A>s s>A s>B", opts: formats.Options{Directed: true}},
		{text: few + "B,s,1\n", want: "A-s B-s"},
		{text: most, want: "a-b:2 b-c:3 c-d:4", warning: "counts once"},
		{text: most, want: "a-b:4 b-c:6 c-d:4", opts: formats.Options{Reversed: formats.Parallel}},
	})
}

func TestParallelLinesAddUpWhicheverWayRound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		text, sums := "from_bus,to_bus,x\n", map[string]float64{}
		for range 1 + random.IntN(60) {
			ends, x := random.Perm(9), math.Ldexp(1, random.IntN(2)-2)
			text += fmt.Sprintf("%d,%d,%g\n", ends[0], ends[1], x)
			sums[fmt.Sprintf("%d-%d", min(ends[0], ends[1]), max(ends[0], ends[1]))] += 1 / x
		}
		var want []string
		for _, link := range slices.Sorted(maps.Keys(sums)) {
			want = append(want, fmt.Sprint(link, ":", sums[link]))
		}
		wantReadings(t, []reading{{text: text, want: strings.Join(want, " ")}})
	}
}

func FuzzEdgeLists(f *testing.F) {
	var seeds [][2]string
	for _, c := range slices.Concat(adjacencyLists, firstRows, dialects, branchTables) {
		seeds = append(seeds, [2]string{c.text})
	}
	formatstest.FuzzGraphs(f, seeds)
}
