package recipes

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// maxStoredEntries keeps a small sparse input from asking for more dense
// storage than a machine has.
const maxStoredEntries = 1 << 25

type matrixEntry struct {
	row, col int
	value    float64
}

// matrixEntries lists the nonzeros of m, visiting no zeros if m can skip them.
func matrixEntries(m mat.Matrix) (entries []matrixEntry) {
	add := func(i, j int, v float64) {
		if v != 0 {
			entries = append(entries, matrixEntry{i, j, v})
		}
	}
	if sparse, ok := m.(mat.NonZeroDoer); ok {
		sparse.DoNonZero(add)
		return entries
	}
	rows, cols := m.Dims()
	for i := range rows {
		for j := range cols {
			add(i, j, m.At(i, j))
		}
	}
	return entries
}

// systemMatrix returns the nonzeros and the diagonal of a matrix that must be
// square and finite, with no zero on its diagonal. Errors count rows from 1.
func systemMatrix(m mat.Matrix) (entries []matrixEntry, diagonal []float64, err error) {
	if absent.Matrix(m) {
		return nil, nil, fmt.Errorf("%w: there is no matrix", model.ErrInvalid)
	}
	n, cols := m.Dims()
	if n != cols || n == 0 {
		return nil, nil, fmt.Errorf("%w: the matrix is %d×%d, but must be square and not empty", model.ErrInvalid, n, cols)
	}
	entries = matrixEntries(m)
	diagonal = make([]float64, min(n, len(entries)+1)) // if that is less than n, it holds a zero
	for _, e := range entries {
		if !vec.Finite(e.value) {
			return nil, nil, fmt.Errorf("%w: entry (%d, %d) of the matrix is %g", model.ErrInvalid, e.row+1, e.col+1, e.value)
		}
		if e.row == e.col && e.row < len(diagonal) {
			diagonal[e.row] = e.value
		}
	}
	for i, d := range diagonal {
		if d == 0 {
			return nil, nil, fmt.Errorf("%w: the matrix has a zero on its diagonal in row %d, and the iteration divides by it", model.ErrInvalid, i+1)
		}
	}
	return entries, diagonal, nil
}
