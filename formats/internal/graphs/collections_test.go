package graphs_test

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// The inputs are made up, in the manner of the well-known collections of graphs.
func TestDialectsOfCollections(t *testing.T) {
	const topologyZoo = `<?xml version="1.0" encoding="utf-8"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="x y">
  <key attr.name="key" attr.type="int" for="edge" id="d2" />
  <key attr.name="label" attr.type="string" for="node" id="d1" />
  <key attr.name="Network" attr.type="string" for="graph" id="d0" />
  <graph edgedefault="undirected">
    <data key="d0">Hills</data>
    <node id="0"><data key="d1">North</data></node>
    <node id="1"><data key="d1">North</data></node>
    <node id="2" />
    <edge source="0" target="1" id="e0"><data key="d2">0</data></edge>
    <edge source="0" target="1"><data key="d2">1</data></edge>
  </graph>
</graphml>`
	wantSketches(t, [][2]string{
		{topologyZoo, "0 1 2 | 0-1 0-1"},
		{"# Directed graph (each pair once): votes.txt \r\n# Nodes: 3 Edges: 2\r\n# FromNodeId\tToNodeId\r\n30\t14\r\n14\t7\r\n", "30 14 7 | 30>14 14>7"}, // SNAP
		{"# Undirected graph: roads.txt\n# Directed edges were merged\n30\t14\n14\t7\n", "30 14 7 | 30-14 14-7"},
		{"% asym posweighted\n% 2 3 3\n1 2  1.25\n3 1  20.5\n", "1 2 3 | 1>2:1.25 3>1:20.5"}, // KONECT
		{"% sym positive\n1 2 4 946684800\n3 1 5 946684801\n", "1 2 3 | 1-2:4 3-1:5"},
		{"Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a b c | a>b b>c c>b"}, // Gephi
		{"1 7 1\n2 9 1\n3 4 1\n3 7 1\n", "1 7 2 9 3 4 | 1-7:1 2-9:1 3-4:1 3-7:1"},
		{"501,501,0.0\n517,517,0.0\n530,530,0.0\n530,501,12.5\n", "501 517 530 | 501-501:0 517-517:0 530-530:0 530-501:12.5"},                // distances
		{"/* a\n * b */\ndigraph kin {\nsize=\"6,6\";\n\t\"1st draft\" -> \"2.1 final\";\n}\n", "1st draft 2.1 final | 1st draft>2.1 final"}, // Graphviz
		{"graph ring {\n node [label=\"\\N\", shape=circle]\n edge [len=2]\n 0 -- 1 -- 2 -- 0\n 0 -- 2 [len = 5]\n}\n", "0 1 2 | 0-1 1-2 2-0 0-2"},
		{"%%MatrixMarket matrix coordinate pattern symmetric\n%-----\n% kind: power\n3 3 2\n1 1\n3 1\n", "1 2 3 | 1-1:1 3-1:1 1-3:1"}, // SuiteSparse
		{strings.Repeat("%%%% licence %%%%\n", 40) + "function mpc = case2\nmpc.bus = [\n", "stdin:42: a bracket is never closed"},
	})
}

func TestOptionsSettleDirection(t *testing.T) {
	const oneWay = "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n"
	for _, c := range []struct {
		text          string
		opts          formats.Options
		want, warning string
	}{
		{oneWay, formats.Options{Directed: true}, "1 2 | 2>1:1", ""},
		{oneWay, formats.Options{}, "1 2 | 2-1:1", "with Options.Directed, entry (l, j)"},
		{",a,b\na,0,3\nb,0,0\n", formats.Options{Directed: true}, "a b | b>a:3", ""},
		{"digraph{a->b}", formats.Options{Undirected: true}, "a b | a-b", ""},
		{"graph{a--b}", formats.Options{Directed: true}, "a b | a>b", "with Options.Directed each works only"},
	} {
		var warned string
		c.opts.Warn = func(warning string) { warned += warning }
		got := formatstest.Sketch(formats.ReadGraphFrom(t.Context(), strings.NewReader(c.text), c.opts))
		if got != c.want || !strings.Contains(warned, c.warning) || c.warning == "" && warned != "" {
			t.Errorf("%q gives %s and warns %q; want %s and %q", c.text, got, warned, c.want, c.warning)
		}
	}
}
