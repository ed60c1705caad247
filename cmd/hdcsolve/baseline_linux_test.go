package main

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// baselineProgram is the build to compare with, which HDC_BASELINE names. Without
// one the benchmark is skipped.
func baselineProgram(b *testing.B) string {
	path := os.Getenv("HDC_BASELINE")
	if path == "" {
		b.Skip("HDC_BASELINE does not name a build of hdcsolve to compare with")
	}
	path, err := filepath.Abs(path)
	if err != nil {
		b.Fatal(err)
	}
	return path
}

// alternate runs the commands in turn, so many times each, and gives their median costs.
// A command is a program and its arguments.
func (w processRunner) alternate(runs int, commands ...[]string) []processCost {
	costs := make([][]processCost, len(commands))
	for range runs {
		for i, command := range commands {
			cost, _ := w.run(command[0], command[1:]...)
			costs[i] = append(costs[i], cost)
		}
	}
	medians := make([]processCost, len(commands))
	for i := range medians {
		medians[i] = medianCost(costs[i])
	}
	return medians
}

// against runs the baseline and this build in turn with the same arguments, and
// reports how many times faster this build is, by the clock and by CPU time.
func (w processRunner) against(baseline string, runs int, args ...string) {
	costs := w.alternate(runs, slices.Concat([]string{baseline}, args), slices.Concat([]string{w.program()}, args))
	theirs, ours := costs[0], costs[1]
	w.ReportMetric(theirs.seconds, "baseline-s")
	w.ReportMetric(ours.seconds, "hdcsolve-s")
	w.ReportMetric(ours.mebibytes, "MiB")
	w.ReportMetric(theirs.seconds/ours.seconds, "speedup")
	w.ReportMetric(theirs.cpuSeconds/ours.cpuSeconds, "cpu-speedup")
}
