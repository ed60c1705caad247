package output

import (
	"context"
	"io"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// SaveWeights saves Matrix Market if the path ends in .mtx, and CSV otherwise.
func SaveWeights(ctx context.Context, out *File, weights *model.Weights, threads int) error {
	return out.Save(func(w io.Writer) error {
		if Extension(out.Path) == ".mtx" {
			return formats.WriteWeightsMatrix(ctx, w, weights, formats.WriteOptions{Threads: threads})
		}
		return formats.WriteWeights(ctx, w, weights, formats.WriteOptions{Threads: threads})
	})
}
