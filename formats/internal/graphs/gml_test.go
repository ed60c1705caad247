package graphs_test

import (
	"strings"
	"testing"
)

var gmlCases = [][2]string{
	{"Creator \"yFiles\" Version 2.2 # c\ngraph\n[ hierarchic 1 edge[source 7 target 5 graphics [fill \"#000\"]]\nnode[id 5 label \"a ]\"] node [ id 7 label \"R&D &amp; caf\xe9\" ] directed 1 ]", "a ] R&D & café | R&D & café>a ]"},
	{`graph [ node [ id 0 label "x" ] node [ id 1 label "x" ] edge [ source 0 target 1 id "e0" ] edge [ source 0 target 1 ] ]`, "0 1 | 0-1 0-1"},
	{`graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 Source "map" target 1 weight 2 Weight 9 ] edge [ source 1 target 0 Weight 3 ] ]`, "0 1 | 0-1:2 1-0:3"},
	{`graph [ node [ id 0 ID 7 label "a" Label "x" ] node [ id 1 Label "b" ] edge [ source 0 target 1 ] ]`, "a b | a-b"},
	{"graph [ node [ id 0 ]\nedge [ source 0 target 1 ] ]", `stdin:2: the edge ends at "1"`},
	{"graph [ node [ id 0 ]\nedge [ source 0 ] ]", "stdin:2: the edge has no target"},
	{"graph [ node [ id 0 ]\nnode [ id 0 ] ]", `stdin:2: node "0" is declared twice`},
	{"graph [ node [\nlabel \"a\" ] ]", "stdin:2: the node has no id"},
	{"graph [ node [ id 0 ]\n", "stdin:2: a [ is never closed"},
	{"graph [ node [ id 0\nlabel \"a ] ]", "stdin:2: the quote is never closed"},
	{"graph [ node [ id 0 ] ]\ngraph [ ]", "stdin:2: a second graph"},
	{"graph [ " + strings.Repeat("a [ ", 300), "stdin:1: the nesting"},
	{"graph [a]\n[a] b\n", "graph [a] b | graph-[a] [a]-b"},
}

func TestGML(t *testing.T) { wantSketches(t, gmlCases) }

func FuzzGML(f *testing.F) { fuzzGraphs(f, gmlCases) }
