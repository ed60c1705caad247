package main

import (
	"context"

	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// A job is a problem that is ready to solve, with a place for its result.
type job struct {
	problem *model.Problem
	opts    front.Options
	out     *output
}

// prepare checks the flags, opens the output and reads the problem, in that
// order, so that the cheapest mistake shows first. The caller discards job.out.
func prepare(ctx context.Context, c *console, source *problemFlags, solving *solvingFlags, outPath string) (*job, error) {
	if err := source.validate(); err != nil {
		return nil, err
	}
	opts, err := solving.options(ctx, source.norms)
	if err != nil {
		return nil, err
	}
	out, err := c.openOutput(outPath, source.paths()...)
	if err != nil {
		return nil, err
	}
	problem, err := source.read(ctx, c, opts.Threads)
	if err != nil {
		out.discard()
		return nil, err
	}
	return &job{problem, opts, out}, nil
}
