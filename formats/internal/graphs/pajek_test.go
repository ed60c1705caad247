package graphs_test

import (
	"testing"
)

var pajekCases = [][2]string{
	{"% c\n*Network n\n*Vertices 3\n*Arcs\n*Edges\n3 1\n", "1 2 3 | 3-1"},
	{"*Vertices 3\n2 \"b c\"\n1 a\n3 \"caf\xe9\"\n*Arcs :1 \"likes\"\n1 2 0.5 c Blue\n*Edges\n1: 2 3 c Red\n", "a b c café | a>b c:0.5 b c>café:1 café>b c:1"},
	{"*Vertices 3\n*Edgeslist\n1 2 -3\n2\n", "1 2 3 | 1-2 1-3"},
	{"*Vertices 3\n*Arcslist\n1 2 3\n2 1\n", "1 2 3 | 1>2 1>3 2>1"},
	{"*Vertices 2\n*Matrix\n0 2\n0 0\n", "1 2 | 1>2:2"},
	{"*Vertices 2\n*Matrix\n0 2\n2 0\n", "1 2 | 1-2:2"},
	{"*Vertices 3 1\n*Matrix\n4 5\n", "1 2 3 | 1-2:4 1-3:5"},
	{"*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "1 2 | 1-2"},
	{"*Vertices 2\n*Matrix\n0 2\n", "stdin: the matrix ends after 2"},
	{"*Vertices 2\n*Edges\n0 1\n", `stdin:3: the node "0" is not a number from 1 to 2`},
	{"*Vertices 2\n1 a\n1 b\n", "stdin:3: node 1 is declared twice"},
	{"*Vertices 2\n1 \"a\n", "stdin:2: the quote is never closed"},
	{"*Vertices 2\n*Network m\n", "stdin:2: a second graph"},
	{"*Vertices 400000000\n", "stdin:1: the file claims 400000000 nodes"},
}

func TestPajek(t *testing.T) { wantSketches(t, pajekCases) }

func FuzzPajek(f *testing.F) { fuzzGraphs(f, pajekCases) }
