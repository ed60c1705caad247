package main

import (
	"slices"
	"strconv"
	"testing"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// normOne generates a problem, and returns the arguments that solve it in the 1-norm.
func (w processRunner) normOne(family string, sensors int) []string {
	w.run(w.program(), "generate", family, "--sensors", strconv.Itoa(sensors), "--anchors", "8", "--out", family)
	return []string{"solve", "--graph", family + "/graph.csv", "--target", family + "/target.csv", "--norm", "1", "--epsilon", "0.9"}
}

// BenchmarkNormOneAgainstCLP needs a baseline that is built with CLP. Where CLP is stopped
// by the time limit, the speedups are lower bounds.
func BenchmarkNormOneAgainstCLP(b *testing.B) {
	baseline := baselineProgram(b)
	mayStop := []string{"-c", `"$@" || test $? = ` + strconv.Itoa(exit.Stopped), "sh"}
	for _, family := range []string{"planted", "field", "diffusion"} {
		b.Run(family, func(b *testing.B) {
			w := newProcessRunner(b)
			args := w.normOne(family, 2000)
			for b.Loop() {
				theirs, _ := w.run("sh", slices.Concat(mayStop, []string{baseline}, args, []string{"--backend", "clp", "--time-limit", "30s"})...)
				ours := w.alternate(3, slices.Concat([]string{w.program()}, args, []string{"--backend", "native"}))[0]
				b.ReportMetric(theirs.seconds, "clp-s")
				b.ReportMetric(ours.seconds, "native-s")
				b.ReportMetric(theirs.seconds/ours.seconds, "speedup")
				b.ReportMetric(theirs.cpuSeconds/ours.cpuSeconds, "cpu-speedup")
			}
		})
	}
}

func BenchmarkNormOneLarge(b *testing.B) {
	for _, family := range []string{"planted", "field", "diffusion"} {
		b.Run(family, func(b *testing.B) {
			w := newProcessRunner(b)
			args := w.normOne(family, 20_000)
			for b.Loop() {
				cost, _ := w.run(w.program(), append(args, "--backend", "native")...)
				b.ReportMetric(cost.cpuSeconds, "cpu-s")
				b.ReportMetric(cost.mebibytes, "MiB")
			}
		})
	}
}
