package problems_test

import (
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestTotalsAreNoNodes(t *testing.T) {
	const graph, target = formatstest.SmallGraph, formatstest.SmallTarget
	formatstest.WantAlike(t, graph, target, map[string][2]string{
		"sums of a target":   {"", target + "Total,4,6\n"},
		"rounded":            {"", target + "SUM:,4.01,6\n,,\n"},
		"with a gap":         {"", target + "Total,,6\n"},
		"row and column":     {"", "node,a,b,Total\nt,1,2,3\ns,3,4,7\nGrand Total,4,6,10\n"},
		"a count of links":   {graph + "Total,3\n", ""},
		"a sum of weights":   {"source,target,weight\na,s,1\ns,t,2\nb,t,3\nTotal,,6\n", ""},
		"adjacency":          {",a,b,s,t\na,0,0,1,0\nb,0,0,0,1\ns,1,0,0,1\nt,0,1,1,0\nTotal,1,1,2,2\n", ""},
		"adjacency, margins": {",a,b,s,t,Total\na,0,0,1,0,1\nb,0,0,0,1,1\ns,1,0,0,1,2\nt,0,1,1,0,2\nTotal,1,1,2,2,6\n", ""},
	})
	for text, want := range map[string]string{
		graph + "Total,3\n":                   "a s t b |",
		graph + "Total,t\n":                   "a s t b Total |",
		"from,to\n1,2\n2,3\n3,4\nTotal,9\n":   "1 2 3 4 |",
		"from,to\n1,2\n2,3\n3,4\nTotal,3\n":   "1 2 3 4 Total |",
		"from,to\nTotal,2\n2,3\n3,4\nsum,3\n": "Total 2 3 4 sum |",
	} {
		if got := formatstest.Sketch(formatstest.GraphFromText(t.Context(), text)); !strings.HasPrefix(got, want) {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestALinkedSensorMayHoldATotal(t *testing.T) {
	problem, err := formatstest.Save(t, formatstest.SmallGraph+"t,Total\n", formatstest.SmallTarget+"Total,4,6\n").Read(t.Context())
	if err != nil || problem.Sensors() != 3 {
		t.Error(problem, err)
	}
}

func TestTotalsOfCoordinates(t *testing.T) {
	for text, nodes := range map[string]int{
		"node,x,y\na,1,2\nb,3,4\nTotal,4,6\n":            2,
		"node,x,y\na,1,2\nb,3,4\nTotal,9,9\n":            3,
		"node,lat,lon\na,60,2\nb,61,4\nTotal,121,6\n":    2,
		"node,x,y,watts\na,1,2,5\nb,3,4,5\nTotal,,,10\n": 2,
	} {
		opts, warned := formatstest.Piped(text), ""
		opts.Warn = func(message string) { warned += message }
		table, err := formats.ReadCoordinates(t.Context(), "-", opts)
		if err != nil || table.Names.Len() != nodes || !strings.Contains(warned, "total") && !strings.Contains(warned, "Total") {
			t.Errorf("%q gives %v, %v and the warning %q", text, table, err, warned)
		}
	}
}
