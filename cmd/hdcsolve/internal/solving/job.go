// Package solving holds the steps and the report that the solving commands share.
package solving

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// A Job is a problem that is ready to solve, with places for its results.
type Job struct {
	Problem *model.Problem
	coords  *formats.Table // if they made the graph
	Options front.Options
	Out     *output.File
	Plot    output.Plot
}

// Prepare checks the flags, opens the outputs and reads the problem, in that
// order, so that the cheapest mistake shows first.
func Prepare(ctx context.Context, c *terminal.Console, source *flags.Problem, settings *flags.Solving, outPath, plotPath string) (j *Job, err error) {
	if err := source.Validate(); err != nil {
		return nil, err
	}
	j = new(Job)
	j.Options, err = settings.Options(ctx, source)
	if err != nil {
		return nil, err
	}
	j.Out, err = c.OpenOutput(outPath, source.Paths()...)
	if err != nil {
		return nil, err
	}
	j.Plot, err = c.OpenPlot(plotPath, source.Paths()...)
	if err != nil {
		return nil, err
	}
	j.Problem, j.coords, err = source.Read(ctx, c, j.Options.Threads)
	return j, err
}

// Positions has a flat row for each node. It reads the file unless that has been done.
func (j *Job) Positions(ctx context.Context, c *terminal.Console, path string) (_ *mat.Dense, err error) {
	if j.coords == nil {
		opts := c.Sheets.For("coords", c.Reading(j.Options.Threads))
		// A graph's file may have ids and labels; the anchors show which are in use.
		for anchor := range j.Problem.Anchors() {
			opts.Anchors = append(opts.Anchors, j.Problem.Name(anchor))
		}
		j.coords, err = formats.ReadCoordinates(ctx, path, opts)
		if err != nil {
			return nil, err
		}
	}
	return flags.FlatPositions(c, j.coords, j.Problem.Network)
}

// OnGlobe reports whether the positions were projected from latitude and longitude.
func (j *Job) OnGlobe() bool { return j.coords != nil && j.coords.Geographic }

// Title heads a plot, and names the status unless it is optimal.
func (j *Job) Title(subject string, status front.Status) string {
	title := terminal.Count(j.Problem.Sensors(), "sensor") + ", " + terminal.Count(j.Problem.Anchors(), "anchor") + ": " + subject
	switch j.Options.Norms.Norm {
	case model.NormOne:
		title += ", in the 1-norm"
	case model.NormWeighted:
		title += ", in the weighted norm"
	}
	if status != front.Optimal {
		title += " (" + string(status) + ")"
	}
	return title
}
