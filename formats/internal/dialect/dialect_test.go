package dialect

import (
	"math"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
)

func TestAPhaseShiftersTapIsComplex(t *testing.T) {
	header := []string{"hv_bus", "lv_bus", "sn_mva", "vk_percent", "tap_pos", "tap_neutral", "tap_step_percent", "tap_step_degree"}
	branch := findBranchColumns(header)
	// Five steps of 15% at a right angle make the tap |1 + 0.75i| = 1.25.
	if got := branch.Susceptance([]string{"1", "2", "100", "10", "5", "0", "15", "90"}, tables.NumberStyle{}); math.Abs(got-8) > 1e-12 {
		t.Errorf("the weight is %v, want 100/(10·1.25)", got)
	}
}

func TestAGuessChangesNothingAndSaysNothing(t *testing.T) {
	const text = "A title\n\n0,a,b\n1,b,c\n2,c,d\n3,d,b\n"
	opts := input.Options{Warn: func(m hint.Message) { t.Errorf("the guess warned: %v", m) }}
	source, err := input.Open(t.Context(), input.Origin{Name: "links", IsStream: true, Stream: strings.NewReader(text)}, opts)
	if err != nil {
		t.Fatal(err)
	}
	table, err := tables.New(source)
	if err != nil {
		t.Fatal(err)
	}
	rows := len(table.Sample)
	d, err := OfGraph(table, Request{})
	if err != nil || d.Layout != EdgeList || d.From != 1 || d.To != 2 || len(d.Doubts) != 1 || len(table.Sample) != rows {
		t.Errorf("got %+v with the doubts %v and the error %v", d.Edges, d.Doubts, err)
	}
}
