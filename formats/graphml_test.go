package formats

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hdc/hdc/model"
)

func graphFromText(ctx context.Context, text string) (*model.Graph, error) {
	return ReadGraph(ctx, "-", Options{Stdin: strings.NewReader(text)})
}

// sketch gives the nodes and links, as "a b | a>b:2", or the error.
func sketch(g *model.Graph, err error) string {
	if err != nil {
		return err.Error()
	}
	var words []string
	for node := range g.Names.Len() {
		words = append(words, g.Names.At(node))
	}
	words = append(words, "|")
	for i, l := range g.Links {
		word := words[l.Source] + map[bool]string{true: ">", false: "-"}[g.Directed] + words[l.Target]
		if g.Weights != nil {
			word += fmt.Sprint(":", g.Weights[i])
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// wantSketches takes texts, each with its sketch or the beginning of its error.
func wantSketches(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		g, err := graphFromText(t.Context(), c[0])
		if got := sketch(g, err); got != c[1] && (err == nil || !strings.HasPrefix(got, c[1])) {
			t.Errorf("%.200q\n got %.200s\nwant %s", c[0], got, c[1])
		}
	}
}

// fuzzGraphs wants a sound graph, or an error that names the file.
func fuzzGraphs(f *testing.F, seeds [][2]string) {
	for _, seed := range seeds {
		f.Add(seed[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := graphFromText(t.Context(), text)
		if _, named := errors.AsType[*Error](err); named {
			return
		}
		must(t, err)
		for _, l := range g.Links {
			if min(l.Source, l.Target) < 0 || int(max(l.Source, l.Target)) >= g.Names.Len() || g.Weights != nil && len(g.Weights) != len(g.Links) {
				t.Fatalf("link %v of %d, with %d nodes and %d weights", l, len(g.Links), g.Names.Len(), len(g.Weights))
			}
		}
	})
}

func inGraphML(edgeDefault, body string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="` + edgeDefault + `">` + body + `</graph></graphml>`
}

const (
	nodesAB = `<node id="a"/><node id="b"/>`
	edgeAB  = `<edge source="a" target="b"/>`
)

var graphMLCases = [][2]string{
	{inGraphML("undirected", nodesAB+edgeAB+edgeAB), "a b | a-b a-b"},
	{gzipped(inGraphML("directed", edgeAB+`<node id="007"/><node id="b"/><node id="a"/>`)), "007 b a | a>b"},
	{inGraphML("directed", nodesAB+`<edge source="a" target="b" directed="false"/>`), "a b | a>b b>a"},
	{inGraphML("undirected", nodesAB+`<node id="c"/><edge source="c" target="a" directed="true"/>`+edgeAB), "a b c | c>a a>b b>a"},
	{inGraphML("undirected", `<node id="g&amp;"><data key="d"><node id="no"/></data><graph>`+nodesAB+`</graph></node>`+edgeAB), "g& a b | a-b"},
	{`<graphml><key id="w" for="edge" attr.name="weight"><default>3</default></key><key id="x" for="edge" attr.name="length"/><graph>` + nodesAB + edgeAB +
		`<edge source="b" target="a"><data key="w"> 2.5 </data><data key="x">9</data></edge></graph></graphml>`, "a b | a-b:3 b-a:2.5"},
	{`<?xml version="1.0" encoding="ISO-8859-2"?>` + inGraphML("directed", "<node id='\xb3'/>"), "ł |"},
	{`<?xml version="1.0" encoding="Shift_JIS"?>` + inGraphML("directed", "<node id='\x82\xa0'/>"), "あ |"},
	{inGraphML("directed", "<node id='caf\xe9'/><node id='ü'/>"), "café ü |"},
	{`<?xml version="1.0" encoding="klingon"?><graphml/>`, "stdin:1: the encoding"},
	{inGraphML("directed", "<node id='a'/>\n"+edgeAB+"\n"), `stdin:2: the edge ends at "b"`},
	{inGraphML("directed", "\n<hyperedge/>"), "stdin:2: a <hyperedge>"},
	{inGraphML("directed", "</graph>\n<graph>"), "stdin:2: a second graph"},
	{inGraphML("directed", nodesAB+"\n"+nodesAB), `stdin:2: node "a" is declared twice`},
	{inGraphML("sideways", ""), "stdin:1: edgedefault"},
	{"<graphml><graph>\n" + nodesAB, "stdin:2: the XML is not valid"},
	{"<graphml>" + strings.Repeat("<a>", 300), "stdin:1: the nesting"},
}

func TestGraphML(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + inGraphML("directed", "<node id='é'/>"))
	must(t, err)
	long := strings.Repeat("é€", 5000) // crosses the decoder's buffers
	wantSketches(t, append([][2]string{
		{wide, "é |"},
		{inGraphML("directed", "<node id='"+long+"\xe9'/>"), long + "é |"},
		{"<graphml><graph id='" + strings.Repeat("a", 2*maxRowBytes), "stdin:1: a name, tag or comment is longer"},
	}, graphMLCases...))
}

func TestGraphMLAndDOTInAProblem(t *testing.T) {
	want, err := save(t, smallGraph, smallTarget).read(t.Context())
	must(t, err)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"graph {a--s--t--b}", inGraphML("undirected", nodesAB+
		`<node id="s"/><node id="t"/><edge source="a" target="s"/><edge source="s" target="t"/><edge source="b" target="t"/>`)} {
		files := save(t, text, smallTarget)
		got, err := files.read(t.Context())
		if must(t, err); describe(got) != describe(want) {
			t.Errorf("%s gives %s", text, describe(got))
		}
		if _, err := ReadGraph(cancelled, files.Graph, Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: %v", err)
		}
		packed := gzipped(text + strings.Repeat("\n", 2*blockBytes))
		wantSketches(t, [][2]string{{packed[:len(packed)-4], "stdin: the compressed file is truncated"}})
	}
}

func FuzzGraphML(f *testing.F) { fuzzGraphs(f, graphMLCases) }
