package graphs_test

import (
	"strings"
	"testing"
)

var nodeLinkCases = [][2]string{
	{`{"edges": [{"source": 1, "target": 0, "weight": 2, "key": 0}], "nodes": [{"id": 1}, {"id": 0}, {"id": 9}], "directed": true}`, "1 0 9 | 1>0:2"},
	{`{"nodes": [{"id": [0, 0]}, {"id": [0, "a"]}], "links": [{"source": [0, 0], "target": [0, "a"]}]}`, "(0, 0) (0, 'a') | (0, 0)-(0, 'a')"},
	{`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}, {"source": "a", "target": "b"}]}`, "a b | b-a a-b"},
	{`{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}`, "a b | b-a"},
	{`{"links": [{"source": "a", "target": "b"}]}`, "a b | a-b"},
	{`{"nodes": [{"id": "\\", "t": NaN}, {"id": "\"NaN", "t": -Infinity}], "links": [{"source": "\\", "target": "\"NaN", "weight": Infinity}]}`, `\ "NaN | \-"NaN:NaN`},
	{`{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}`, `stdin: the edge ends at "0"`},
	{`{"nodes": [{"key": "1"}, {"key": "0"}], "edges": [{"source": "0", "target": "1"}]}`, "stdin: link 1: no node has"},
	{`{"nodes": [{"id": 1}], "links": [{"source": 1}]}`, "stdin: link 1: the edge has no target"},
	{`{"nodes": [{"id": 1}], "adjacency": [[]]}`, `stdin: this is JSON without "links"`},
	{`{"nodes": [], "links": [], "edges": []}`, "stdin: there are two lists"},
	{`{"nodes": {"a": 1}}`, "stdin: node-link JSON needs ["},
	{`{"nodes": [{"id": 1}], "links": [`, "stdin: the JSON ends early"},
	{`{"nodes": [], "links": []} {}`, "stdin: there is more"},
	{`{"nodes": [], "graph": ` + strings.Repeat("[", 300), "stdin: the nesting"},
}

func TestNodeLink(t *testing.T) { wantSketches(t, nodeLinkCases) }

func FuzzNodeLink(f *testing.F) { fuzzGraphs(f, nodeLinkCases) }
