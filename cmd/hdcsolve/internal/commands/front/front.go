// Package front carries out "hdcsolve front".
package front

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/solving"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

// Command declares "hdcsolve front".
func Command() cli.Command {
	return cli.Command{
		Name:     "front",
		Synopsis: "--graph FILE --target FILE [--points N] [--out FILE] [--plot FILE]",
		Summary:  "trace the trade-off between speed and accuracy",
		Details: `The front is the least residual δ for each ε = ‖P‖. It is piecewise linear, so
its breakpoints describe it exactly: they run from ε = 0 to the first ε with
δ = 0, or else to (1, 0). Pass the ε that suits you to "solve --epsilon".

With --norm weighted it gives the best points found, with their gains.`,
		Examples: []string{
			"front --graph examples/graph.csv --target examples/target.csv",
			"front --graph examples/graph.csv --target examples/target.csv --points 11 --out front.csv --plot front.svg",
		},
		Define: define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	f := &frontFlags{set: set, problem: flags.AddProblem(set)}
	set.IntVar(&f.points, "points", 0, "give `N` evenly spaced ε from 0 to 1 instead of the breakpoints")
	set.StringVarP(&f.out, "out", "o", "", "write epsilon,delta,cost rows to `FILE`, or to stdout for -")
	flags.AddPlot(set, &f.plot, "the front")
	f.solving = flags.AddSolving(set)
	return f.run
}

type frontFlags struct {
	set       *pflag.FlagSet
	problem   *flags.Problem
	solving   *flags.Solving
	points    int
	out, plot string
}

func (f *frontFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	if f.set.Changed("points") && (f.points < 2 || f.points > front.MaxPoints) {
		return nil, exit.Usagef("--points must be from 2 to %d, not %d", front.MaxPoints, f.points)
	}
	job, err := solving.Prepare(ctx, c, f.problem, f.solving, f.out, f.plot)
	if err != nil {
		return nil, err
	}

	limited, end := f.solving.Begin(ctx, c, &job.Options)
	curve, solveErr := f.trace(limited, job.Problem, job.Options)
	end()
	if curve == nil || solveErr != nil && !exit.IsShortOfOptimal(solveErr) {
		return nil, solveErr
	}
	res := frontResult{
		Report:       solving.NewReport(c, job, curve.Report, solveErr),
		EpsilonExact: terminal.Number(curve.EpsilonExact),
		CostInf:      terminal.Number(curve.CostInf),
		Points:       make([]solving.Point, len(curve.Points)),
		out:          f.out,
		plot:         f.plot,
	}
	for i, p := range curve.Points {
		res.Points[i] = solving.NewPoint(p.Performance, p.Price, res.BestFound)
		if curve.ReachableCosts != nil {
			res.Points[i].ReachableCost = new(terminal.Number(curve.ReachableCosts[i]))
		}
	}
	if err := job.Out.Save(curve.WriteCSV); err != nil {
		return nil, err
	}
	if err := job.Plot.SaveFigure(func() plots.Figure { return f.figure(job, curve) }); err != nil {
		return nil, err
	}
	return res, solveErr
}

func (f *frontFlags) figure(job *solving.Job, curve *front.Curve) plots.Front {
	figure := plots.Front{
		Title:        job.Title("speed against accuracy", curve.Status),
		EpsilonExact: curve.EpsilonExact, CostInf: curve.CostInf, Sampled: f.points > 0, Unfinished: curve.Status != front.Optimal,
		Weighted: curve.BestFound, ReachableCosts: curve.ReachableCosts,
	}
	for _, p := range curve.Points {
		figure.Points = append(figure.Points, p.Performance)
	}
	return figure
}

func (f *frontFlags) trace(ctx context.Context, problem *model.Problem, opts front.Options) (*front.Curve, error) {
	if f.points > 0 {
		return front.Sample(ctx, problem, f.points, opts)
	}
	return front.Trace(ctx, problem, opts)
}
