package formats

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// WriteMatrix writes the nonzeros of m in Matrix Market's coordinate form: only
// the lower triangle if m is a mat.Symmetric.
func WriteMatrix(ctx context.Context, w io.Writer, m mat.Matrix) error {
	if absent.Matrix(m) {
		return fmt.Errorf("%w: the matrix is nil", model.ErrInvalid)
	}
	rows, cols := m.Dims()
	_, symmetric := m.(mat.Symmetric)
	var entries []entry
	add := func(i, j int, v float64) {
		if v != 0 && (j <= i || !symmetric) {
			entries = append(entries, entry{int32(i), int32(j), v})
		}
	}
	if sparse, ok := m.(mat.NonZeroDoer); ok {
		sparse.DoNonZero(add)
	} else {
		for at := range rows * cols {
			add(at/cols, at%cols, m.At(at/cols, at%cols))
		}
	}
	if at := slices.IndexFunc(entries, func(e entry) bool { return !vec.Finite(e.value) }); at >= 0 {
		return fmt.Errorf("%w: entry (%d, %d) is %g", model.ErrInvalid, entries[at].row+1, entries[at].col+1, entries[at].value)
	}
	head := bufio.NewWriter(w)
	fmt.Fprintln(head, "%%MatrixMarket matrix coordinate real", map[bool]string{false: "general", true: "symmetric"}[symmetric])
	fmt.Fprintln(head, rows, cols, len(entries))
	if err := head.Flush(); err != nil {
		return err
	}
	return section{len(entries), 3, func(out []byte, at int) []byte {
		return appendEntry(out, int(entries[at].row), int(entries[at].col), entries[at].value)
	}}.write(ctx, w, 0)
}

func appendEntry(out []byte, i, j int, v float64) []byte {
	return append(appendNumber(appendIndex(appendIndex(out, i), j), v), '\n')
}

// appendIndex appends a zero-based index as Matrix Market counts it, and a space.
func appendIndex(out []byte, index int) []byte {
	return append(strconv.AppendInt(out, int64(index)+1, 10), ' ')
}
