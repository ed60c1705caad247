package graphs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
)

// spellGraph lists the links by name, with their weights.
func spellGraph(t *testing.T, text string, opts formats.Options) string {
	opts.Stdin = strings.NewReader(text)
	g, err := formats.ReadGraph(t.Context(), "-", opts)
	if err != nil {
		return err.Error()
	}
	var links []string
	for i, l := range g.Links {
		links = append(links, g.Names.At(int(l.Source))+">"+g.Names.At(int(l.Target)))
		if g.Weights != nil {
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
		margins: "settle it with Options.Layout = Adjacency and Options.Header",
		"a,b\n" + strings.Repeat(",", 1<<20) + "c\n": "stdin:2: the row has more than",
	} {
		if got := spellGraph(t, text, formats.Options{}); got != want && !(strings.HasPrefix(got, "stdin") && strings.Contains(got, want)) {
			t.Errorf("%.80q: got %s, want %s", text, got, want)
		}
	}
	if got := spellGraph(t, margins, formats.Options{Layout: formats.Adjacency, Header: formats.WithHeader}); got != path {
		t.Errorf("with margins: %s", got)
	}
}

func TestGuessesAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"a\nb,c\nc,d\nd,b\n": `stdin:1: "a" was taken for a title`, "Survey\nsource,target\na,b\n": "",
		"k,p,q\n7,1,2\n9,2,3\n": "has no source and target", "7,a,b\n9,b,c\n": `"b" was ignored`,
		"%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n": "both sides",
	} {
		var got string
		spellGraph(t, text, formats.Options{Warn: func(warning string) { got += warning }})
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: warned %q, want %q", text, got, want)
		}
	}
}
