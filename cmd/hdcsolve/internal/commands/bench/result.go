package bench

import (
	"fmt"
	"io"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/hdc/hdc/bench"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/solving"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/simd"
	"github.com/hdc/hdc/plots"
)

type benchResult struct {
	Status   string          `json:"status"`
	Error    string          `json:"error,omitempty"`
	Platform string          `json:"platform"`
	Cores    int             `json:"cores"`
	Kernels  string          `json:"kernels"`
	Epsilon  terminal.Number `json:"epsilon"`
	Baseline string          `json:"baseline"`
	Results  []benchRow      `json:"results"`
	Warnings []string        `json:"warnings"`

	plot       string
	contenders int // rows for each problem
}

type benchRow struct {
	Problem string `json:"problem"`
	terminal.Size
	Backend    string          `json:"backend"`
	Job        string          `json:"job"`
	Threads    int             `json:"threads"`
	Repeats    int             `json:"repeats"`
	Core       seconds         `json:"core_seconds"`
	Build      seconds         `json:"build_seconds"`
	Solve      seconds         `json:"solve_seconds"`
	Certify    seconds         `json:"certify_seconds"`
	Read       seconds         `json:"read_seconds"`
	Write      seconds         `json:"write_seconds"`
	CPU        seconds         `json:"cpu_seconds"`
	Pipe       seconds         `json:"pipe_seconds"`
	Speedup    terminal.Number `json:"speedup"`
	Iterations int             `json:"iterations"`
	Phases     solving.Phases  `json:"phases,omitzero"`
	Memory     int64           `json:"memory_bytes"`
	Delta      terminal.Number `json:"delta"`
	Gap        terminal.Number `json:"gap"`
	Certified  bool            `json:"certified"`

	label string
}

type seconds struct {
	Median float64 `json:"median"`
	Min    float64 `json:"min"`
	Max    float64 `json:"max"`
}

func inSeconds(t bench.Timing) seconds {
	return seconds{t.Median.Seconds(), t.Min.Seconds(), t.Max.Seconds()}
}

func (s seconds) String() string { return duration(s.Median) }

// duration gives three digits and a unit.
func duration(seconds float64) string {
	if seconds == 0 {
		return "-"
	}
	for _, unit := range []struct {
		name   string
		length time.Duration
	}{{"ns", time.Nanosecond}, {"µs", time.Microsecond}, {"ms", time.Millisecond}} {
		if v := seconds / unit.length.Seconds(); v < 999.5 {
			return fmt.Sprintf("%.3g %s", v, unit.name)
		}
	}
	return threeDigits(seconds) + " s"
}

func threeDigits(v float64) string {
	if v >= 999.5 {
		return fmt.Sprintf("%.0f", v)
	}
	return fmt.Sprintf("%.3g", v)
}

func newBenchResult(c *terminal.Console, plan bench.Plan, results []bench.Result, err error) benchResult {
	res := benchResult{
		Status: string(front.Optimal), Platform: runtime.GOOS + "/" + runtime.GOARCH, Cores: runtime.GOMAXPROCS(0), Kernels: simd.Name(),
		Epsilon: terminal.Number(plan.Epsilon), Baseline: plan.Contenders[plan.Baseline].String(), Warnings: c.Warnings(), contenders: len(plan.Contenders),
	}
	if err != nil {
		_, res.Status = exit.Classify(err)
		res.Error = terminal.Explain(err)
	}
	for _, r := range results {
		res.Results = append(res.Results, benchRow{
			Problem: r.Problem, Size: terminal.Size{Sensors: r.Sensors, Anchors: r.Anchors, Links: r.Links},
			Backend: r.Contender.Backend.Info().Name, Job: r.Contender.Job.String(), Threads: r.Contender.Threads, Repeats: r.Repeats,
			Core: inSeconds(r.Core), Build: inSeconds(r.Build), Solve: inSeconds(r.Solve), Certify: inSeconds(r.Certify),
			CPU: inSeconds(r.CPU), Pipe: inSeconds(r.Pipe),
			Read: inSeconds(r.Read), Write: inSeconds(r.Write), Speedup: terminal.Number(r.Speedup),
			Iterations: r.Iterations, Phases: solving.Phases(r.Phases), Memory: r.Memory, Delta: terminal.Number(r.Delta), Gap: terminal.Number(r.Gap), Certified: r.Certified,
			label: r.Contender.String(),
		})
	}
	return res
}

func (r benchRow) title() string {
	return fmt.Sprintf("%s: %s, %s", terminal.Printable(r.Problem), terminal.Count(r.Sensors, "sensor"), terminal.Count(r.Anchors, "anchor"))
}

func (r benchResult) Summarize(w io.Writer) {
	terminal.PrintField(w, "machine", "%s, %s, %s kernels", r.Platform, terminal.Count(r.Cores, "core"), r.Kernels)
	terminal.PrintField(w, "times", "medians, at epsilon %v; the spread is half the range", r.Epsilon)
	terminal.PrintField(w, "baseline", "%s", r.Baseline)
	for rows := range slices.Chunk(r.Results, r.contenders) {
		fmt.Fprintln(w)
		terminal.PrintLine(w, rows[0].title()+", "+terminal.Count(rows[0].Links, "link")+", "+terminal.Count(rows[0].Repeats, "repeat"))
		printTables(w, rows)
	}
	terminal.PrintIfWritten(w, "plot", r.plot)
}

// printTables prints one problem's speeds, the steps that make them up, and the work.
func printTables(w io.Writer, rows []benchRow) {
	printCells(w, "backend", "threads", "core", "spread", "speedup", "per sensor", "CPU")
	for _, row := range rows {
		spread := fmt.Sprintf("±%.0f%%", 50*(row.Core.Max-row.Core.Min)/max(row.Core.Median, 1e-9))
		row.print(w, row.Core.String(), spread, threeDigits(float64(row.Speedup))+"×", duration(row.Core.Median/float64(row.Sensors)), row.CPU.String())
	}
	printCells(w, "", "", "read", "build", "solve", "certify", "write")
	for _, row := range rows {
		row.print(w, row.Read.String(), row.Build.String(), row.Solve.String(), row.Certify.String(), row.Write.String())
	}
	printCells(w, "", "", "iterations", "memory", "gap")
	for _, row := range rows {
		row.print(w, strconv.Itoa(row.Iterations), threeDigits(float64(row.Memory)/(1<<20))+" MiB", fmt.Sprintf("%.2g", float64(row.Gap)))
	}
	for _, row := range rows {
		if row.Pipe.Median > 0 {
			terminal.PrintLine(w, fmt.Sprintf("  %s: the pipe takes %v of the core, and the solver itself %s",
				row.label, row.Pipe, duration(row.Solve.Median-row.Pipe.Median)))
		}
	}
}

func (r benchRow) print(w io.Writer, cells ...string) {
	printCells(w, r.label, strconv.Itoa(r.Threads), cells...)
}

// printCells gives a long name a line of its own, which leaves room for five cells.
func printCells(w io.Writer, backend, threads string, cells ...string) {
	const nameColumns = 15
	if len(backend) > nameColumns {
		terminal.PrintLine(w, "  "+backend)
		backend = ""
	}
	fmt.Fprintf(w, "  %-*s %7s", nameColumns, backend, threads)
	for _, cell := range cells {
		fmt.Fprintf(w, " %10s", cell)
	}
	fmt.Fprintln(w)
}

func (r benchResult) figure() plots.Timings {
	timings := plots.Timings{Title: "Core time per sensor, with the speedup over " + r.Baseline}
	for rows := range slices.Chunk(r.Results, r.contenders) {
		group := plots.TimingGroup{Title: rows[0].title()}
		for _, row := range rows {
			each := 1e6 / float64(row.Sensors)
			group.Rows = append(group.Rows, plots.Timing{
				Name: row.label + ", " + terminal.Count(row.Threads, "thread"), Note: threeDigits(float64(row.Speedup)) + "×",
				Median: each * row.Core.Median, Min: each * row.Core.Min, Max: each * row.Core.Max,
			})
		}
		timings.Groups = append(timings.Groups, group)
	}
	return timings
}
