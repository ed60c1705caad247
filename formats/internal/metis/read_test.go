package metis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func cycle(n int) string {
	text := fmt.Appendln(nil, n, n)
	for i := range n {
		text = fmt.Appendln(text, (i+n-1)%n+1, (i+1)%n+1)
	}
	return string(text)
}

var cases = [][2]string{
	{"5 5\n2 3\n1 3\n1 2 4\n3 5\n4\n", "1 2 3 4 5 | 1-2 1-3 2-3 3-4 4-5"},
	{cycle(4), "1 2 3 4 | 1-2 1-4 2-3 3-4"},
	{"% a\r\n3 2 011\r\n5 2 7\r\n% b\r\n5 3 0.5 1 7\r\n5 2 0.5\r\n\r\n", "1 2 3 | 1-2:7 2-3:0.5"},
	{"5 2\n\n3\n2 4\n3\n\n", "1 2 3 4 5 | 2-3 3-4"},
	{"5 2\n2\n1 3\n2", "1 2 3 4 5 | 1-2 2-3"},
	{"400000000 2\n2\n1 3\n2", "stdin: the file ends after 3 of its 400000000 nodes"},
	{"3 2 1\n2 7\n1 6 3 8\n2 8\n", "stdin:3: the link between 1 and 2 has the weights 7 and 6"},
	{"5 5\n2 3\n1 3\n1 2 4\n3 5\n3\n", "stdin:6: node 5 lists 3, but is not listed by it"},
	{strings.TrimSuffix(cycle(20), "19 1\n"), "stdin: the file ends after 19 of its 20 nodes"},
	{strings.Replace(cycle(20), "18 20\n", "18 21\n", 1), `stdin:20: the neighbour "21" is not`},
	{strings.Replace(cycle(20), "19 1\n", "19\n", 1), "stdin: node 1 lists 20, but"},
	{cycle(20) + "1 2\n", "stdin:22: there are more lines"},
}

func TestRead(t *testing.T) { formatstest.WantSketches(t, cases) }

func FuzzRead(f *testing.F) { formatstest.FuzzGraphs(f, cases) }

func TestDirectedKeepsBothWays(t *testing.T) {
	g, err := formats.ReadGraphFrom(t.Context(), strings.NewReader("3 2 1\n2 7\n1 7 3 8\n2 8\n"), formats.Options{Directed: true})
	if got := formatstest.Sketch(g, err); got != "1 2 3 | 1>2:7 2>3:8 2>1:7 3>2:8" {
		t.Error(got)
	}
}

func TestEveryFormatCode(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, code := range []string{"000", "001", "010", "011", "100", "101", "110", "111"} {
		for _, n := range []int{12, 15_000} { // within the first block, and beyond it
			nodeWeights := int(code[1]-'0') * (1 + random.IntN(3))
			lines := slices.Repeat([]string{strings.Repeat("4 ", int(code[0]-'0')+nodeWeights)}, n)
			var want []string
			for range 2 * n {
				a, weight := random.IntN(n-1), 1+random.IntN(9)
				b := a + 1 + random.IntN(n-1-a)
				link, after := fmt.Sprint(a+1, "-", b+1), ""
				if code[2] == '1' {
					link, after = fmt.Sprint(link, ":", weight), fmt.Sprint(weight)
				}
				lines[a] += fmt.Sprintf("%d %s ", b+1, after)
				lines[b] += fmt.Sprintf("%d %s ", a+1, after)
				want = append(want, link)
			}
			text := fmt.Sprintln(n, 2*n, code, nodeWeights) + strings.Join(lines, "\n") + "\n"
			nodes, links, _ := strings.Cut(formatstest.Sketch(formatstest.GraphFromText(t.Context(), text)), "|")
			got := strings.Fields(links)
			slices.Sort(got)
			slices.Sort(want)
			if len(strings.Fields(nodes)) != n || !slices.Equal(got, want) {
				t.Errorf("fmt %s with %d nodes: %.200s | %.200s", code, n, nodes, links)
			}
		}
	}
}

func TestALayoutSettlesWhatMayBeATable(t *testing.T) {
	for text, links := range map[string]int{cycle(5): 6, cycle(20) + "1 2\n": 22, "5 5\n2 3\n1 3\n1 2 4\n3 5\n4\n": 5} {
		g, err := formats.ReadGraphFrom(t.Context(), strings.NewReader(text), formats.Options{Layout: formats.EdgeList})
		if err != nil || len(g.Links) != links {
			t.Errorf("%q gives %s", text, formatstest.Sketch(g, err))
		}
	}
}
