// Package invert carries out "hdcsolve invert".
package invert

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/recipes"
)

// Command declares "hdcsolve invert".
func Command() cli.Command {
	return cli.Command{
		Name:     "invert",
		Synopsis: "--matrix FILE [--reorder] [--out FILE]",
		Summary:  "find the band of a banded matrix's inverse",
		Details: `Inverts a symmetric positive definite matrix inside its band, by
iterate-and-collapse, and checks the result against a banded Cholesky
factorisation. With --reorder it first renumbers the rows to narrow the band,
and writes that band's entries in the matrix's own numbering. They include the
diagonal and every place where the matrix is not zero.`,
		Examples: []string{"invert --matrix examples/matrix.mtx --out band.mtx"},
		Define:   define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	f := &invertFlags{set: set}
	set.StringVar(&f.matrix, "matrix", "", "read the matrix from `FILE`, as Matrix Market or bare numbers")
	set.Float64Var(&f.opts.Gamma, "gamma", 0, "take plain steps of `G`, between 0 and 2 (default: a safe step, with momentum)")
	set.Float64Var(&f.opts.Tol, "tol", recipes.DefaultInvertTol, "accept a relative error of `T`")
	set.IntVar(&f.opts.MaxIterations, "iterations", recipes.DefaultInvertIterations, "stop after `N` iterations")
	set.BoolVar(&f.opts.Reorder, "reorder", false, "narrow the band by renumbering the rows; the output keeps their numbers")
	set.StringVarP(&f.out, "out", "o", "", "write the band to `FILE` as symmetric Matrix Market, or - for stdout")
	return f.run
}

type invertFlags struct {
	set         *pflag.FlagSet
	matrix, out string
	opts        recipes.InvertOptions
}

func (f *invertFlags) validate() error {
	switch o := f.opts; {
	case f.matrix == "":
		return exit.Usagef("--matrix FILE is required")
	case f.set.Changed("gamma") && !(o.Gamma > 0 && o.Gamma < 2):
		return exit.Usagef("--gamma must lie between 0 and 2, not %v", o.Gamma)
	case !(o.Tol > 0 && o.Tol < 1):
		return exit.Usagef("--tol must lie between 0 and 1, not %v", o.Tol)
	case o.MaxIterations < 1:
		return exit.Usagef("--iterations must be at least 1, not %d", o.MaxIterations)
	}
	return nil
}

func (f *invertFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(f.out, f.matrix)
	if err != nil {
		return nil, err
	}
	z, err := formats.ReadMatrix(ctx, f.matrix, c.Sheets.For("matrix", c.Reading(0)))
	if err != nil {
		return nil, err
	}
	inverse, stop := f.invert(ctx, c, z)
	if inverse == nil {
		return nil, fmt.Errorf("%s: %w", f.matrix, stop)
	}
	if err := out.Save(func(w io.Writer) error { return formats.WriteMatrix(context.WithoutCancel(ctx), w, inverse.Entries()) }); err != nil {
		return nil, err
	}
	res := invertResult{
		Status: "converged", Gamma: terminal.Number(inverse.Gamma), Iterations: inverse.Iterations,
		RelativeError: terminal.Number(inverse.Error), File: f.out, Warnings: c.Warnings(),
	}
	res.Size, res.Bandwidth = inverse.Band.SymBand()
	if f.opts.Reorder {
		for _, row := range inverse.Order() {
			res.Order = append(res.Order, row+1)
		}
	}
	if stop != nil {
		_, res.Status = exit.Classify(stop)
		res.Error = terminal.Explain(stop)
	}
	return res, stop
}

func (f *invertFlags) invert(ctx context.Context, c *terminal.Console, z mat.Matrix) (*recipes.Inverse, error) {
	opts := f.opts
	opts.Warn = func(warning string) { c.Warn(warning) }
	hint.AddressCommand(&opts)
	if bar := c.NewProgressBar(); bar != nil {
		defer bar.Erase()
		opts.Progress = func(iteration int, err float64) {
			digits := math.Log(max(err, opts.Tol)) / math.Log(opts.Tol)
			bar.Update(fmt.Sprintf("iteration %d, error %.2g", iteration, err), int(1000*digits), 1000)
		}
	}
	return recipes.Invert(ctx, z, opts)
}
