package graphs_test

import (
	"strings"
	"testing"
)

var gexfCases = [][2]string{
	{`<gexf><graph><nodes><node id="0" label="x"><nodes><node id="1"/></nodes></node></nodes><edges><edge source="0" target="1"/></edges></graph></gexf>`, "0 1 | 0-1"},
	{`<gexf><graph defaultedgetype="directed"><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges>
	<edge source="a" target="b" weight="2"/><edge source="b" target="c" type="mutual"/></edges></graph></gexf>`, "a b c | a>b:2 b>c:1 c>b:1"},
	{`<gexf xmlns:x="urn:x"><graph><attributes class="edge"><attribute id="0" title="Weight"><default>3</default></attribute></attributes><nodes><node id="a"/><node id="b"/><x:node id="c"/></nodes>
	<edges><edge source="a" target="b"/><edge source="a" target="b"><attvalues><attvalue for="0" value="5"/></attvalues></edge></edges></graph></gexf>`, "a b | a-b:3 a-b:5"},
	{`<gexf><graph mode="dynamic"><nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"><attvalues>
	<attvalue for="weight" value="1" end="5"/><attvalue for="weight" value="2" start="5"/></attvalues></edge></edges></graph></gexf>`, "a b | a-b:NaN"},
	{"<gexf><graph><edges>\n<edge source='a' target='b'/></edges></graph></gexf>", `stdin:2: the edge ends at "a"`},
	{"<gexf><graph/>\n<graph/></gexf>", "stdin:2: a second graph"},
	{"<gexf version='1.3'><graph>\n<nodes>", "stdin:2: the XML is not valid"},
	{"<gexf version='1.3'>" + strings.Repeat("<nodes>", 300), "stdin:1: the nesting"},
}

func TestGEXF(t *testing.T) { wantSketches(t, gexfCases) }

func FuzzGEXF(f *testing.F) { fuzzGraphs(f, gexfCases) }
