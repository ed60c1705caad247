package output

import (
	"context"
	"fmt"
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// WeightsFormat is that which a path's extension names, or else CSV.
func WeightsFormat(path string) formats.WeightsFormat {
	if format := formats.WeightsFormat(Extension(path)); format.Check(nil, false) == nil {
		return format
	}
	return formats.CSV
}

// CheckHoldsMemory refuses a path whose format has no place for lag weights. A command
// calls it before the work.
func CheckHoldsMemory(path string) error {
	if err := WeightsFormat(path).Check(nil, true); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// CheckHolds refuses a network whose weights the output could not take.
func (f *File) CheckHolds(network *model.Network) error {
	format := WeightsFormat(f.Path)
	if err := format.Check(network, false); err != nil {
		return fmt.Errorf("%s: %w", f.Path, err)
	}
	if format != formats.NPY || f.file == nil || f.gzip != nil {
		return nil
	}
	if free, known := f.file.FreeBytes(); known {
		return checkDenseFits(f.Path, network, free)
	}
	return nil
}

func checkDenseFits(path string, network *model.Network, freeBytes float64) error {
	const numberBytes, megabyte = 8, 1e6
	rows, cols := network.Sensors(), network.Anchors()+network.Sensors()
	if bytes := numberBytes * float64(rows) * float64(cols); bytes > freeBytes {
		return exit.Usagef("%s: a dense %d×%d matrix needs %.1f MB, but the disk has %.1f MB free; write .npz, which holds only the nonzeros",
			path, rows, cols, bytes/megabyte, freeBytes/megabyte)
	}
	return nil
}

// SaveWeights writes the weights and commits them, if they are wanted.
func SaveWeights(ctx context.Context, out *File, weights *model.Weights, threads int) error {
	return out.Save(func(io.Writer) error { return WriteWeights(ctx, out, weights, threads) })
}

// WriteWeights writes the weights in the format of the output's path.
func WriteWeights(ctx context.Context, out *File, weights *model.Weights, threads int) (err error) {
	format, opts := WeightsFormat(out.Path), formats.WriteOptions{Threads: threads}
	if format == formats.CHeader {
		if opts.Note, err = headerNote(ctx, weights, threads); err != nil {
			return err
		}
	}
	return formats.WriteWeightsAs(ctx, out, weights, format, opts)
}
