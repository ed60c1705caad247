package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestLongLineIsRefusedWhereverItStands(t *testing.T) {
	long, rows := strings.Repeat("x", 16<<20+1), strings.Repeat("a,b\n", 100)
	const market = "%%MatrixMarket matrix coordinate real general\n"
	for i, c := range []struct{ before, after, want string }{
		{"", "\n" + rows, ":1:"},
		{"source,target\na,", "\n" + rows, ":2:"},
		{"source,target\n" + rows + "a,", "\n" + rows, ":102:"},
		{"source,target\n" + rows + "a,", "", ":102:"},
		{"source,target\n" + rows + "# ", "\n" + rows, ":102:"},
		{market + "%", "\n2 2 1\n1 2 1\n", ":2:"},
		{market + "2 2 1\n%", "\n1 2 1\n", ":3:"},
	} {
		_, err := formatstest.GraphFromText(t.Context(), c.before+long+c.after)
		if got := fmt.Sprint(err); !strings.Contains(got, c.want) || !strings.Contains(got, "16 MiB") {
			t.Errorf("case %d: %.200s", i, got)
		}
	}
	if _, err := formats.ReadNames(t.Context(), "-", formatstest.Piped("a\n"+long+"\n")); !strings.Contains(fmt.Sprint(err), "16 MiB") {
		t.Errorf("names: %v", err)
	}
	if _, err := formatstest.GraphFromText(t.Context(), "source,target\n"+rows+"a,"+long[3:]+"\n"); err != nil {
		t.Errorf("a line of just 16 MiB: %.200s", err)
	}
}

func TestRepeatedLinksAreMergedWithTheirMeaning(t *testing.T) {
	const repeats = 400_000
	text := "source,target,weight\n" + strings.Repeat("a,s,1\ns,a,1\ns,t,0.5\n", repeats) + "t,s,2\n"
	graph, err := formatstest.GraphFromText(t.Context(), text)
	formatstest.Must(t, err)
	if len(graph.Links) > repeats {
		t.Errorf("%d links are held", len(graph.Links))
	}
	network, err := graph.Network([]string{"a"})
	formatstest.Must(t, err)
	weights, err := graph.WeightsOn(network)
	formatstest.Must(t, err)
	if got := fmt.Sprint(weights.LinkWeights(0), weights.LinkWeights(1)); got != "[400000 200002] [200002]" {
		t.Errorf("the weights are %s", got)
	}
}

func TestRepeatedWeightsAreRestatedNotAdded(t *testing.T) {
	const header, row = "source,target,weight\n", "a,s,0.5\n"
	rows := strings.Repeat(row, 1_100_000)
	weights, _, err := formats.ReadDesign(t.Context(), "-", "", formatstest.Piped(header+rows))
	formatstest.Must(t, err)
	if got := weights.LinkWeights(0)[0]; got != 0.5 {
		t.Errorf("the weight is %g", got)
	}
	_, _, err = formats.ReadDesign(t.Context(), "-", "", formatstest.Piped(header+row+"a,s,2\n"+rows))
	if !strings.Contains(fmt.Sprint(err), "listed twice") {
		t.Errorf("two weights for a link: %v", err)
	}
}

func TestMergedFirstRowIsNoHeader(t *testing.T) {
	_, err := formatstest.GraphFromText(t.Context(), strings.Repeat("p,q\n", 300)+strings.Repeat("r,s\ns,t\n", 600_000))
	formatstest.Must(t, err)
}
