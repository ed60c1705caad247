package graphs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats/internal/input"
)

var dotCases = [][2]string{
	{"/* c */\n# 1\nGraph G { // c\n a -- b -- c; a -- a\n d; rankdir=LR }", "a b c d | a-b b-c a-a"},
	{"digraph{a:p:n->{b c}->subgraph s{d}}", "a b c d | a>b a>c b>d c>d"},
	{"digraph{subgraph s{a {b}} x->subgraph s{} y,z->x}", "a b x y z | x>a x>b y>x z>x"},
	{`graph{"a\"" + " b" -- <<i>c</i>> -- "d\` + "\r\n" + `e" -- "f\\" -- "node"}`, `a" b <i>c</i> de f\\ node | a" b-<i>c</i> <i>c</i>-de de-f\\ f\\-node`},
	{"graph{007--7 -1.5--caf\xe9}", "007 7 -1.5 café | 007-7 -1.5-café"},
	{`digraph{a->b[dir=both,weight=2] b->c[dir=back][label="]"] c->a[dir=none;weight="1e-3"]}`, "a b c | a>b:2 c>b:1 c>a:0.001 b>a:2 a>c:0.001"},
	{"graph{node[weight=9] edge[weight=2] {edge[weight=3] a--b} b--c}", "a b c | a-b:3 b-c:2"},
	{"strict graph{a--b[weight=2] b--a[weight=5] a--b}", "a b | a-b:5"},
	{`digraph{edge[dir=back,weight=5] a->b[dir="",weight=""] c->b {edge[dir=""] c->d}}`, "a b c d | a>b:1 b>c:5 c>d:5"},
	{`strict graph{a--b[weight=2] a--b[weight=""] b--c[weight=3]}`, "a b c | a-b:1 b-c:3"},
	{"strict digraph{a->b b->a a->b}", "a b | a>b b>a"},
	{"graph{\na->b}", "stdin:2: a graph joins"},
	{"graph{\na--\n}", "stdin:3: DOT needs a name"},
	{"graph{a--b\n", "stdin:2: DOT needs }"},
	{"graph{a\n\"b\n\n}", "stdin:2: the quote is never closed"},
	{"graph{a\n/*\n\n}", "stdin:2: the comment is never closed"},
	{"graph{\nn-1 -- b}", `stdin:2: "n-1" has a hyphen`},
	{"graph{a}\ngraph{b}", "stdin:2: a second graph"},
	{"digraph{\na->b[dir=up]\n}", "stdin:2: dir is"},
	{"graph" + strings.Repeat("{", 300), "stdin:1: the nesting"},
}

func TestDOT(t *testing.T) {
	var many strings.Builder
	for i := range 5000 {
		fmt.Fprint(&many, i, " ")
	}
	wantSketches(t, append([][2]string{
		{"graph{{" + many.String() + "}--{" + many.String() + "}}", "stdin:1: the subgraphs stand for"},
		{"graph{a " + strings.Repeat("a", 2*input.MaxRowBytes), "stdin:1: a name, tag or comment is longer"},
	}, dotCases...))
}

func FuzzDOT(f *testing.F) { fuzzGraphs(f, dotCases) }
