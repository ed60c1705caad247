package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A processRunner runs the pure Go build as a process, from files to file.
type processRunner struct {
	*testing.B
	dir     string
	removed string // a file to delete before each run, or ""
}

func newProcessRunner(b *testing.B) processRunner {
	w := processRunner{B: b, dir: b.TempDir()}
	if out, err := exec.Command("go", "build", "-o", w.program(), ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return w
}

func (w processRunner) program() string { return filepath.Join(w.dir, "hdcsolve") }

// processCost is what a run of a program took.
type processCost struct {
	seconds, cpuSeconds float64
	mebibytes           float64 // at the peak
}

// medianCost takes the median of each figure.
func medianCost(costs []processCost) processCost {
	var seconds, cpuSeconds, mebibytes []float64
	for _, c := range costs {
		seconds, cpuSeconds, mebibytes = append(seconds, c.seconds), append(cpuSeconds, c.cpuSeconds), append(mebibytes, c.mebibytes)
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	return processCost{median(seconds), median(cpuSeconds), median(mebibytes)}
}

// run runs a program once in the runner's folder. It must succeed.
func (w processRunner) run(program string, args ...string) (cost processCost, output string) {
	cmd := exec.CommandContext(w.Context(), program, args...)
	cmd.Dir = w.dir
	if w.removed != "" {
		os.Remove(filepath.Join(w.dir, w.removed))
	}
	start := time.Now()
	out, err := cmd.CombinedOutput()
	cost.seconds = time.Since(start).Seconds()
	if err != nil {
		w.Fatalf("%v: %v: %s", cmd, err, out)
	}
	cost.cpuSeconds = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	cost.mebibytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	return cost, string(out)
}

// time gives the median seconds and peak MiB of so many runs, and the last one's output.
func (w processRunner) time(runs int, program string, args ...string) (seconds, mebibytes float64, output string) {
	costs := make([]processCost, runs)
	for i := range costs {
		costs[i], output = w.run(program, args...)
	}
	median := medianCost(costs)
	return median.seconds, median.mebibytes, output
}

// planted generates a problem, and returns the arguments of a command on it.
func (w processRunner) planted(sensors int) func(command, out string) []string {
	dir := strconv.Itoa(sensors)
	w.time(1, w.program(), "generate", "planted", "--sensors", dir, "--anchors", "8", "--out", dir)
	return func(command, out string) []string {
		return []string{command, "--graph", dir + "/graph.csv", "--target", dir + "/target.csv", "--epsilon", "0.8", "--out", out}
	}
}

// BenchmarkProcessAgainstCLP gives the clp command the exported LP, with each of its methods.
func BenchmarkProcessAgainstCLP(b *testing.B) {
	if _, err := exec.LookPath("clp"); err != nil {
		b.Skip(err)
	}
	for _, method := range []string{"dualsimplex", "primalsimplex", "solve"} {
		b.Run(method, func(b *testing.B) {
			w := newProcessRunner(b)
			args := w.planted(10_000)
			w.run(w.program(), args("export", "p1.mps")...)
			for b.Loop() {
				theirs, output := w.run("clp", "p1.mps", "-seconds", "120", "-"+method)
				if !strings.Contains(output, "Optimal objective") {
					b.Fatal("clp found no optimum in time")
				}
				ours := w.alternate(51, slices.Concat([]string{w.program()}, args("solve", "weights.csv")))[0]
				b.ReportMetric(theirs.seconds, "clp-s")
				b.ReportMetric(ours.seconds, "hdcsolve-s")
				b.ReportMetric(theirs.seconds/ours.seconds, "speedup")
				b.ReportMetric(theirs.cpuSeconds/ours.cpuSeconds, "cpu-speedup")
			}
		})
	}
}

func BenchmarkProcessAgainstBaseline(b *testing.B) {
	baseline := baselineProgram(b)
	for _, size := range []struct{ sensors, runs int }{{10_000, 101}, {1_000_000, 5}} {
		// To replace a file, the file system must also free the old one.
		for _, output := range []string{"new", "replaced"} {
			b.Run(strconv.Itoa(size.sensors)+"/"+output, func(b *testing.B) {
				w := newProcessRunner(b)
				args := w.planted(size.sensors)
				if output == "new" {
					w.removed = "weights.csv"
				}
				for b.Loop() {
					w.against(baseline, size.runs, args("solve", "weights.csv")...)
				}
			})
		}
	}
}

func BenchmarkProcessScaling(b *testing.B) {
	w := newProcessRunner(b)
	small, large := w.planted(100_000), w.planted(1_000_000)
	for b.Loop() {
		before, _, _ := w.time(5, w.program(), small("solve", "small.csv")...)
		after, mebibytes, _ := w.time(5, w.program(), large("solve", "large.csv")...)
		b.ReportMetric(after, "million-s")
		b.ReportMetric(mebibytes, "million-MiB")
		b.ReportMetric(after/before, "growth")
	}
}

// BenchmarkProcessTenMillion needs 7 GB of disk.
func BenchmarkProcessTenMillion(b *testing.B) {
	w := newProcessRunner(b)
	args := w.planted(10_000_000)
	for b.Loop() {
		_, mebibytes, _ := w.time(1, w.program(), args("solve", "weights.csv")...)
		b.ReportMetric(mebibytes, "MiB")
	}
}

// BenchmarkSparseTargets sets thousands of anchors, with 8 entries a row, against 8 dense ones.
func BenchmarkSparseTargets(b *testing.B) {
	w := newProcessRunner(b)
	local := func(sensors int) []string {
		dir := "local" + strconv.Itoa(sensors)
		w.run(w.program(), "generate", "local", "--sensors", strconv.Itoa(sensors), "--anchors", strconv.Itoa(sensors/100), "--out", dir)
		return []string{"solve", "--graph", dir + "/graph.csv", "--target", dir + "/target.npz", "--out", "weights.csv"}
	}
	dense, small, large := w.planted(1_000_000), local(100_000), local(1_000_000)
	for b.Loop() {
		base, _, _ := w.time(3, w.program(), dense("solve", "weights.csv")...)
		before, _, _ := w.time(3, w.program(), append(small, "--epsilon", "0.8")...)
		after, mebibytes, _ := w.time(3, w.program(), append(large, "--epsilon", "0.8")...)
		weighted, _, _ := w.time(1, w.program(), append(small, "--norm", "weighted", "--price", "0.05")...)
		b.ReportMetric(after, "million-s")
		b.ReportMetric(mebibytes, "million-MiB")
		b.ReportMetric(after/base, "over-dense")
		b.ReportMetric(after/before, "growth")
		b.ReportMetric(weighted, "weighted-100k-s")
	}
}
