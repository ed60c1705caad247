package bench

import (
	"context"
	"errors"
	"io"
	"runtime/debug"
	"sort"
	"time"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/stopwatch"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// trial is one run. The median of each time is the time itself.
type trial = Result

// answer is what a job gives. The front has no weights.
type answer struct {
	weights    *model.Weights
	delta, gap float64
	iterations int
	phases     conic.Phases
}

// try goes from files to file, as the command would.
func (p Plan) try(ctx context.Context, c Contender, files Files, out string) (trial, error) {
	debug.FreeOSMemory()
	added := watchMemory()
	c.Threads = parallel.Workers(c.Threads)
	t, opts := trial{Contender: c}, p.options(c)

	start := time.Now()
	files.Options.Threads = c.Threads
	problem, err := formats.ReadProblem(ctx, files.Graph, files.Target, files.Options)
	if err == nil {
		problem, err = problem.WithLimits(p.Limits...)
	}
	if err != nil {
		return t, err
	}
	t.Read.Median = time.Since(start)

	var stages stopwatch.Totals
	used := cpuTime()
	start = time.Now()
	a, err := jobs[c.Job](stopwatch.With(ctx, &stages), problem, p.Epsilon, opts)
	t.Core.Median = time.Since(start)
	t.CPU.Median = cpuTime() - used
	if err != nil && !errors.Is(err, front.ErrUncertified) {
		return t, err
	}
	t.tol = opts.Tol * problem.TargetNorm(opts.Norms.Norm)
	t.Certified = err == nil && a.gap <= t.tol
	t.apportion(&stages)

	start = time.Now()
	if a.weights != nil {
		if err := writeFile(out, func(w io.Writer) error {
			return formats.WriteWeights(ctx, w, a.weights, formats.WriteOptions{Threads: c.Threads})
		}); err != nil {
			return t, err
		}
		t.Write.Median = time.Since(start)
	}
	t.Sensors, t.Anchors, t.Links = problem.Sensors(), problem.Anchors(), problem.Links()
	t.Delta, t.Gap, t.Iterations, t.Memory = a.delta, a.gap, a.iterations, added()
	t.Phases = a.phases
	return t, nil
}

// apportion splits the core's time as the threads spent theirs.
func (t *trial) apportion(stages *stopwatch.Totals) {
	build, solve, certify := stages.Of(stopwatch.Build), stages.Of(stopwatch.Solve), stages.Of(stopwatch.Certify)
	scale := float64(t.Core.Median) / float64(max(build+solve+certify, 1))
	share := func(d time.Duration) time.Duration { return time.Duration(scale * float64(d)) }
	t.Build.Median, t.Solve.Median, t.Certify.Median = share(build), share(solve), share(certify)
	if own := stages.Of(stopwatch.Plugin); own > 0 {
		t.Pipe.Median = share(max(solve-own, 0))
	}
}

var jobs = map[Job]func(context.Context, *model.Problem, float64, front.Options) (answer, error){
	Solve: solveBySensor, Front: traceFront, Whole: solveWhole,
}

func solveBySensor(ctx context.Context, problem *model.Problem, epsilon float64, opts front.Options) (answer, error) {
	design, err := front.Solve(ctx, problem, front.Epsilon(epsilon), opts)
	if design == nil {
		return answer{}, err
	}
	return answer{design.Weights, design.Delta, design.Gap, design.Iterations, design.Phases}, err
}

func traceFront(ctx context.Context, problem *model.Problem, epsilon float64, opts front.Options) (answer, error) {
	curve, err := front.Trace(ctx, problem, opts)
	if curve == nil {
		return answer{}, err
	}
	a, points := answer{gap: curve.Gap, iterations: curve.Iterations, phases: curve.Phases}, curve.Points
	if next := sort.Search(len(points), func(i int) bool { return points[i].Epsilon > epsilon }); next < len(points) {
		left, right := points[max(next-1, 0)], points[max(next, 1)]
		a.delta = left.Delta + (right.Delta-left.Delta)*(epsilon-left.Epsilon)/(right.Epsilon-left.Epsilon)
	}
	return a, err
}

func solveWhole(ctx context.Context, problem *model.Problem, epsilon float64, opts front.Options) (answer, error) {
	if err := requireMemory("the whole program", programBytes(problem)); err != nil {
		return answer{}, err
	}
	watch := stopwatch.Start(ctx)
	defer watch.Stop()
	program, err := problem.P1(epsilon, opts.Norms)
	if err != nil {
		return answer{}, err
	}
	watch.Lap(stopwatch.Build)
	solution, err := backends.Solve(ctx, opts.Backend, &program.Program, backends.Options{Tol: opts.Tol / backendTolDivisor})
	if err != nil && (len(solution.X) == 0 || !errors.Is(err, backends.ErrNotOptimal)) {
		return answer{}, err
	}
	watch.Lap(stopwatch.Solve)
	weights, certificate, err := program.Certify(solution)
	watch.Lap(stopwatch.Certify)
	return answer{weights, certificate.Delta, certificate.Delta - certificate.LowerBound, solution.Iterations, solution.Phases}, err
}
