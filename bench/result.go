package bench

import (
	"slices"
	"time"

	"github.com/hdc/hdc/model/conic"
)

// Result sums up one contender's runs on one problem.
type Result struct {
	Problem                 string // the family, or the target's path
	Sensors, Anchors, Links int
	Contender               Contender // with its threads counted
	Repeats                 int

	// Core runs from the problem in memory to the certified answer, and consists of
	// Build, Solve and Certify. Read and Write lie outside it.
	Core, Build, Solve, Certify, Read, Write Timing
	// CPU is the core's processor time, a plugin's included. It is zero on Windows.
	CPU Timing
	// Pipe is the part of Solve that is not a plugin's solver: starting the process, and
	// writing and reading the messages. It is zero unless the plugin reports its own time.
	Pipe Timing
	// Speedup is the baseline's median core time over this one's.
	Speedup float64

	Iterations int
	Phases     conic.Phases
	// Memory is the most, in bytes, that a run added to the process's. It leaves out
	// a plugin's own, and off Linux also CLP's.
	Memory     int64
	Delta, Gap float64
	Certified  bool

	tol float64 // in W's units
}

// Timing is a time over all repeats.
type Timing struct{ Median, Min, Max time.Duration }

func (r *Result) timings() []*Timing {
	return []*Timing{&r.Core, &r.Build, &r.Solve, &r.Certify, &r.Read, &r.Write, &r.CPU, &r.Pipe}
}

func summarise(problem string, trials []trial) Result {
	r, n := trials[0], len(trials)
	r.Problem, r.Repeats = problem, n
	for _, t := range trials {
		r.Memory, r.Gap, r.Certified = max(r.Memory, t.Memory), max(r.Gap, t.Gap), r.Certified && t.Certified
	}
	for stage, timing := range r.timings() {
		times := make([]time.Duration, n)
		for i := range trials {
			times[i] = trials[i].timings()[stage].Median
		}
		slices.Sort(times)
		*timing = Timing{(times[(n-1)/2] + times[n/2]) / 2, times[0], times[n-1]}
	}
	return r
}
