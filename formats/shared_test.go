package formats_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/testdata/cases"
)

// TestPublicData holds each file to the counts in its description.
func TestPublicData(t *testing.T) {
	index := cases.Shared(t, "data/SOURCES.tsv")
	file, err := os.Open(index)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		t.Run(record[0], func(t *testing.T) {
			checkPublicFile(t, filepath.Join(filepath.Dir(index), record[0]), record[len(record)-1])
		})
	}
}

func checkPublicFile(t *testing.T, path, description string) {
	find := func(pattern string) []string { return regexp.MustCompile(pattern).FindStringSubmatch(description) }
	if name := find(`complex`); name != nil {
		if _, err := formats.ReadGraph(t.Context(), path, formats.Options{}); err == nil || !strings.Contains(strings.TrimPrefix(err.Error(), path), name[0]) {
			t.Errorf("not refused as %s: %v", name[0], err)
		}
		return
	}
	checks := 0
	same := func(got string, want ...string) {
		checks++
		if got != strings.Join(want, " ") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if counts := find(`(\d+) nodes, \d+ records, (\d+) distinct undirected.* (\d+) component`); counts != nil {
		// A bare CSV cannot say that it is directed.
		same(countGraph(t, path), append(counts[1:], fmt.Sprint(find(`^(SNAP |KONECT )directed|^directed DOT`) != nil))...)
	}
	if counts := find(`^MATPOWER case: (\d+) nodes, .* (\d+) generator buses`); counts != nil {
		g, err := formats.ReadGraph(t.Context(), path, formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		same(fmt.Sprint(g.Names.Len(), len(g.Anchors)), counts[1:]...)
	}
	if shape := find(`; (\d+)x(\d+);`); shape != nil {
		m, err := formats.ReadMatrix(t.Context(), path, formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		same(fmt.Sprint(m.Dims()), shape[1:]...)
	}
	if rows := find(`(\d+) (?:data )?rows`); rows != nil && filepath.Ext(path) == ".edges" {
		g, err := formats.ReadGraph(t.Context(), path, formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		same(fmt.Sprint(len(g.Links)), rows[1])
	} else if rows != nil {
		table, err := formats.ReadCoordinates(t.Context(), path, formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		same(fmt.Sprint(table.Values.Dims()), rows[1], map[bool]string{true: "3", false: "2"}[find(`x,y,z`) != nil])
	}
	if counts := find(`between (\d+) radios`); counts != nil {
		nodes, _, _ := strings.Cut(countGraph(t, path), " ")
		same(nodes, counts[1])
	}
	if checks == 0 {
		t.Errorf("no counts in %q", description)
	}
}

// countGraph gives nodes, distinct undirected links without loops, components and direction.
func countGraph(t *testing.T, path string) string {
	g, err := formats.ReadGraph(t.Context(), path, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plain := simple.NewUndirectedGraph()
	for node := range g.Names.Len() {
		plain.AddNode(simple.Node(node))
	}
	for _, l := range g.Links {
		if l.Source != l.Target {
			plain.SetEdge(simple.Edge{F: simple.Node(l.Source), T: simple.Node(l.Target)})
		}
	}
	return fmt.Sprint(g.Names.Len(), plain.Edges().Len(), len(topo.ConnectedComponents(plain)), g.Directed)
}
