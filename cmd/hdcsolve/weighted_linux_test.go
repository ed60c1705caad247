package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hdc/hdc/testdata/cases"
)

// meshFolder is where Debian's libmetis-doc keeps its meshes.
const meshFolder = "/usr/share/doc/libmetis-dev/examples/graphs"

// BenchmarkWeightedOverPlain times the weighted norm's default goal against the plain
// norm at one ε, on harmonic targets.
func BenchmarkWeightedOverPlain(b *testing.B) {
	for _, mesh := range []struct {
		name string
		runs int
	}{{"4elt", 11}, {"copter2", 3}, {"mdual", 3}} {
		b.Run(mesh.name, func(b *testing.B) {
			path := filepath.Join(meshFolder, mesh.name+".graph")
			newProcessRunner(b).weightedOverPlain(mesh.runs, path, "--anchors", spreadAnchors(b, path, 8))
		})
	}
	b.Run("case9241pegase", func(b *testing.B) {
		newProcessRunner(b).weightedOverPlain(3, cases.Shared(b, "data/power/case9241pegase.m"))
	})
	b.Run("case9241pegase-unweighted", func(b *testing.B) {
		newProcessRunner(b).weightedOverPlain(3, cases.Shared(b, "data/power/case9241pegase.m"), "--unweighted")
	})
}

// spreadAnchors names nodes of a METIS graph at even steps.
func spreadAnchors(b *testing.B, path string, count int) string {
	text, err := os.ReadFile(path)
	if err != nil {
		b.Skipf("libmetis-doc is not installed: %v", err)
	}
	var nodes int
	if _, err := fmt.Sscan(string(text), &nodes); err != nil {
		b.Fatal(err)
	}
	names := make([]string, count)
	for k := range names {
		names[k] = strconv.Itoa(1 + k*nodes/count)
	}
	return strings.Join(names, ",")
}

func (w processRunner) weightedOverPlain(runs int, graph string, targetFlags ...string) {
	w.run(w.program(), append([]string{"target", "harmonic", "--graph", graph, "--out", "target.csv"}, targetFlags...)...)
	solve := []string{w.program(), "solve", "--graph", graph, "--target", "target.csv", "--out", "weights.csv"}
	for w.Loop() {
		costs := w.alternate(runs, slices.Concat(solve, []string{"--epsilon", "0.9"}), slices.Concat(solve, []string{"--norm", "weighted"}))
		plain, weighted := costs[0], costs[1]
		w.ReportMetric(plain.seconds, "plain-s")
		w.ReportMetric(weighted.seconds, "weighted-s")
		w.ReportMetric(weighted.seconds/plain.seconds, "ratio")
		w.ReportMetric(weighted.cpuSeconds/plain.cpuSeconds, "cpu-ratio")
	}
}
