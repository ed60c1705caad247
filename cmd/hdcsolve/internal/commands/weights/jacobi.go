package weights

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

var jacobiDesign = Design{
	Name:    "jacobi",
	Summary: "the solution of Ax = b; needs --matrix and --rhs",
	Example: "weights jacobi --matrix examples/matrix.mtx --rhs examples/rhs.txt --out jacobi.csv",
	flags:   []string{"matrix", "rhs", "relaxation", "out-state"},
	define:  defineJacobi,
}

type jacobiFlags struct {
	*sharedFlags
	matrix, rhs, outState string
	relaxation            float64
}

func defineJacobi(shared *sharedFlags) builder {
	f := &jacobiFlags{sharedFlags: shared}
	f.set.StringVar(&f.matrix, "matrix", "", "jacobi: read A from `FILE`, as Matrix Market or bare numbers")
	f.set.StringVar(&f.rhs, "rhs", "", "jacobi: read b, of one or more columns, from `FILE`")
	f.set.Float64Var(&f.relaxation, "relaxation", 1, "jacobi: scale each update by `W`, between 0 and 2")
	f.set.StringVar(&f.outState, "out-state", "", "jacobi: write the anchor states to `FILE` (default: NAME-state.csv beside --out)")
	return f.build
}

func (f *jacobiFlags) build(ctx context.Context, c *terminal.Console) (*result, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(f.out, f.matrix, f.rhs)
	if err != nil {
		return nil, err
	}
	outState, err := c.OpenOutput(f.statePath(), f.matrix, f.rhs)
	if err != nil {
		return nil, err
	}
	weights, states, err := f.read(ctx, c)
	if err != nil {
		return nil, err
	}
	if err := c.AdmitWeights(weights.Network, out); err != nil {
		return nil, err
	}
	radius, estimate, err := consensus.SpectralRadius(ctx, weights)
	if err != nil {
		return nil, err
	}
	converges := radius < 1-jacobiMargin
	if !converges && estimate {
		c.Warn(fmt.Sprintf("whether the iteration converges is not known: ρ(P) is estimated at %v; try simulate, or a smaller --relaxation", terminal.Number(radius)))
	} else if !converges {
		c.Warn(fmt.Sprintf("the iteration will not converge: ρ(P) is %v; a smaller --relaxation may help", terminal.Number(radius)))
	} else if estimate {
		c.Warn("the eigenvalues did not settle or are sensitive to rounding, so ρ(P) is an estimate")
	}
	return &result{
		Size: c.SizeOf(weights.Network), Relaxation: f.relaxation, StateFile: outState.Path,
		Converges: &converges, SpectralRadius: new(terminal.Number(radius)), Estimate: estimate,
	}, f.save(ctx, out, outState, weights, states)
}

func (f *jacobiFlags) validate() error {
	info, err := os.Stat(f.out)
	streamed := f.out == "-" || namesDescriptor(f.out) || err == nil && !info.Mode().IsRegular() && !info.IsDir()
	switch {
	case f.matrix == "" || f.rhs == "":
		return exit.Usagef("the design jacobi needs --matrix FILE and --rhs FILE")
	case !(f.relaxation > 0 && f.relaxation < 2):
		return exit.Usagef("--relaxation must lie between 0 and 2, not %v", f.relaxation)
	case streamed && f.outState == "":
		return exit.Usagef("with --out %s, name a file for the anchor states with --out-state", f.out)
	}
	return nil
}

// namesDescriptor recognises /dev/stdout and its like, beside which no file can be made.
func namesDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

func (f *jacobiFlags) statePath() string {
	if f.outState != "" || f.out == "" {
		return f.outState
	}
	return strings.TrimSuffix(f.out, filepath.Ext(f.out)) + "-state.csv"
}

func (f *jacobiFlags) read(ctx context.Context, c *terminal.Console) (*model.Weights, *mat.Dense, error) {
	a, err := formats.ReadMatrix(ctx, f.matrix, c.Sheets.For("matrix", c.Reading(f.threads)))
	if err != nil {
		return nil, nil, err
	}
	b, err := formats.ReadRightHandSides(ctx, f.rhs, c.Sheets.For("rhs", c.Reading(f.threads)))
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

// save commits neither file before both are written.
func (f *jacobiFlags) save(ctx context.Context, out, outState *output.File, weights *model.Weights, states *mat.Dense) error {
	if outState.Wanted() {
		columns := make([]string, states.RawMatrix().Cols)
		for j := range columns {
			columns[j] = "x" + strconv.Itoa(j+1)
		}
		if err := formats.WriteStates(ctx, outState, weights.Network, 0, columns, states, formats.WriteOptions{Threads: f.threads}); err != nil {
			return err
		}
	}
	if err := output.SaveWeights(ctx, out, weights, f.threads); err != nil {
		return err
	}
	return outState.Commit()
}
