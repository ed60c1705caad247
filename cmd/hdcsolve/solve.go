package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

func solveCommand() command {
	return command{
		name:     "solve",
		synopsis: "--graph FILE --target FILE [GOAL] [--out FILE] [--coords FILE --plot FILE]",
		summary:  "find certified weights for one goal",
		details: `Sensors repeat X ← PX + BU and should converge to WU, for the target W. Each
round multiplies the distance to the limit by at most ε = ‖P‖. With the residual
δ = ‖B + PW − W‖, the cost δ/(1−ε) bounds the error of that limit.

Give at most one goal. With none, the design is exact if that is possible, and
otherwise the fastest whose cost is within 1% of the least.

Where most sensors hear no anchor, use --norm weighted.`,
		examples: []string{
			"solve --graph examples/graph.csv --target examples/target.csv --out weights.csv",
			"solve --graph examples/graph.csv --target examples/target.csv --epsilon 0.5 --json",
			"solve --graph examples/graph.csv --target examples/target.csv --coords examples/coords.csv --plot network.svg",
			"solve --graph examples/graph.csv --target examples/target.csv --norm weighted --out-sensors sensors.csv",
		},
		define: func(flags *pflag.FlagSet) action {
			s := &solveFlags{problem: addProblemFlags(flags), goal: addGoalFlags(flags)}
			flags.StringVarP(&s.out, "out", "o", "", "write the weights to `FILE`: CSV, Matrix Market for .mtx, stdout for -")
			flags.StringVar(&s.outSensors, "out-sensors", "", "write each sensor's gain v and error bound to `FILE`")
			addPlotFlag(flags, &s.plot, "the network at its --coords")
			s.solving = addSolvingFlags(flags)
			return s.run
		},
	}
}

type solveFlags struct {
	problem               *problemFlags
	goal                  *goalFlags
	solving               *solvingFlags
	out, outSensors, plot string
}

func (s *solveFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	goal, err := s.goal.goal(s.problem.norms)
	if err != nil {
		return nil, err
	}
	if s.plot != "" && s.problem.coords == "" {
		return nil, usagef("--plot needs the nodes' positions: add --coords FILE")
	}
	sensorsOut, err := c.openOutput(s.outSensors, s.problem.paths()...)
	if err != nil {
		return nil, err
	}
	job, err := prepare(ctx, c, s.problem, s.solving, s.out, s.plot)
	if err != nil {
		return nil, err
	}
	var positions *mat.Dense
	if s.plot != "" {
		if positions, err = job.positions(ctx, c, s.problem.coords); err != nil {
			return nil, err
		}
		if names := plots.UnprintableNames(job.problem.Network, job.plot.format); names != nil {
			c.warn(fmt.Sprintf("the plot's font lacks letters of %v; an .svg shows them", firstOf(names)))
		}
	}

	limited, end := s.solving.begin(ctx, c, &job.opts)
	design, solveErr := front.Solve(limited, job.problem, goal, job.opts)
	end()
	if design == nil || solveErr != nil && !isShortOfOptimal(solveErr) {
		return nil, solveErr
	}
	rep := newReport(c, job, design.Report, solveErr)
	// The best result is written even after Ctrl-C.
	if err := saveDesign(context.WithoutCancel(ctx), job, design, sensorsOut, positions); err != nil {
		return nil, err
	}
	res := solveResult{
		report: rep, frontPoint: newFrontPoint(design.Performance, design.Price, rep.BestFound),
		LowerBound: number(design.LowerBound), goal: goal, out: s.out, outSensors: s.outSensors, plot: s.plot,
	}
	if rep.BestFound {
		res.CostLowerBound = new(number(design.CostLowerBound))
	}
	return res, solveErr
}

// saveDesign commits the sensors' bounds and the plot only once the weights are safe.
func saveDesign(ctx context.Context, job *job, design *front.Design, sensorsOut *output, positions *mat.Dense) (err error) {
	var bounds *model.SensorBounds
	if sensorsOut.w != nil || positions != nil {
		if bounds, err = job.problem.SensorBounds(ctx, design.Weights, job.opts.Norms.Residual); err != nil {
			return err
		}
	}
	if sensorsOut.w != nil {
		if err := formats.WriteSensorBounds(ctx, sensorsOut.w, job.problem.Network, bounds, formats.WriteOptions{Threads: job.opts.Threads}); err != nil {
			return err
		}
	}
	if err := saveWeights(ctx, job.out, design.Weights, job.opts.Threads); err != nil {
		return err
	}
	if err := sensorsOut.commit(); err != nil {
		return err
	}
	return job.plot.saveFigure(func() plots.Figure {
		return plots.Network{
			Title:   job.title(fmt.Sprintf("ε = %.4g, cost %.3g", design.Epsilon, design.Cost), design.Status),
			Weights: design.Weights, Positions: positions, ErrorBounds: bounds.ErrorBounds, Precision: job.opts.Tol * job.problem.TargetNorm(model.NormInf),
		}
	})
}

func saveWeights(ctx context.Context, out *output, weights *model.Weights, threads int) error {
	return out.save(func(w io.Writer) error {
		if extension(out.path) == ".mtx" {
			return formats.WriteWeightsMatrix(ctx, w, weights, formats.WriteOptions{Threads: threads})
		}
		return formats.WriteWeights(ctx, w, weights, formats.WriteOptions{Threads: threads})
	})
}

type solveResult struct {
	report
	frontPoint
	LowerBound     number  `json:"lower_bound"`
	CostLowerBound *number `json:"cost_lower_bound,omitempty"`

	goal                  front.Goal
	out, outSensors, plot string
}

func (r solveResult) summarize(w io.Writer) {
	r.printSize(w)
	printField(w, "goal", "%v", r.goal)
	norm := "‖P‖"
	if r.Gain != nil {
		norm = "the weighted ‖P‖"
	}
	printField(w, "epsilon", "%-12v %s: the smaller, the faster the network converges", r.Epsilon, norm)
	printField(w, "delta", "%-12v the residual ‖B + PW − W‖", r.Delta)
	if r.Gain != nil {
		printField(w, "gain", "%-12v 1/(1−epsilon): how far a disturbance can be amplified", *r.Gain)
		printField(w, "cost", "%-12v bounds the steady-state error; at least %v at this gain", r.Cost, *r.CostLowerBound)
	} else {
		printField(w, "cost", "%-12v delta/(1−epsilon): bounds the steady-state error", r.Cost)
	}
	r.printStatus(w)
	printWritten(w, "weights", r.out)
	printIfWritten(w, "sensors", r.outSensors)
	printIfWritten(w, "plot", r.plot)
}
