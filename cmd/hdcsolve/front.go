package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/decimal"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

const pointsInSummary = 21

func frontCommand() command {
	return command{
		name:     "front",
		synopsis: "--graph FILE --target FILE [--points N] [--out FILE] [--plot FILE]",
		summary:  "trace the trade-off between speed and accuracy",
		details: `The front is the least residual δ for each ε = ‖P‖. It is piecewise linear, so
its breakpoints describe it exactly: they run from ε = 0 to the first ε with
δ = 0, or else to (1, 0). Pass the ε that suits you to "solve --epsilon".

With --norm weighted it gives the best points found, with their gains.`,
		examples: []string{
			"front --graph examples/graph.csv --target examples/target.csv",
			"front --graph examples/graph.csv --target examples/target.csv --points 11 --out front.csv --plot front.svg",
		},
		define: func(flags *pflag.FlagSet) action {
			f := &frontFlags{flags: flags, problem: addProblemFlags(flags)}
			flags.IntVar(&f.points, "points", 0, "give `N` evenly spaced ε from 0 to 1 instead of the breakpoints")
			flags.StringVarP(&f.out, "out", "o", "", "write epsilon,delta,cost rows to `FILE`, or to stdout for -")
			addPlotFlag(flags, &f.plot, "the front")
			f.solving = addSolvingFlags(flags)
			return f.run
		},
	}
}

type frontFlags struct {
	flags     *pflag.FlagSet
	problem   *problemFlags
	solving   *solvingFlags
	points    int
	out, plot string
}

func (f *frontFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	if f.flags.Changed("points") && (f.points < 2 || f.points > front.MaxPoints) {
		return nil, usagef("--points must be from 2 to %d, not %d", front.MaxPoints, f.points)
	}
	job, err := prepare(ctx, c, f.problem, f.solving, f.out, f.plot)
	if err != nil {
		return nil, err
	}

	limited, end := f.solving.begin(ctx, c, &job.opts)
	curve, solveErr := f.trace(limited, job.problem, job.opts)
	end()
	if curve == nil || solveErr != nil && !isShortOfOptimal(solveErr) {
		return nil, solveErr
	}
	res := frontResult{
		report:       newReport(c, job, curve.Report, solveErr),
		EpsilonExact: number(curve.EpsilonExact),
		CostInf:      number(curve.CostInf),
		Points:       make([]frontPoint, len(curve.Points)),
		out:          f.out,
		plot:         f.plot,
	}
	for i, p := range curve.Points {
		res.Points[i] = newFrontPoint(p.Performance, p.Price, res.BestFound)
	}
	if err := job.out.save(res.writeCSV); err != nil {
		return nil, err
	}
	if err := job.plot.saveFigure(func() plots.Figure { return f.figure(job, curve) }); err != nil {
		return nil, err
	}
	return res, solveErr
}

func (f *frontFlags) figure(job *job, curve *front.Curve) plots.Front {
	figure := plots.Front{
		Title:        job.title("speed against accuracy", curve.Status),
		EpsilonExact: curve.EpsilonExact, CostInf: curve.CostInf, Sampled: f.points > 0, Unfinished: curve.Status != front.Optimal,
		Weighted: job.opts.Norms.Norm == model.NormWeighted,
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
	report
	EpsilonExact number       `json:"epsilon_exact"`
	CostInf      number       `json:"cost_inf"`
	Points       []frontPoint `json:"points"`

	out, plot string
}

type frontPoint struct {
	Epsilon number  `json:"epsilon"`
	Delta   number  `json:"delta"`
	Cost    number  `json:"cost"`
	Gain    *number `json:"gain,omitempty"`
	Price   number  `json:"price,omitempty"`
}

func newFrontPoint(p model.Performance, price float64, weighted bool) frontPoint {
	point := frontPoint{Epsilon: number(p.Epsilon), Delta: number(p.Delta), Cost: number(p.Cost), Price: number(price)}
	if weighted {
		point.Gain = new(number(p.Gain))
	}
	return point
}

func (p frontPoint) cells() []number {
	if p.Gain != nil {
		return []number{p.Epsilon, p.Delta, p.Cost, *p.Gain}
	}
	return []number{p.Epsilon, p.Delta, p.Cost}
}

func (r frontResult) header() []string {
	return []string{"epsilon", "delta", "cost", "gain"}[:len(r.Points[0].cells())]
}

func (r frontResult) writeCSV(w io.Writer) error {
	text := []byte(strings.Join(r.header(), ","))
	for _, p := range r.Points {
		separator := byte('\n')
		for _, cell := range p.cells() {
			if text, separator = append(text, separator), ','; cell.finite() {
				text = decimal.Append(text, float64(cell))
			}
		}
	}
	_, err := w.Write(append(text, '\n'))
	return err
}

func (r frontResult) summarize(w io.Writer) {
	r.printSize(w)
	r.printPoints(w)
	switch {
	case r.EpsilonExact.finite():
		printField(w, "exact", "from epsilon %v on", r.EpsilonExact)
	case r.Status == string(front.Optimal):
		printField(w, "exact", "at no epsilon below 1")
	default:
		printField(w, "exact", "no such design found")
	}
	if r.Status == string(front.Optimal) {
		printField(w, "least cost", "%v", r.CostInf)
	} else {
		printField(w, "least cost", "%v so far", r.CostInf)
	}
	r.printStatus(w)
	printWritten(w, "front", r.out)
	printIfWritten(w, "plot", r.plot)
}

// printPoints prints the points, or an even pick of them with both ends.
func (r frontResult) printPoints(w io.Writer) {
	fmt.Fprintln(w)
	printRow(w, r.header())
	total := len(r.Points)
	shown := min(total, pointsInSummary)
	for i := range shown {
		printRow(w, r.Points[i*(total-1)/max(shown-1, 1)].cells())
	}
	if shown < total {
		fmt.Fprintf(w, "  (%d of %d points; --out and --json give them all)\n", shown, total)
	}
	fmt.Fprintln(w)
}
