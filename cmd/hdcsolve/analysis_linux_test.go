package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func BenchmarkAnalyzeAgainstBaseline(b *testing.B) {
	baseline := baselineProgram(b)
	w := newProcessRunner(b)
	w.run(w.program(), w.planted(1_000_000)("solve", "weights.csv")...)
	args := []string{"analyze", "--weights", "weights.csv"}
	for _, c := range []struct {
		name  string
		runs  int
		flags []string
	}{{"alone", 3, nil}, {"target", 1, []string{"--target", "1000000/target.csv"}}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				processRunner{B: b, dir: w.dir}.against(baseline, c.runs, slices.Concat(args, c.flags)...)
			}
		})
	}
}

// writeGrid makes up a power grid: a square lattice with two thirds of its links, which have
// log-normal weights, and anchors at random.
func writeGrid(b *testing.B, dir string, side, anchors int) {
	const crossLinkShare = 0.35
	random := rand.New(rand.NewPCG(1, 2))
	var graph, names bytes.Buffer
	link := func(from, to int) { fmt.Fprintf(&graph, "n%d,n%d,%.4g\n", from, to, math.Exp(random.NormFloat64())) }
	graph.WriteString("source,target,weight\n")
	for node := range side * side {
		if node%side+1 < side {
			link(node, node+1)
		}
		if node/side+1 < side && (node%side == 0 || random.Float64() < crossLinkShare) {
			link(node, node+side)
		}
	}
	for _, node := range random.Perm(side * side)[:anchors] {
		fmt.Fprintf(&names, "n%d\n", node)
	}
	for name, content := range map[string][]byte{"grid.csv": graph.Bytes(), "anchors.txt": names.Bytes()} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkDesignManyAnchors runs the whole command on 80,089 nodes with 13,000 anchors.
func BenchmarkDesignManyAnchors(b *testing.B) {
	w := newProcessRunner(b)
	writeGrid(b, w.dir, 283, 13_000)
	for _, memory := range []string{"memory=false", "memory=true"} {
		b.Run(memory, func(b *testing.B) {
			for b.Loop() {
				cost, output := processRunner{B: b, dir: w.dir}.run(w.program(), "design", "--graph", "grid.csv", "--anchors", "anchors.txt",
					"--task", "harmonic", "--"+memory, "--out", "weights.csv")
				b.ReportMetric(cost.seconds, "s")
				b.ReportMetric(cost.cpuSeconds, "cpu-s")
				b.ReportMetric(cost.mebibytes, "MiB")
				b.Log(output)
			}
		})
	}
}
