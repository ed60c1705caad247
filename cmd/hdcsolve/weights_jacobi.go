package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// jacobiMargin keeps a radius of exactly 1 from passing by rounding error.
const jacobiMargin = 1e-12

func (f *weightsFlags) jacobi(ctx context.Context, c *console) (*weightsResult, error) {
	if err := f.validateJacobi(); err != nil {
		return nil, err
	}
	out, err := c.openOutput(f.out, f.matrix, f.rhs)
	if err != nil {
		return nil, err
	}
	outState, err := c.openOutput(f.statePath(), f.matrix, f.rhs)
	if err != nil {
		return nil, err
	}
	weights, states, err := f.readJacobi(ctx, c)
	if err != nil {
		return nil, err
	}
	radius, estimate, err := consensus.SpectralRadius(ctx, weights)
	if err != nil {
		return nil, err
	}
	converges := radius < 1-jacobiMargin
	if !converges && estimate {
		c.warn(fmt.Sprintf("the iteration may not converge: ρ(P) is estimated at %v; a smaller --relaxation may help", number(radius)))
	} else if !converges {
		c.warn(fmt.Sprintf("the iteration will not converge: ρ(P) is %v; a smaller --relaxation may help", number(radius)))
	}
	return &weightsResult{
		size: sizeOf(weights.Network), Relaxation: f.relaxation, StateFile: outState.path,
		Converges: &converges, SpectralRadius: new(number(radius)), Estimate: estimate,
	}, f.saveJacobi(ctx, out, outState, weights, states)
}

func (f *weightsFlags) validateJacobi() error {
	info, err := os.Stat(f.out)
	streamed := f.out == "-" || strings.HasPrefix(f.out, "/dev/std") || err == nil && !info.Mode().IsRegular() && !info.IsDir()
	switch {
	case f.matrix == "" || f.rhs == "":
		return usagef("the design jacobi needs --matrix FILE and --rhs FILE")
	case f.matrix == "-" && f.rhs == "-":
		return usagef("--matrix and --rhs cannot both come from stdin")
	case !(f.relaxation > 0 && f.relaxation < 2):
		return usagef("--relaxation must lie between 0 and 2, not %v", f.relaxation)
	case streamed && f.outState == "":
		return usagef("with --out %s, name a file for the anchor states with --out-state", f.out)
	}
	return nil
}

func (f *weightsFlags) statePath() string {
	if f.outState != "" || f.out == "" {
		return f.outState
	}
	return strings.TrimSuffix(f.out, filepath.Ext(f.out)) + "-state.csv"
}

func (f *weightsFlags) readJacobi(ctx context.Context, c *console) (*model.Weights, *mat.Dense, error) {
	a, err := formats.ReadMatrix(ctx, f.matrix, c.reading(f.threads))
	if err != nil {
		return nil, nil, err
	}
	b, err := formats.ReadMatrix(ctx, f.rhs, c.reading(f.threads))
	if err != nil {
		return nil, nil, err
	}
	n, _ := a.Dims()
	if rows, cols := b.Dims(); rows == 1 && cols == n {
		b = b.T() // a vector written on one line
	}
	weights, states, err := recipes.Jacobi(a, b, f.relaxation)
	if err != nil {
		return nil, nil, fmt.Errorf("%s and %s: %w", f.matrix, f.rhs, err)
	}
	return weights, states, nil
}

// saveJacobi commits neither file before both are written.
func (f *weightsFlags) saveJacobi(ctx context.Context, out, outState *output, weights *model.Weights, states *mat.Dense) error {
	if outState.w != nil {
		columns := make([]string, states.RawMatrix().Cols)
		for j := range columns {
			columns[j] = "x" + strconv.Itoa(j+1)
		}
		if err := formats.WriteStates(ctx, outState.w, weights.Network, 0, columns, states, formats.WriteOptions{Threads: f.threads}); err != nil {
			return err
		}
	}
	if err := saveWeights(ctx, out, weights, f.threads); err != nil {
		return err
	}
	return outState.commit()
}
