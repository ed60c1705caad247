package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// spellGraph lists the links by name, with their weights.
func spellGraph(t *testing.T, text string, opts Options) string {
	opts.Stdin = strings.NewReader(text)
	g, err := ReadGraph(t.Context(), "-", opts)
	if err != nil {
		return err.Error()
	}
	var links []string
	for i, l := range g.Links {
		if links = append(links, g.Names.At(int(l.Source))+">"+g.Names.At(int(l.Target))); g.Weights != nil {
			links[i] += fmt.Sprint("=", g.Weights[i])
		}
	}
	slices.Sort(links)
	return strings.Join(links, " ")
}

func TestGraphsThatResembleOthers(t *testing.T) {
	const path, margins = "1>2=1 2>1=1 2>3=1 3>2=1", "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n"
	for text, want := range map[string]string{
		"source,target\n1,2,5\n2,3,5\n":             "stdin:2: the table has 2 columns, but this row has 3",
		"from\tto\n1\t2\t5\n1\t3\t5\n":              "stdin:2: the table has 2 columns, but this row has 3",
		"a b\nb c 1\nc d 1\n":                       "stdin:2: the table has 2 columns, but this row has 3",
		",b\nb,c\n":                                 "stdin:1: a node's name is empty",
		",b,1\nb,c,1\n":                             "stdin:1: a node's name is empty",
		"a,b\nfrom,to\nb,c\n":                       "a>b b>c from>to",
		"0,1\na,b\nb,c\n":                           "a>b b>c",
		"id,one,other\n1,5,6\n2,6,7\n":              "5>6 6>7",
		"a b 0,5\nb c 1,5\n":                        "a>b=0.5 b>c=1.5",
		"a b {'x': 1, 'weight': np.float64(2.5)}\n": "a>b=2.5",
		"1,2,3\n0,1,0\n1,0,1\n0,1,0\n":              path,
		",1,2,3\n1,False,True,False\n2,True,False,True\n3,False,True,False\n": path,
		",source,target,m\nsource,0,0,1\ntarget,0,0,0\nm,0,2,0\n":             "m>source=1 target>m=2",
		"a,0,1,0\nb,1,0,1\nc,0,1,0\n":                                         "whose columns have no names",
		"0.0 x 1.0 0.0 0.0\n" + strings.Repeat("1.0 0.0 0.0 0.0 0.0\n", 4):    `stdin:1: the value in column 2 is "x"`,
		margins: "settle it with --layout adjacency and --header",
		"a,b\n" + strings.Repeat(",", 1<<20) + "c\n": "stdin:2: the row has more than",
	} {
		if got := spellGraph(t, text, Options{}); got != want && !(strings.HasPrefix(got, "stdin") && strings.Contains(got, want)) {
			t.Errorf("%.80q: got %s, want %s", text, got, want)
		}
	}
	if got := spellGraph(t, margins, Options{Layout: Adjacency, Header: WithHeader}); got != path {
		t.Errorf("with margins: %s", got)
	}
}

func TestTargetsThatResembleOthers(t *testing.T) {
	wantAlike(t, "source,target\n1,3\n3,4\n2,4\n", "node,1,2\n3,0.5,0.25\n4,1.5,2\n", map[string][2]string{
		"savetxt's header": {"", "# 2 1\n0.25 0.5\n2 1.5\n"},
		"database id":      {"", "id,node,1,2\n1,3,0.5,0.25\n2,4,1.5,2\n"},
		"R, twice":         {"", `"","X","node","1","2"` + "\n1,1,3,0.5,0.25\n2,2,4,1.5,2\n"},
		"titles":           {"", "Site, north\nMay, 2020\nnode;1;2\n3;0,5;0,25\n4;1,5;2\n"},
		"spaces, commas":   {"", "node 1 2\n3 0,5 0,25\n4 1,5 2\n"},
	})
	wantAlike(t, "source,target\nid,s\ns,node\nb,node\n", "node,id,b\ns,1,2\nnode,3,4\n", map[string][2]string{
		"empty corner": {"", ",id,b\ns,1,2\nnode,3,4\n"},
		"other corner": {"", "room,id,b\ns,1,2\nnode,3,4\n"},
	})
}

func TestBadFirstRowIsReported(t *testing.T) {
	const numbered = "1 3\n3 4\n2 4\n4 5\n"
	for bad, cause := range map[string]string{"NaN": "not a finite", "-Inf": "not a finite", "NA": "not a number", "": "empty", "#DIV/0!": "not a number"} {
		for _, c := range [][3]string{
			{smallGraph, "node,a,b\ns,?,2\nt,3,4\n", "2"}, {smallGraph, "Room;a;b\ns;1;?\nt;3;4\n", "2"}, {smallGraph, ",a,b\ns,?,?\nt,3,4\n", "2"},
			{smallGraph, "s,1,?\nt,3,4\n", "1"}, {numbered, ",1,2\n3,?,2\n4,3,4\n5,1,1\n", "2"}, {numbered, "0.5,?\n0.3,4\n1.5,1\n", "1"},
		} {
			target := strings.ReplaceAll(c[1], "?", bad)
			_, err := save(t, c[0], target).read(t.Context())
			if got := fmt.Sprint(err); !strings.Contains(got, "target:"+c[2]+": the value") || !strings.Contains(got, cause) {
				t.Errorf("%q: %v", target, err)
			}
		}
	}
	for _, target := range []string{"node,a,b\ns,1,2,3\nt,1,2,3\n", "s,1\nt,1,2\nu,1,2\n"} {
		if _, err := save(t, smallGraph+"t,u\n", target).read(t.Context()); !strings.Contains(fmt.Sprint(err), "but this row has") {
			t.Errorf("%q: %v", target, err)
		}
	}
}

func TestGuessesAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"a\nb,c\nc,d\nd,b\n": `stdin:1: "a" was taken for a title`, "Survey\nsource,target\na,b\n": "",
		"k,p,q\n7,1,2\n9,2,3\n": "has no source and target", "0,a,b\n1,b,c\n": `"b" was ignored`,
		"%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n": "both sides",
	} {
		var got string
		spellGraph(t, text, Options{Warn: func(warning string) { got += warning }})
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: warned %q, want %q", text, got, want)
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
		opts := piped(text)
		opts.Warn = func(warning string) { warned += warning }
		if _, _, err := ReadDesign(t.Context(), "-", "", opts); !strings.Contains(fmt.Sprint(warned, err), want) {
			t.Errorf("%.60q: %v, warned %q", text, err, warned)
		}
	}
}

func TestSparseTargetCannotClaimMuchMemory(t *testing.T) {
	_, err := save(t, smallGraph, "%%MatrixMarket matrix coordinate real general\n8000 8000 0\n").read(t.Context())
	if !strings.Contains(fmt.Sprint(err), "beyond the limits") {
		t.Error(err)
	}
}
