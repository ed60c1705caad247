package graphs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/catalog"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
)

// sketchPositions gives the positions that a file stores, or the error.
func sketchPositions(t *testing.T, text string, anchors ...string) string {
	f, err := catalog.Open(t.Context(), input.Origin{Name: "stdin", IsStream: true, Stream: strings.NewReader(text)}, input.Options{Anchors: anchors})
	formatstest.Must(t, err)
	defer f.Close()
	g, err := f.ReadGraph(t.Context(), graphs.Request{WithPositions: true})
	if err != nil {
		return err.Error()
	} else if g.Positions == nil {
		return "none"
	}
	p := g.Positions
	return fmt.Sprintf("%s%dD %v %v", map[bool]string{true: "globe "}[p.Geographic], p.Dimension, p.Names, p.Values)
}

// The files were written by NetworkX 2.8.8, igraph 0.10.2 and Graphviz's neato.
func TestFilesOfOtherTools(t *testing.T) {
	const (
		nodes    = `A s t é&"x B`
		forward  = nodes + ` | A-s t:2 s t-é&"x:0.5 é&"x-B:1e-07`
		backward = nodes + ` | s t-A:2 é&"x-s t:0.5 B-é&"x:1e-07`
		placed   = "2D [" + nodes + "] [0 0 1 0.5 2 -1.5 3 0]"
	)
	for name, want := range map[string][2]string{
		"networkx.gml": {forward, placed}, "networkx_pos.gml": {forward, placed}, "networkx.gexf": {forward, placed},
		"networkx.graphml": {forward, placed}, "networkx.json": {forward, placed}, "networkx.net": {forward, placed},
		"igraph.gml": {backward, placed}, "igraph.dot": {backward, placed}, "igraph.graphml": {forward, placed}, "igraph.net": {forward, placed},
		"igraph.max":   {"1 2 3 4 | 1>2:1 2>3:2 3>4:3", "none"},
		"graphviz.dot": {"A s t B | A-s t:2 s t-B:1", "2D [A s t B] [27 18 127 68 227 18]"},
	} {
		text, err := os.ReadFile(filepath.Join("testdata", name))
		formatstest.Must(t, err)
		for _, saved := range []string{string(text), formatstest.Gzipped("\ufeff" + strings.ReplaceAll(string(text), "\n", "\r\n"))} {
			opts := formats.Options{Anchors: []string{"A", "B"}, Warn: func(warning string) { t.Error(name, warning) }}
			g, err := formats.ReadGraphFrom(t.Context(), strings.NewReader(saved), opts)
			if got := [2]string{formatstest.Sketch(g, err), sketchPositions(t, saved, "A", "B")}; got != want {
				t.Errorf("%s\n got %q\nwant %q", name, got, want)
			}
		}
	}
}

func TestPositions(t *testing.T) {
	const osmnx = `<graphml><key id="c" for="graph" attr.name="crs"/><key id="d" for="node" attr.name="x"><default>7</default></key><graph>
		<node id="a"><data key="y">50</data></node><node id="b"><data key="d">8</data><data key="y">51</data></node><data key="c">epsg:4326</data></graph></graphml>`
	const yEd = `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key for="node" id="d6" yfiles.type="nodegraphics"/><graph><node id="n0"><data key="d6">
		<y:ShapeNode><y:Geometry height="30" width="40" x="1" y="2"/><y:NodeLabel>A<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`
	for _, c := range [][2]string{
		{`graph [ node [ id 0 Latitude 60 Longitude 10 x 1 y 1 ] node [ id 1 ] node [ id 2 Longitude -3.5 Latitude 4 ] ]`, "globe 2D [0 2] [10 60 -3.5 4]"},
		{`graph [ node [ id 0 graphics [ x 1.0 y 2.0 w 30.0 ] LabelGraphics [ x 9 text "t" ] ] ]`, "2D [0] [1 2]"},
		{`graph [ node [ id 0 lat 100 lon 10 ] ]`, `stdin:1: a coordinate of node "0" is the latitude 100, which is beyond the poles`},
		{`graph [ node [ id 0 x "far" y 1 ] ]`, `stdin:1: a coordinate of node "0" is "far", which is not a number`},
		{`graph [ node [ id 0 graphics [ center [ x 1 y 2 ] ] ] ]`, "2D [0] [1 2]"},
		{`graph [ node [ id 0 position [ y 2 x 1 ] ] ]`, "2D [0] [1 2]"},
		{osmnx, "globe 2D [a b] [7 50 8 51]"},
		{yEd, "2D [A] [21 17]"},
		{`graph { a [pos="1,2,3!"] b [pos="4,5,6"] a -- b [pos="9,9"] {a} [pos="8,8"] }`, "3D [a b] [1 2 3 4 5 6]"},
		{"*Vertices 2\n1 a 0.1 0.2 0.5\n2 b 0.3 0.4 0.5\n", "2D [a b] [0.1 0.2 0.3 0.4]"},
		{"*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse\n", "none"},
		{`{"nodes": [{"id": 1, "position": {"y": 2, "x": 1}}, {"id": 2, "position": "left wing"}, {"id": 3, "pos": [NaN, NaN]}], "links": []}`, "2D [1] [1 2]"},
		{"p edge 2 1\nd 2 L2\nv 1 2\nv 3 4\ne 1 2\n", "2D [1 2] [1 2 3 4]"},
		{"p aux sp co 2\nv 2 1 2\nv 1 3 4\n", "2D [1 2] [3 4 1 2]"},
		{"c TIGER/Line nodes coords\np aux sp co 1\nv 1 -73500000 41250000\n", "globe 2D [1] [-73.5 41.25]"},
	} {
		if got := sketchPositions(t, c[0], "A"); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestNodeNames(t *testing.T) {
	const (
		igraph   = `<graphml><key id="v" for="node" attr.name="name"/><graph><node id="n0"><data key="v">A</data></node><node id="n1"><data key="v">s</data></node><edge source="n0" target="n1"/></graph></graphml>`
		shifted  = "*vertices 2\n1 0\n2 1\n*edges\n1 2\n"
		repeated = `graph [ node [ id 0 label "None" ] node [ id 1 label "None" ] ]`
	)
	for _, c := range []struct {
		text          string
		opts          formats.Options
		want, warning string
	}{
		{igraph, formats.Options{}, "n0 n1 | n0-n1", ""},
		{igraph, formats.Options{Anchors: []string{"n0"}}, "n0 n1 | n0-n1", ""},
		{igraph, formats.Options{Anchors: []string{"A"}}, "A s | A-s", ""},
		{igraph, formats.Options{NodeNames: formats.ByName}, "A s | A-s", ""},
		{igraph, formats.Options{NodeNames: formats.ByLabel}, `graph: the nodes cannot go by their labels, as Options.NodeNames asks: node "n0" has none`, ""},
		{shifted, formats.Options{Anchors: []string{"1"}}, "0 1 | 0-1", ""},
		{shifted, formats.Options{Anchors: []string{"1", "2"}}, "1 2 | 1-2", "only some of the names given are labels"},
		{shifted, formats.Options{NodeNames: formats.ByID}, "1 2 | 1-2", ""},
		{repeated, formats.Options{}, "0 1 |", `several have the label "None"`},
		{repeated, formats.Options{Anchors: []string{"0"}}, "0 1 |", ""},
	} {
		var warned string
		c.opts.Warn = func(warning string) { warned += warning }
		got := formatstest.Sketch(formats.ReadGraphFrom(t.Context(), strings.NewReader(c.text), c.opts))
		if got != c.want || !strings.Contains(warned, c.warning) || c.warning == "" && warned != "" {
			t.Errorf("%q gives %s and warns %q; want %s and %q", c.text, got, warned, c.want, c.warning)
		}
	}
	for target, want := range map[string]string{"node,A\ns,1\n": "A>s s:A=1", "node,n1\nn0,1\n": "n0:n1=1 n1>n0"} {
		problem, err := formatstest.Save(t, igraph, target).Read(t.Context())
		formatstest.Must(t, err)
		if got := formatstest.Describe(problem); got != want {
			t.Errorf("%q gives %s", target, got)
		}
	}
	if _, err := formatstest.Save(t, igraph, "node,A\nt,1\n").Read(t.Context()); !strings.Contains(fmt.Sprint(err), `:1: node "s" has no row`) {
		t.Errorf("a misspelt sensor gives %v", err)
	}
}
