package formats

import (
	"context"
	"fmt"
	"io"

	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/problems"
	"github.com/hdc/hdc/model"
)

// TargetFormat is a kind of file for a target. [ReadProblem] reads all.
type TargetFormat string

// The formats of targets. All but TargetNPY name the nodes.
const (
	TargetTable   TargetFormat = ".csv"    // what [WriteTarget] writes
	TargetEntries TargetFormat = "entries" // sensor,anchor,weight rows
	TargetMarket  TargetFormat = ".mtx"    // Matrix Market's coordinates
	TargetNPZ     TargetFormat = ".npz"    // SciPy's CSR matrix
	TargetNPY     TargetFormat = ".npy"    // a dense array, in [MatrixOrder]
)

var targetWriters = map[TargetFormat]func(context.Context, io.Writer, *model.Problem, int) error{
	TargetTable: problems.WriteTarget, TargetEntries: problems.WriteEntries,
	TargetMarket: matrices.WriteTargetMarket, TargetNPZ: matrices.WriteTargetNPZ, TargetNPY: matrices.WriteTargetNPY,
}

// WriteTargetAs writes W in a format.
func WriteTargetAs(ctx context.Context, w io.Writer, problem *model.Problem, format TargetFormat, opts WriteOptions) error {
	write, known := targetWriters[format]
	if !known {
		return fmt.Errorf("%w: there is no format %q for a target", model.ErrInvalid, string(format))
	} else if err := problem.Validate(); err != nil {
		return err
	}
	return write(ctx, w, problem, opts.Threads)
}
