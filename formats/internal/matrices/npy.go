package matrices

import (
	"context"
	"fmt"
	"io"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

// ReadNPY reads an array of one or two dimensions.
func ReadNPY(ctx context.Context, s *input.Source) (*mat.Dense, error) {
	dense, err := readNPYMatrix(ctx, s.Rest(), s.Size)
	if err != nil {
		return nil, s.ReadError(err)
	}
	return dense, nil
}

// readNPYMatrix takes the true size of the input, or 0 if it is not known.
func readNPYMatrix(ctx context.Context, r io.Reader, fileBytes int64) (*mat.Dense, error) {
	h, err := readNPYHeader(r)
	if err != nil {
		return nil, err
	}
	if len(h.shape) == 1 {
		h.shape = append(h.shape, 1)
	}
	if len(h.shape) != 2 || h.holdsStrings() {
		return nil, h.notAMatrix()
	}
	rows, cols := h.shape[0], h.shape[1]
	if min(rows, cols) < 1 || max(rows, cols) > input.MaxNodes {
		return nil, fmt.Errorf("the .npy array is %d×%d, but the limit is from 1 to %d each way", rows, cols, input.MaxNodes)
	}
	var values []float64
	if fileBytes > 0 {
		if int64(h.count()) > fileBytes/int64(h.size) {
			return nil, fmt.Errorf("the .npy header promises %d×%d numbers, but the file has only %d bytes", rows, cols, fileBytes)
		}
		if err := requireDenseMemory(rows, cols); err != nil {
			return nil, err
		}
		values = make([]float64, 0, h.count())
	}
	values, err = appendElements(ctx, values, r, h, h.number)
	if err != nil {
		return nil, err
	}
	return asMatrix(values, rows, cols, h.byColumn)
}

func asMatrix(values []float64, rows, cols int, byColumn bool) (*mat.Dense, error) {
	dense := mat.NewDense(rows, cols, values)
	if byColumn {
		if err := requireDenseMemory(rows, cols); err != nil {
			return nil, err
		}
		dense = mat.DenseCopyOf(mat.NewDense(cols, rows, values).T())
	}
	for at, v := range dense.RawMatrix().Data {
		if !vec.Finite(v) {
			return nil, notFinite(at/cols, at%cols, v)
		}
	}
	return dense, nil
}

func notFinite(row, col int, v float64) error {
	return fmt.Errorf("the value in row %d, column %d is %g, which is not a finite number", row+1, col+1, v)
}

// appendElements reads to the end of an array. It grows the slice as the bytes arrive,
// so that a false shape costs no memory. Go's npyio allocates for the shape first.
func appendElements[E any](ctx context.Context, values []E, r io.Reader, h npyHeader, decode func([]byte) E) ([]E, error) {
	if h.size > input.MaxRowBytes {
		return nil, fmt.Errorf("the .npy strings are longer than %d MiB", input.MaxRowBytes>>20)
	}
	count, block := h.count(), make([]byte, max(h.size, input.BlockBytes))
	for len(values) < count {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block = block[:min(len(block)/h.size, count-len(values))*h.size]
		err := readFull(r, block)
		if err == errTruncatedNPY {
			return nil, fmt.Errorf("%w: its header promises %s numbers", err, h.dimensions())
		} else if err != nil {
			return nil, err
		}
		values, err = memory.Grow("reading on", values, len(block)/h.size, 0)
		if err != nil {
			return nil, err
		}
		for at := 0; at < len(block); at += h.size {
			values = append(values, decode(block[at:at+h.size]))
		}
	}
	if _, err := io.ReadFull(r, block[:1]); err == nil {
		return nil, fmt.Errorf("the .npy file goes on after its %s numbers", h.dimensions())
	} else if err != io.EOF {
		return nil, err
	}
	return values, nil
}
