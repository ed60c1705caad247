// Package solve carries out "hdcsolve solve".
package solve

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/solving"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

// Command declares "hdcsolve solve".
func Command() cli.Command {
	return cli.Command{
		Name:     "solve",
		Synopsis: "--graph FILE --target FILE [GOAL] [--out FILE] [--coords FILE --plot FILE]",
		Summary:  "find certified weights for one goal",
		Details: `Sensors repeat X ← PX + BU and should converge to WU, for the target W. Each
round multiplies the distance to the limit by at most ε = ‖P‖. With the residual
δ = ‖B + PW − W‖, the cost δ/(1−ε) bounds the error of that limit.

Give at most one goal. With none, the design is exact if that is possible, and
otherwise the fastest whose cost is within 1% of the least.

Where most sensors hear no anchor, use --norm weighted. For the fewest true
rounds rather than the best bound, use "hdcsolve design".`,
		Examples: []string{
			"solve --graph examples/graph.csv --target examples/target.csv --out weights.csv",
			"solve --graph examples/graph.csv --target examples/target.csv --epsilon 0.5 --json",
			"solve --graph examples/graph.csv --target examples/target.csv --coords examples/coords.csv --plot network.svg",
			"solve --graph examples/graph.csv --target examples/target.csv --norm weighted --out-sensors sensors.csv",
		},
		Define: define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	s := &solveFlags{problem: flags.AddProblem(set), goal: flags.AddGoal(set)}
	flags.AddWeightsOut(set, &s.out)
	set.StringVar(&s.outSensors, "out-sensors", "", "write each sensor's gain v and error bound to `FILE`")
	flags.AddPlot(set, &s.plot, "the network at its --coords")
	s.solving = flags.AddSolving(set)
	return s.run
}

type solveFlags struct {
	problem               *flags.Problem
	goal                  *flags.Goal
	solving               *flags.Solving
	out, outSensors, plot string
}

func (s *solveFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	goal, err := s.goal.Goal(s.problem.Norms)
	if err != nil {
		return nil, err
	}
	if s.plot != "" && s.problem.Coords == "" {
		return nil, exit.Usagef("--plot needs the nodes' positions: add --coords FILE")
	}
	sensorsOut, err := c.OpenOutput(s.outSensors, s.problem.Paths()...)
	if err != nil {
		return nil, err
	}
	job, err := solving.Prepare(ctx, c, s.problem, s.solving, s.out, s.plot)
	if err != nil {
		return nil, err
	}
	if err := c.AdmitWeights(job.Problem.Network, job.Out); err != nil {
		return nil, err
	}
	var positions *mat.Dense
	if s.plot != "" {
		positions, err = job.Positions(ctx, c, s.problem.Coords)
		if err != nil {
			return nil, err
		}
		if names := plots.UnprintableNames(job.Problem.Network, job.Plot.Format); names != nil {
			c.Warn(fmt.Sprintf("the plot's font lacks letters of %v; an .svg shows them", terminal.FirstOf(names)))
		}
	}

	limited, end := s.solving.Begin(ctx, c, &job.Options)
	design, solveErr := front.Solve(limited, job.Problem, goal, job.Options)
	end()
	if design == nil || solveErr != nil && !exit.IsShortOfOptimal(solveErr) {
		return nil, solveErr
	}
	rep := solving.NewReport(c, job, design.Report, solveErr)
	// The best result is written even after Ctrl-C.
	if err := saveDesign(context.WithoutCancel(ctx), job, design, sensorsOut, positions); err != nil {
		return nil, err
	}
	res := solveResult{
		Report: rep, Point: solving.NewPoint(design.Performance, design.Price, rep.BestFound),
		LowerBound: terminal.Number(design.LowerBound), goal: goal, out: s.out, outSensors: s.outSensors, plot: s.plot,
	}
	if rep.BestFound {
		res.CostLowerBound = new(terminal.Number(design.CostLowerBound))
	}
	return res, solveErr
}

// saveDesign commits the sensors' bounds and the plot only once the weights are safe.
func saveDesign(ctx context.Context, job *solving.Job, design *front.Design, sensorsOut *output.File, positions *mat.Dense) (err error) {
	var bounds *model.SensorBounds
	if sensorsOut.Wanted() || positions != nil {
		bounds, err = job.Problem.SensorBounds(ctx, design.Weights, job.Options.Norms.Residual)
		if err != nil {
			return err
		}
	}
	if sensorsOut.Wanted() {
		if err := formats.WriteSensorBounds(ctx, sensorsOut, job.Problem.Network, bounds, formats.WriteOptions{Threads: job.Options.Threads}); err != nil {
			return err
		}
	}
	if err := output.SaveWeights(ctx, job.Out, design.Weights, job.Options.Threads); err != nil {
		return err
	}
	if err := sensorsOut.Commit(); err != nil {
		return err
	}
	return job.Plot.SaveFigure(func() plots.Figure { return networkFigure(job, design, bounds, positions) })
}

func networkFigure(job *solving.Job, design *front.Design, bounds *model.SensorBounds, positions *mat.Dense) plots.Network {
	figure := plots.Network{
		Weights: design.Weights, Positions: positions, Limiting: design.Limiting,
		ErrorBounds: bounds.ErrorBounds, Gains: bounds.Gains, Precision: job.Options.Tol * job.Problem.TargetNorm(model.NormInf),
	}
	accuracy := fmt.Sprintf("cost %.3g", design.Cost)
	if design.Cost <= figure.Precision {
		accuracy = "exact"
	}
	figure.Title = job.Title(fmt.Sprintf("ε = %.4g, %s", design.Epsilon, accuracy), design.Status)
	if job.OnGlobe() {
		figure.XLabel, figure.YLabel = "metres east of the centre", "metres north of the centre"
	}
	return figure
}
