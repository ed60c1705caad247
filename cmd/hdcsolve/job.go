package main

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// A job is a problem that is ready to solve, with places for its results.
type job struct {
	problem *model.Problem
	coords  *formats.Table // if they made the graph
	opts    front.Options
	out     *output
	plot    plotOutput
}

// prepare checks the flags, opens the outputs and reads the problem, in that
// order, so that the cheapest mistake shows first.
func prepare(ctx context.Context, c *console, source *problemFlags, solving *solvingFlags, outPath, plotPath string) (j *job, err error) {
	if err := source.validate(); err != nil {
		return nil, err
	}
	j = new(job)
	if j.opts, err = solving.options(ctx, source.norms); err != nil {
		return nil, err
	}
	if j.out, err = c.openOutput(outPath, source.paths()...); err != nil {
		return nil, err
	}
	if j.plot, err = c.openPlot(plotPath, source.paths()...); err != nil {
		return nil, err
	}
	j.problem, j.coords, err = source.read(ctx, c, j.opts.Threads)
	return j, err
}

// positions has a row for each node. It reads the file unless that has been done.
func (j *job) positions(ctx context.Context, c *console, path string) (_ *mat.Dense, err error) {
	if j.coords == nil {
		if j.coords, err = formats.ReadCoordinates(ctx, path, c.reading(j.opts.Threads)); err != nil {
			return nil, err
		}
	}
	return j.coords.Select(j.problem.Network, 0, j.problem.Anchors()+j.problem.Sensors())
}

// title heads a plot, and owns up to a result that is short of optimal.
func (j *job) title(subject string, status front.Status) string {
	title := count(j.problem.Sensors(), "sensor") + ", " + count(j.problem.Anchors(), "anchor") + ": " + subject
	if j.opts.Norms.Norm == model.NormOne {
		title += ", in the 1-norm"
	}
	if status != front.Optimal {
		title += " (" + string(status) + ")"
	}
	return title
}
