package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
)

// ErrDisagree is wrapped by the error of a [Run] in which two certified answers
// differ by more than their tolerances allow.
var ErrDisagree = errors.New("the backends disagree")

// Run measures a plan, and gives a result for each problem and contender. The
// contenders take turns, so that a change in the machine's speed hits them alike.
//
// If answers disagree or are not certified, or ctx ends, the results so far come
// back with the error. Before each run it collects the process's garbage, and on
// Linux resets the process's peak of memory.
func Run(ctx context.Context, plan Plan) (results []Result, err error) {
	if err := plan.Validate(); err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "hdc-bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	var failedCheck error
	record := func(name string, files Files) error {
		found, err := plan.measure(ctx, name, files, filepath.Join(dir, "weights.csv"))
		results, failedCheck = append(results, found...), cmp.Or(failedCheck, crossCheck(found))
		return err
	}
	for _, spec := range plan.Specs {
		files, err := save(ctx, spec, dir)
		if err == nil {
			err = record(spec.Family, files)
		}
		if err != nil {
			return results, err
		}
	}
	for _, files := range plan.Files {
		if err := record(files.Target, files); err != nil {
			return results, err
		}
	}
	return results, failedCheck
}

func save(ctx context.Context, spec Spec, dir string) (Files, error) {
	files := Files{Graph: filepath.Join(dir, "graph.csv"), Target: filepath.Join(dir, "target"+string(spec.TargetFormat()))}
	instance, err := Generate(ctx, spec)
	if err != nil {
		return files, err
	}
	return files, cmp.Or(
		writeFile(files.Graph, func(w io.Writer) error {
			return formats.WriteGraph(ctx, w, instance.Problem.Network, formats.WriteOptions{})
		}),
		writeFile(files.Target, func(w io.Writer) error {
			return formats.WriteTargetAs(ctx, w, instance.Problem, spec.TargetFormat(), formats.WriteOptions{})
		}))
}

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return cmp.Or(write(file), file.Close())
}

// measure runs one problem. If it is cut short, it sums up the rounds that are whole.
func (p Plan) measure(ctx context.Context, name string, files Files, out string) (results []Result, err error) {
	trials, count := make([][]trial, len(p.Contenders)), len(p.Contenders)
	done := 0
	for ; done < p.Repeats*count; done++ {
		if p.Progress != nil {
			p.Progress(name, done, p.Repeats*count)
		}
		var t trial
		t, err = p.try(ctx, p.Contenders[done%count], files, out)
		if err != nil {
			break
		}
		trials[done%count] = append(trials[done%count], t)
		files.Options.Warn = nil // the files' warnings are given once
	}
	if done < count {
		return nil, err
	}
	for _, runs := range trials {
		results = append(results, summarise(name, runs[:done/count]))
	}
	for i := range results {
		results[i].Speedup = float64(results[p.Baseline].Core.Median) / float64(max(results[i].Core.Median, 1))
	}
	return results, err
}

// crossCheck checks one problem's results against their certificates and each other.
func crossCheck(results []Result) error {
	for i, r := range results {
		if !r.Certified {
			return fmt.Errorf("%w: %v left a gap of %.3g on %s", front.ErrUncertified, r.Contender, r.Gap, r.Problem)
		}
		for _, other := range results[:i] {
			if !(math.Abs(r.Delta-other.Delta) <= agreementFactor*r.tol) {
				return fmt.Errorf("%w: on %s, delta is %v by %v and %v by %v", ErrDisagree, r.Problem, other.Delta, other.Contender, r.Delta, r.Contender)
			}
		}
	}
	return nil
}
