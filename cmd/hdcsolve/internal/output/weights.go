package output

import (
	"context"
	"io"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// SaveWeights writes the weights and commits them, if they are wanted.
func SaveWeights(ctx context.Context, out *File, weights *model.Weights, threads int) error {
	return out.Save(func(io.Writer) error { return WriteWeights(ctx, out, weights, threads) })
}

// WriteWeights writes Matrix Market if the path ends in .mtx, and CSV otherwise.
func WriteWeights(ctx context.Context, out *File, weights *model.Weights, threads int) error {
	if Extension(out.Path) == ".mtx" {
		return formats.WriteWeightsMatrix(ctx, out, weights, formats.WriteOptions{Threads: threads})
	}
	return formats.WriteWeights(ctx, out, weights, formats.WriteOptions{Threads: threads})
}
