package graphs_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/formats/internal/input"
)

var wantSketches, fuzzGraphs = formatstest.WantSketches, formatstest.FuzzGraphs

func inGraphML(edgeDefault, body string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="` + edgeDefault + `">` + body + `</graph></graphml>`
}

const (
	nodesAB = `<node id="a"/><node id="b"/>`
	edgeAB  = `<edge source="a" target="b"/>`
)

var graphMLCases = [][2]string{
	{inGraphML("undirected", nodesAB+edgeAB+edgeAB), "a b | a-b a-b"},
	{formatstest.Gzipped(inGraphML("directed", edgeAB+`<node id="007"/><node id="b"/><node id="a"/>`)), "007 b a | a>b"},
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
	{inGraphML("undirected", nodesAB+`<x:node xmlns:x="urn:x" id="c"/><edge xmlns="urn:x" source="a" target="c"/>`+edgeAB), "a b | a-b"},
	{`<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph><g:node id="a"/></g:graph></g:graphml>`, "a |"},
	{inGraphML("undirected", `<include xmlns="http://www.w3.org/2001/XInclude" href="more.xml"/>`), "stdin:1: the <include> refers"},
	{`<graphml><key id="u" attr.name="Weight"><default>7</default></key><key id="v" attr.name="weight"/><graph>` + nodesAB + edgeAB +
		`<edge source="a" target="b"><data key="v">2</data><data key="u">9</data></edge></graph></graphml>`, "a b | a-b:1 a-b:2"},
	{`<!DOCTYPE graphml [<!ENTITY v "2"><!ENTITY w '&v;&#46;5'>]>` + inGraphML("undirected", nodesAB+`<edge source="a" target="b"><data key="weight">&w;</data></edge>`), "a b | a-b:2.5"},
	{`<!DOCTYPE graphml [<!ENTITY w SYSTEM "w.txt">]>` + inGraphML("undirected", `<node id="&w;"/>`), "stdin:1: the XML is not valid"},
	{`<!DOCTYPE graphml [<!ENTITY v "` + strings.Repeat("a", 100) + `"><!ENTITY w "` + strings.Repeat("&v;", 100) + `">]>` + inGraphML("undirected", `<node id="&w;"/>`), "stdin:1: the XML is not valid"},
	{inGraphML("sideways", ""), "stdin:1: edgedefault"},
	{"<graphml><graph>\n" + nodesAB, "stdin:2: the XML is not valid"},
	{"<graphml>" + strings.Repeat("<a>", 300), "stdin:1: the nesting"},
}

func TestGraphML(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + inGraphML("directed", "<node id='é'/>"))
	formatstest.Must(t, err)
	long := strings.Repeat("é€", 5000) // crosses the decoder's buffers
	wantSketches(t, append([][2]string{
		{wide, "é |"},
		{inGraphML("directed", "<node id='"+long+"\xe9'/>"), long + "é |"},
		{"<graphml><graph id='" + strings.Repeat("a", 2*input.MaxRowBytes), "stdin:1: a name, tag or comment is longer"},
	}, graphMLCases...))
}

func TestGraphMLAndDOTInAProblem(t *testing.T) {
	want, err := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget).Read(t.Context())
	formatstest.Must(t, err)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"graph {a--s--t--b}", inGraphML("undirected", nodesAB+
		`<node id="s"/><node id="t"/><edge source="a" target="s"/><edge source="s" target="t"/><edge source="b" target="t"/>`)} {
		files := formatstest.Save(t, text, formatstest.SmallTarget)
		got, err := files.Read(t.Context())
		formatstest.Must(t, err)
		if formatstest.Describe(got) != formatstest.Describe(want) {
			t.Errorf("%s gives %s", text, formatstest.Describe(got))
		}
		if _, err := formats.ReadGraph(cancelled, files.Graph, formats.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: %v", err)
		}
		packed := formatstest.Gzipped(text + strings.Repeat("\n", 2*input.BlockBytes))
		wantSketches(t, [][2]string{{packed[:len(packed)-4], "stdin: the compressed file is truncated"}})
	}
}

func FuzzGraphML(f *testing.F) { fuzzGraphs(f, graphMLCases) }
