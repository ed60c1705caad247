package main

import (
	"context"
	"fmt"
	"io"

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

const pointsInSummary = 21

func frontCommand() cli.Command {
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
		Define: func(set *pflag.FlagSet) cli.Action {
			f := &frontFlags{set: set, problem: flags.AddProblem(set)}
			set.IntVar(&f.points, "points", 0, "give `N` evenly spaced ε from 0 to 1 instead of the breakpoints")
			set.StringVarP(&f.out, "out", "o", "", "write epsilon,delta,cost rows to `FILE`, or to stdout for -")
			flags.AddPlot(set, &f.plot, "the front")
			f.solving = flags.AddSolving(set)
			return f.run
		},
	}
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
		Points:       make([]frontPoint, len(curve.Points)),
		out:          f.out,
		plot:         f.plot,
	}
	for i, p := range curve.Points {
		res.Points[i] = newFrontPoint(p.Performance, p.Price, res.BestFound)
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

type frontResult struct {
	solving.Report
	EpsilonExact terminal.Number `json:"epsilon_exact"`
	CostInf      terminal.Number `json:"cost_inf"`
	Points       []frontPoint    `json:"points"`

	out, plot string
}

type frontPoint struct {
	Epsilon terminal.Number  `json:"epsilon"`
	Delta   terminal.Number  `json:"delta"`
	Cost    terminal.Number  `json:"cost"`
	Gain    *terminal.Number `json:"gain,omitempty"`
	Price   terminal.Number  `json:"price,omitempty"`
	// ReachableCost leaves out the sensors that no anchor reaches, if there are any.
	ReachableCost *terminal.Number `json:"reachable_cost,omitempty"`
}

func newFrontPoint(p model.Performance, price float64, weighted bool) frontPoint {
	point := frontPoint{Epsilon: terminal.Number(p.Epsilon), Delta: terminal.Number(p.Delta), Cost: terminal.Number(p.Cost), Price: terminal.Number(price)}
	if weighted {
		point.Gain = new(terminal.Number(p.Gain))
	}
	return point
}

func (p frontPoint) cells() []terminal.Number {
	cells := []terminal.Number{p.Epsilon, p.Delta, p.Cost}
	if p.Gain != nil {
		cells = append(cells, *p.Gain)
	}
	if p.ReachableCost != nil {
		cells = append(cells, *p.ReachableCost)
	}
	return cells
}

func (r frontResult) header() []string {
	return []string{"epsilon", "delta", "cost", "gain", "reachable"}[:len(r.Points[0].cells())]
}

func (r frontResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	r.printPoints(w)
	proven := r.Status == string(front.Optimal) && !r.BestFound
	switch {
	case r.EpsilonExact.Finite():
		terminal.PrintField(w, "exact", "from epsilon %v on", r.EpsilonExact)
	case proven:
		terminal.PrintField(w, "exact", "at no epsilon below 1")
	default:
		terminal.PrintField(w, "exact", "no such design found")
	}
	switch {
	case proven:
		terminal.PrintField(w, "least cost", "%v", r.CostInf)
	case r.Status == string(front.Optimal):
		terminal.PrintField(w, "best cost", "%v, the least found", r.CostInf)
	default:
		terminal.PrintField(w, "best cost", "%v so far", r.CostInf)
	}
	if r.Points[0].ReachableCost != nil {
		terminal.PrintField(w, "reachable", "the cost without the sensors that no anchor reaches")
	}
	r.PrintStatus(w)
	terminal.PrintWritten(w, "front", r.out)
	terminal.PrintIfWritten(w, "plot", r.plot)
}

// printPoints prints the points, or an even pick of them with both ends.
func (r frontResult) printPoints(w io.Writer) {
	fmt.Fprintln(w)
	terminal.PrintRow(w, r.header())
	total := len(r.Points)
	shown := min(total, pointsInSummary)
	for i := range shown {
		terminal.PrintRow(w, r.Points[i*(total-1)/max(shown-1, 1)].cells())
	}
	if shown < total {
		fmt.Fprintf(w, "  (%d of %d points; --out and --json give them all)\n", shown, total)
	}
	fmt.Fprintln(w)
}
