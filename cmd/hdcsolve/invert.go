package main

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/recipes"
)

func invertCommand() command {
	return command{
		name:     "invert",
		synopsis: "--matrix FILE [--out FILE]",
		summary:  "find the band of a banded matrix's inverse",
		details: `Inverts a symmetric positive definite matrix inside its band, by iterate-and-collapse,
and checks the result against a banded Cholesky factorisation.`,
		examples: []string{"invert --matrix examples/matrix.mtx --out band.mtx"},
		define: func(flags *pflag.FlagSet) action {
			f := &invertFlags{flags: flags}
			flags.StringVar(&f.matrix, "matrix", "", "read the matrix from `FILE`, as Matrix Market or bare numbers")
			flags.Float64Var(&f.opts.Gamma, "gamma", 0, "take plain steps of `G`, between 0 and 2 (default: a safe step, with momentum)")
			flags.Float64Var(&f.opts.Tol, "tol", recipes.DefaultInvertTol, "accept a relative error of `T`")
			flags.IntVar(&f.opts.MaxIterations, "iterations", recipes.DefaultInvertIterations, "stop after `N` iterations")
			flags.StringVarP(&f.out, "out", "o", "", "write the band to `FILE` as symmetric Matrix Market, or - for stdout")
			return f.run
		},
	}
}

type invertFlags struct {
	flags       *pflag.FlagSet
	matrix, out string
	opts        recipes.InvertOptions
}

func (f *invertFlags) validate() error {
	switch o := f.opts; {
	case f.matrix == "":
		return usagef("--matrix FILE is required")
	case f.flags.Changed("gamma") && !(o.Gamma > 0 && o.Gamma < 2):
		return usagef("--gamma must lie between 0 and 2, not %v", o.Gamma)
	case !(o.Tol > 0 && o.Tol < 1):
		return usagef("--tol must lie between 0 and 1, not %v", o.Tol)
	case o.MaxIterations < 1:
		return usagef("--iterations must be at least 1, not %d", o.MaxIterations)
	}
	return nil
}

func (f *invertFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	out, err := c.openOutput(f.out, f.matrix)
	if err != nil {
		return nil, err
	}
	z, err := formats.ReadMatrix(ctx, f.matrix, c.reading(0))
	if err != nil {
		return nil, err
	}
	inverse, stop := f.invert(ctx, c, z)
	if inverse == nil {
		return nil, fmt.Errorf("%s: %w", f.matrix, stop)
	}
	if err := out.save(func(w io.Writer) error { return formats.WriteMatrix(context.WithoutCancel(ctx), w, inverse.Band) }); err != nil {
		return nil, err
	}
	res := invertResult{
		Status: "converged", Gamma: number(inverse.Gamma), Iterations: inverse.Iterations,
		RelativeError: number(inverse.Error), File: f.out, Warnings: c.warnings(),
	}
	res.Size, res.Bandwidth = inverse.Band.SymBand()
	if stop != nil {
		_, res.Status = classify(stop)
		res.Error = explain(stop)
	}
	return res, stop
}

func (f *invertFlags) invert(ctx context.Context, c *console, z mat.Matrix) (*recipes.Inverse, error) {
	opts := f.opts
	if bar := c.newProgressBar(); bar != nil {
		defer bar.erase()
		opts.Progress = func(iteration int, err float64) {
			digits := math.Log(max(err, opts.Tol)) / math.Log(opts.Tol)
			bar.update(fmt.Sprintf("iteration %d, error %.2g", iteration, err), int(1000*digits), 1000)
		}
	}
	return recipes.Invert(ctx, z, opts)
}

type invertResult struct {
	Status        string   `json:"status"`
	Error         string   `json:"error,omitempty"`
	Size          int      `json:"size"`
	Bandwidth     int      `json:"bandwidth"`
	Gamma         number   `json:"gamma"`
	Iterations    int      `json:"iterations"`
	RelativeError number   `json:"relative_error"`
	File          string   `json:"file,omitempty"`
	Warnings      []string `json:"warnings"`
}

func (r invertResult) summarize(w io.Writer) {
	printField(w, "matrix", "%d×%d, bandwidth %d", r.Size, r.Size, r.Bandwidth)
	printField(w, "status", "%s (gamma %v, %s)", r.Status, r.Gamma, count(r.Iterations, "iteration"))
	printField(w, "error", "%.2g, relative to a banded Cholesky factorisation", float64(r.RelativeError))
	printWritten(w, "band", r.File)
}
