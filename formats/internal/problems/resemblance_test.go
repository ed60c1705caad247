package problems_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestTargetsThatResembleOthers(t *testing.T) {
	formatstest.WantAlike(t, "source,target\n1,3\n3,4\n2,4\n", "node,1,2\n3,0.5,0.25\n4,1.5,2\n", map[string][2]string{
		"savetxt's header": {"", "# 2 1\n0.25 0.5\n2 1.5\n"},
		"database id":      {"", "id,node,1,2\n1,3,0.5,0.25\n2,4,1.5,2\n"},
		"R, twice":         {"", `"","X","node","1","2"` + "\n1,1,3,0.5,0.25\n2,2,4,1.5,2\n"},
		"titles":           {"", "Site, north\nMay, 2020\nnode;1;2\n3;0,5;0,25\n4;1,5;2\n"},
		"spaces, commas":   {"", "node 1 2\n3 0,5 0,25\n4 1,5 2\n"},
	})
	formatstest.WantAlike(t, "source,target\nid,s\ns,node\nb,node\n", "node,id,b\ns,1,2\nnode,3,4\n", map[string][2]string{
		"empty corner": {"", ",id,b\ns,1,2\nnode,3,4\n"},
		"other corner": {"", "room,id,b\ns,1,2\nnode,3,4\n"},
	})
}

func TestBadFirstRowIsReported(t *testing.T) {
	const numbered = "1 3\n3 4\n2 4\n4 5\n"
	for bad, cause := range map[string]string{"NaN": "not a finite", "-Inf": "not a finite", "NA": "not a number", "": "empty", "#DIV/0!": "not a number"} {
		for _, c := range [][3]string{
			{formatstest.SmallGraph, "node,a,b\ns,?,2\nt,3,4\n", "2"}, {formatstest.SmallGraph, "Room;a;b\ns;1;?\nt;3;4\n", "2"}, {formatstest.SmallGraph, ",a,b\ns,?,?\nt,3,4\n", "2"},
			{formatstest.SmallGraph, "s,1,?\nt,3,4\n", "1"}, {numbered, ",1,2\n3,?,2\n4,3,4\n5,1,1\n", "2"}, {numbered, "0.5,?\n0.3,4\n1.5,1\n", "1"},
		} {
			target := strings.ReplaceAll(c[1], "?", bad)
			_, err := formatstest.Save(t, c[0], target).Read(t.Context())
			if got := fmt.Sprint(err); !strings.Contains(got, "target:"+c[2]+": the value") || !strings.Contains(got, cause) {
				t.Errorf("%q: %v", target, err)
			}
		}
	}
	for _, target := range []string{"node,a,b\ns,1,2,3\nt,1,2,3\n", "s,1\nt,1,2\nu,1,2\n"} {
		if _, err := formatstest.Save(t, formatstest.SmallGraph+"t,u\n", target).Read(t.Context()); !strings.Contains(fmt.Sprint(err), "but this row has") {
			t.Errorf("%q: %v", target, err)
		}
	}
}

func TestFaultyWeights(t *testing.T) {
	for text, want := range map[string]string{
		"source,target,weight\na,s,0\na,s,1\n": "listed twice, as 0 and as 1",
		"source,target,weight\na,s,1\nS,t,1\n": "only in case or spacing",
		"target,weight\ns,0.5\nt,0.25\n":       "lacks a source or a target",
		strings.Repeat("a,", 1<<20) + "\n":     "stdin:1: the row has more than",
	} {
		var warned string
		opts := formatstest.Piped(text)
		opts.Warn = func(warning string) { warned += warning }
		if _, _, err := formats.ReadDesign(t.Context(), "-", "", opts); !strings.Contains(fmt.Sprint(warned, err), want) {
			t.Errorf("%.60q: %v, warned %q", text, err, warned)
		}
	}
}

func TestSparseTargetCannotClaimMoreNodesThanTheGraphHas(t *testing.T) {
	_, err := formatstest.Save(t, formatstest.SmallGraph, "%%MatrixMarket matrix coordinate real general\n8000 8000 0\n").Read(t.Context())
	if !strings.Contains(fmt.Sprint(err), "needs a graph of 16000 nodes") {
		t.Error(err)
	}
}

func TestDirectedLinksAndLoneSensors(t *testing.T) {
	files := formatstest.Save(t, "source,target\ns,t\n", formatstest.SmallTarget)
	var warnings []string
	files.Options = formats.Options{Directed: true, Anchors: []string{"b", "a"}, Warn: func(w string) { warnings = append(warnings, w) }}
	problem, err := files.Read(t.Context())
	formatstest.Must(t, err)
	if problem.Links() != 1 || len(warnings) != 2 || !strings.Contains(warnings[0], `"s"`) || !strings.Contains(warnings[1], "no anchor") {
		t.Errorf("%d links, warnings %q", problem.Links(), warnings)
	}
}
