package graphs_test

import (
	"testing"
)

var dimacsCases = [][2]string{
	{"c colouring\np edge 4 2\nn 1 5\ne 3 1\ne 1 02\n", "1 2 3 4 | 3-1 1-2"},
	{"p col 2 2\ne 1 2\n", "1 2 | 1-2"},
	{"p sp 3 4\na 1 2 5\na 2 1 5\na 3 2 7\na 2 3 7\n", "1 2 3 | 1-2:5 2-3:7"},
	{"p sp 2 2\na 1 2 5\na 2 1 6\n", "1 2 | 1>2:5 2>1:6"},
	{"p min 2 1\nn 1 4\na 1 2 0 4 9\n", "1 2 | 1>2"},
	{"p tw 3 2\n1 2\n2 3\n", "1 2 3 | 1-2 2-3"},
	{"p sp 3 2\na 1 2 5\n", "stdin: the file ends after 1 of its 2 links"},
	{"p edge 2 1\ne 1 3\n", `stdin:2: the node "3" is not`},
	{"p edge 2 1\n1 2\n", "stdin:2: a line of DIMACS begins"},
	{"p edge 2 0\np edge 2 0\n", "stdin:2: a second graph"},
	{"p cnf 2 1\n1 -2 0\n", "stdin:1: this DIMACS problem is not a graph"},
	{"p aux sp co 1\nv 1 2 3\n", "stdin:1: this DIMACS file has positions"},
	{"p edge 400000000 0\n", "stdin:1: the file claims 400000000 nodes"},
}

func TestDIMACS(t *testing.T) { wantSketches(t, dimacsCases) }

func FuzzDIMACS(f *testing.F) { fuzzGraphs(f, dimacsCases) }
