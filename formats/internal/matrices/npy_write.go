package matrices

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// npyAlignment divides the length of a header, as in NumPy's own files.
const npyAlignment = 64

// writeNPYHeader begins an array in C order, in version 1.0 of the format.
func writeNPYHeader(w io.Writer, descr string, shape ...int) error {
	sizes := make([]string, len(shape))
	for i, size := range shape {
		sizes[i] = strconv.Itoa(size)
	}
	tuple := strings.Join(sizes, ", ")
	if len(shape) == 1 {
		tuple += ","
	}
	text := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", descr, tuple)
	header := []byte(NPYMagic + "\x01\x00")
	used := len(header) + 2 + len(text) + len("\n")
	text += strings.Repeat(" ", (npyAlignment-used%npyAlignment)%npyAlignment) + "\n"
	header = binary.LittleEndian.AppendUint16(header, uint16(len(text)))
	_, err := w.Write(append(header, text...))
	return err
}

// CheckNPY refuses a matrix that could not be loaded again on this machine.
func CheckNPY(network *model.Network) error {
	if err := requireDenseMemory(network.Sensors(), network.Anchors()+network.Sensors()); err != nil {
		return fmt.Errorf("%w: %w; write .npz, which holds only the nonzeros", model.ErrInvalid, err)
	}
	return nil
}

// WriteNPY writes [B | P] as a dense array of float64, a few rows at a time.
func WriteNPY(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	weights, err := InOrder(weights)
	if err != nil {
		return err
	}
	rows, cols := weights.Sensors(), weights.Anchors()+weights.Sensors()
	if err := writeNPYHeader(w, "<f8", rows, cols); err != nil {
		return err
	}
	zeros := make([]byte, numberBytes*cols)
	return tables.Section{Items: rows, Cells: cols, Format: func(out []byte, i int) []byte {
		out = append(out, zeros...)
		row := out[len(out)-len(zeros):]
		for node, weight := range weights.Row(i) {
			binary.LittleEndian.PutUint64(row[numberBytes*node:], math.Float64bits(weight))
		}
		return out
	}}.Write(ctx, w, threads)
}
