// Package design carries out "hdcsolve design".
package design

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/plots"
)

// Command declares "hdcsolve design".
func Command() cli.Command {
	return cli.Command{
		Name:     "design",
		Synopsis: "NETWORK (--target FILE | --task TASK | --from FILE) [GOAL] [--out FILE]",
		Summary:  "find weights with little true error and few true rounds",
		Details: `NETWORK is --graph FILE, or --coords FILE with --radius R. In place of a
--target, give --anchors and a --task:

  harmonic   each sensor gets the mean of its neighbours, by the links' weights
  idw        shares of the anchors that fall with distance; needs --coords
  positions  each sensor finds its position from the anchors'; needs --coords

With --ranges in place of NETWORK, positions needs only the anchors' --coords.
--from alone speeds up the weights in a file, and keeps their limit.

With no goal the weights are exact if they can be, in the fewest rounds found.
Otherwise they have the least error found that is no slower than the start.
A goal that is missed ends with exit code 4, and the best found is written.

With no faults given, the weights are for a perfect network.`,
		Examples: []string{
			"design --graph examples/graph.csv --target examples/target.csv --out weights.csv",
			"design --graph examples/graph.csv --task harmonic --anchors oven,boiler,sauna --memory --plot rounds.svg",
			"design --coords examples/meadow.csv --radius 35 --task positions --anchors west,east,north --drop 0.1",
			"design --from examples/weights.csv --out faster.csv",
		},
		Define: define,
	}
}

// run checks the flags, opens the outputs and reads the inputs, in that order, so
// that the cheapest mistake shows first.
func (d *designFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	if err := d.validate(); err != nil {
		return nil, err
	}
	if err := d.completeOptions(ctx); err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(d.out, d.paths()...)
	if err != nil {
		return nil, err
	}
	d.outFile = out
	plot, err := c.OpenPlot(d.plot, d.paths()...)
	if err != nil {
		return nil, err
	}
	outPositions, err := c.OpenOutput(d.outPositions, d.paths()...)
	if err != nil {
		return nil, err
	}
	job, err := d.read(ctx, c)
	if err != nil {
		return nil, err
	}

	found, searchErr := d.search(ctx, c, job)
	if found == nil || searchErr != nil && !exit.IsShortOfOptimal(searchErr) {
		return nil, searchErr
	}
	c.Pass(hint.Warnings(found))
	// The best result is written even after Ctrl-C.
	if err := output.SaveWeights(context.WithoutCancel(ctx), out, found.Weights, d.options.Threads); err != nil {
		return nil, err
	}
	if err := d.savePositions(context.WithoutCancel(ctx), outPositions); err != nil {
		return nil, err
	}
	if err := plot.SaveFigure(func() plots.Figure { return d.figure(context.WithoutCancel(ctx), found) }); err != nil {
		return nil, err
	}
	return d.newResult(c, found, searchErr), searchErr
}

// completeOptions adds the threads and the backend, and checks the whole.
func (d *designFlags) completeOptions(ctx context.Context) (err error) {
	d.options.Threads = d.running.Threads
	d.options.Backend, err = d.running.Backend(ctx)
	if err != nil {
		return err
	}
	if d.options.Memory {
		if err := output.CheckHoldsMemory(d.out); err != nil {
			return err
		}
	}
	return d.options.Validate()
}

// search does the job within the time limit, and shows its progress.
func (d *designFlags) search(ctx context.Context, c *terminal.Console, job job) (*design.Result, error) {
	ctx, cancel := d.running.Limit(ctx)
	defer cancel()
	opts := d.options
	if bar := c.NewProgressBar(); bar != nil {
		defer bar.Erase()
		opts.Progress = func(p design.Progress) { bar.UpdateSearch(p.Stage, p.Done, bestSoFar(p)) }
	}
	return job(ctx, opts)
}

func bestSoFar(p design.Progress) string {
	if math.IsInf(p.Error, 1) || math.IsInf(p.Rounds, 1) {
		return ""
	}
	if p.Exact {
		return fmt.Sprintf("exact, %s rounds", wholeNumber(p.Rounds))
	}
	return fmt.Sprintf("error %.2g, %s rounds", p.Error, wholeNumber(p.Rounds))
}

func (d *designFlags) figure(ctx context.Context, found *design.Result) plots.Figure {
	if d.located != nil {
		return d.mapFigure(found)
	}
	series := func(name string, f design.Figures) plots.Series {
		if math.IsInf(f.Rounds, 1) {
			return plots.Series{Label: name + ": does not settle", Values: f.Norms}
		}
		return plots.Series{Label: fmt.Sprintf("%s, rounds: %s", name, roundsCell(f.Rounds, f.Estimate)), Values: f.Norms}
	}
	title := terminal.Count(found.Weights.Sensors(), "sensor") + ", " + terminal.Count(found.Weights.Anchors(), "anchor")
	if found.Exact {
		title += ": exact"
	} else {
		title += ": steady-state error " + errorCell(found.SteadyStateError)
	}
	if found.Status != design.Found {
		title += " (" + string(found.Status) + ")"
	}
	return plots.Settling{
		Title: title, LeastRounds: found.LeastRounds, Faulty: d.faultyRun(ctx, found),
		Start: series("start ("+found.StartName+")", found.Start), Result: series("found", found.Figures),
	}
}

// faultyRun follows errors of ±1 under the faults, until they have settled. It is empty without faults.
func (d *designFlags) faultyRun(ctx context.Context, found *design.Result) plots.Series {
	const mostRounds = 100_000
	if !(found.RoundsWithFaults <= mostRounds) {
		return plots.Series{}
	}
	w, random := found.Weights, rounds.NewRandom(d.options.Seed)
	signs := mat.NewDense(w.Sensors(), 1, nil)
	signs.Apply(func(_, _ int, _ float64) float64 { return float64(random.Uint64()&2) - 1 }, signs)
	run, err := consensus.Simulate(ctx, w, consensus.Scenario{
		AnchorStates: mat.NewDense(w.Anchors(), 1, nil), Initial: signs, Channel: d.options.Channel,
		Rounds: 2 * int(found.RoundsWithFaults), Seed: d.options.Seed, Threads: d.options.Threads,
	})
	if err != nil { // too large to run, so the picture goes without it
		return plots.Series{}
	}
	if settledAt, settled := run.RoundsToSettle(); settled {
		run.Errors = run.Errors[:settledAt+1]
	}
	return plots.Series{Label: "found, one run with " + d.channel.String(), Values: run.Errors}
}
