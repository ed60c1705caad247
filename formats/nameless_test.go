package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

func TestRowsWithoutNamesGoByNumber(t *testing.T) {
	table, err := formats.ReadStatesFrom(t.Context(), strings.NewReader("10\n20\n30\n"), formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		nodes    string
		from, to int
		want     string
	}{
		{"2 0 1", 0, 3, "[30 10 20]"},
		{"3 1 2", 0, 3, "[30 10 20]"},
		{"10 9 100", 0, 3, "[20 10 30]"},
		{"3 1 2", 0, 1, "[30]"},
		{"a 7 5 6", 1, 4, "[30 10 20]"},
		{"2 0", 0, 2, "[30 10]"},
		{"2 3", 0, 2, "[20 30]"},
		{"1 2", 0, 2, "do not show which is whose"},
		{"0 3", 0, 2, "do not show which is whose"},
		{"1 2 3 4", 0, 4, "3 of them for 4 nodes"},
		{"a b c", 0, 3, `node "a" has no number`},
	} {
		graph := &model.Graph{Names: new(model.Names)}
		for name := range strings.FieldsSeq(c.nodes) {
			graph.Names.Add(name)
		}
		network, _ := graph.Network(nil)
		rows, err := table.Select(network, c.from, c.to)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(rows.RawMatrix().Data)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("nodes %s give %s, want %s", c.nodes, got, c.want)
		}
	}
}
