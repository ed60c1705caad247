package formats_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// nameKinds have every length around those that the readers and writers copy as words.
// The long ones differ only in the middle.
var nameKinds = map[string]func(node int) string{
	"short":  func(node int) string { return fmt.Sprint("n", node) },
	"mixed":  func(node int) string { return fmt.Sprint(strings.Repeat("n", 1+node%20), node) },
	"long":   func(node int) string { return fmt.Sprint("substation_", node, "_transformer") },
	"quoted": func(node int) string { return fmt.Sprint(strings.Repeat("n", node%20), ",", node) },
}

func TestLongListsOfWeightsSurviveARoundTrip(t *testing.T) {
	const nodes, anchors = 3000, 2
	for kind, name := range nameKinds {
		r, names := rand.New(rand.NewPCG(5, 6)), new(model.Names)
		var links []model.Link
		for node := range nodes {
			names.Add(name(node))
			for range 4 {
				links = append(links, model.Link{Source: int32(max(node-r.IntN(50), 0)), Target: int32(node)})
			}
		}
		network, err := model.NewNetwork(names, anchors, links, true)
		if err != nil {
			t.Fatal(err)
		}
		weights := model.NewWeights(network)
		for i := range network.Sensors() {
			weights.SelfWeights()[i] = r.Float64()
			for at := range weights.LinkWeights(i) {
				weights.LinkWeights(i)[at] = r.NormFloat64()
			}
		}
		var text bytes.Buffer
		if err := formats.WriteWeights(t.Context(), &text, weights, formats.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(t.TempDir(), "weights.csv")
		if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
		graph, err := formats.ReadGraph(t.Context(), path, formats.Options{Directed: true})
		if err != nil {
			t.Fatal(err)
		}
		records, err := csv.NewReader(&text).ReadAll()
		if want := network.Links() + network.Sensors(); err != nil || len(records) != 1+want || len(graph.Links) != want {
			t.Fatalf("%s: of %d weights, %d rows were written and %d read: %v", kind, want, len(records), len(graph.Links), err)
		}
		for i, link := range graph.Links {
			source, target, record := graph.Names.At(int(link.Source)), graph.Names.At(int(link.Target)), records[1+i]
			weight := weights.Weight(source, target)
			if source != record[0] || target != record[1] || strconv.FormatFloat(weight, 'g', -1, 64) != record[2] || graph.Weights[i] != weight {
				t.Fatalf("%s: the row %q was read as %s, %s, %v, whose weight is %v", kind, record, source, target, graph.Weights[i], weight)
			}
		}
	}
}

func TestAFaultAmongPlainRowsIsReportedOnItsLine(t *testing.T) {
	const sensors, faulty = 20_000, 12_345
	for _, c := range []struct{ file, row, want string }{
		{"graph.csv", "a,stranger", `node "stranger" has no row`},
		{"target.csv", "odd,0.5x", "not a number"},
		{"target.csv", "s7,0.5", `"s7" is listed twice`},
	} {
		dir := t.TempDir()
		for file, form := range map[string][2]string{"graph.csv": {"source,target", "a,s%d"}, "target.csv": {"node,a", "s%d,0.25"}} {
			lines := []string{form[0]}
			for i := range sensors {
				if file == c.file && len(lines)+1 == faulty {
					lines = append(lines, c.row)
				}
				lines = append(lines, fmt.Sprintf(form[1], i))
			}
			if err := os.WriteFile(filepath.Join(dir, file), []byte(strings.Join(lines, "\n")), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		_, err := formats.ReadProblem(t.Context(), filepath.Join(dir, "graph.csv"), filepath.Join(dir, "target.csv"), formats.Options{})
		if err == nil || !strings.Contains(err.Error(), fmt.Sprintf("%s:%d:", c.file, faulty)) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("the row %q gives %v", c.row, err)
		}
	}
}
