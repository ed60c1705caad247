package graphs_test

import (
	"fmt"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestLayoutsReadAlike(t *testing.T) {
	formatstest.WantAlike(t, "source,target\na,s\ns,t\nb,t\nt,u\n", "node,a,b\ns,1,2\nt,3,4\nu,5,6\n", map[string][2]string{
		"no header":       {"a,s\ns,t\nb,t\nt,u\n"},
		"unknown header":  {"Von,Nach\na,s\ns,t\nb,t\nt,u\n"},
		"swapped columns": {"weight,to,from\n1,s,a\n1,t,s\n,t,b\n1,u,t\n"},
		"repeats":         {"a s\ns a\ns s\ns t # note\nb t\nt u\nt u\n"},
		"NetworkX":        {"a s {}\ns t {'weight': 2, 'x': 1}\nb t {}\nt u {}\n"},
		"Gephi":           {"Source,Target,Type,Id,Label,Weight\na,s,Undirected,0,,1\ns,t,Undirected,1,,1\nb,t,Undirected,2,,1\nt,u,Undirected,3,,1\n"},
		"Gephi, mixed":    {"Source,Target,Type\na,s,Directed\ns,t,Undirected\nb,t,Directed\nt,u,Undirected\n"},
		"adjacency":       {",u,t,s,b,a\na,0,0,1,0,0\nb,0,1,0,0,0\ns,0,1,0,0,1\nt,1,0,1,1,0\nu,0,1,0,0,0\n"},
		"R's adjacency":   {"a b s t u\na 0 0 1 0 0\nb 0 0 0 1 0\ns 1 0 0 1 0\nt 0 1 1 0 1\nu 0 0 0 1 0\n"},
		"column names":    {"a,b,s,t,u\n0,0,1,0,0\n0,0,0,1,0\n1,0,0,1,0\n0,1,1,0,1\n0,0,0,1,0\n"},
		"names last":      {"", "b,a,node\n6,5,u\n2,1,s\n4,3,t\n"},
		"empty corner":    {"", ",a,b\ns,1,2\nt,3,4\nu,5,6\n"},
		"no corner":       {"", "a,b\ns,1,2\nt,3,4\nu,5,6\n"},
		"other corner":    {"", "room,a,b\ns,1,2\nt,3,4\nu,5,6\n"},
	})
	formatstest.WantAlike(t, "source,target\n1,3\n3,4\n2,4\n4,5\n", "node,1,2\n3,1,2\n4,3,4\n5,5,6\n", map[string][2]string{
		"SNAP":           {"# Undirected graph\n# FromNodeId\tToNodeId\n4\t5\n1\t3\n3\t4\n2\t4\n", "1 2\n3 4\n5 6\n"},
		"KONECT":         {"% sym posweighted\n% 4 5 5\n4 5\t1.5\n1 3\t2\n3 4\t7\n2 4\t9\n", "# from savetxt\n   1.0e+00   2.0e+00\n   3.0e+00   4.0e+00\n   5.0e+00   6.0e+00\n"},
		"bare adjacency": {"0 0 1 0 0\n0 0 0 1 0\n1 0 0 1 0\n0 1 1 0 1\n0 0 0 1 0\n"},
		"Matrix Market": {" %MatrixMarket matrix coordinate pattern symmetric\n5 5 4\n3 1\n4 3\n4 2\n5 4\n",
			"%%MatrixMarket matrix array real general\n%\n3 2\n1\n3\n5\n2\n4\n6\n"},
		"skew":         {"%%MatrixMarket matrix coordinate integer skew-symmetric\n5 5 4\n3 1 1\n4 3 2\n4 2 3\n5 4 4\n"},
		"other corner": {"", "mote,2,1\n3,2,1\n4,4,3\n5,6,5\n"},
		"empty corner": {"", ",1,2\n3,1,2\n4,3,4\n5,5,6\n"},
	})
	formatstest.WantAlike(t, "source,target\n0,10\n10,9\n", "node,0\n9,1\n10,2\n", map[string][2]string{
		"gaps, one anchor": {"10 9\n0 10\n", "1\n2\n"},
	})
	formatstest.WantAlike(t, "source,target\na,s\ns,t\n", "node,a\ns,1\nt,2\n", map[string][2]string{
		"no headers": {"a s\ns t\n", "s 1\nt 2\n"},
	})
}

func FuzzGraphTable(f *testing.F) {
	seeds := []string{formatstest.SmallGraph, "Title\n\"a\";b;0,5\n", ",a,b\na,0,1\nb,1,0\n", "0 1 0\n1 0 1\n0 1 0\n", "% asym\n1 2 {}\n", "from,to,type\na,b,directed\n", "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n"}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) {
		g, err := formats.ReadGraph(t.Context(), "-", opts)
		if err != nil {
			return "", err
		}
		for _, l := range g.Links {
			if g.Names.At(int(l.Source)) == "" || g.Names.At(int(l.Target)) == "" || g.Weights != nil && len(g.Weights) != len(g.Links) {
				t.Fatalf("malformed: %+v", g)
			}
		}
		return fmt.Sprint(g.Names.Len(), g.Links, g.Weights, g.Directed), nil
	})
}
