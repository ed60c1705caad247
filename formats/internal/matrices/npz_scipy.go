package matrices

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

// sciPyMatrix is what the kinds of scipy.sparse have in common. Each kind has other
// arrays that give the values of data their places.
type sciPyMatrix struct {
	Sparse
	archive   npzArchive
	data      []float64
	dataShape []int
}

var sciPyKinds = map[string]func(*sciPyMatrix, context.Context) error{
	"csr": (*sciPyMatrix).placeCSR,
	"csc": (*sciPyMatrix).placeCSC,
	"coo": (*sciPyMatrix).placeCOO,
	"bsr": (*sciPyMatrix).placeBSR,
	"dia": (*sciPyMatrix).placeDIA,
}

func (a npzArchive) readSciPy(ctx context.Context) (*Sparse, error) {
	kind, err := a.words(ctx, "format", 1)
	if err != nil {
		return nil, err
	}
	place, known := sciPyKinds[kind[0]]
	if !known {
		return nil, fmt.Errorf("the sparse format %.20q is unknown; save the matrix's tocsr() with scipy.sparse.save_npz", kind[0])
	}
	m := &sciPyMatrix{archive: a}
	if err := m.readShapeAndData(ctx); err != nil {
		return nil, err
	}
	if err := place(m, ctx); err != nil {
		return nil, err
	}
	m.sortAndMerge()
	if a.holdsBooleans("data") { // True + True is True
		for at := range m.Entries {
			m.Entries[at].Value = min(m.Entries[at].Value, 1)
		}
	}
	if at := slices.IndexFunc(m.Entries, func(e entry) bool { return !vec.Finite(e.Value) }); at >= 0 {
		return nil, notFinite(int(m.Entries[at].Row), int(m.Entries[at].Col), m.Entries[at].Value)
	}
	if a[npzNames] != nil {
		m.Names, err = a.words(ctx, npzNames, m.Cols)
	} else if a[npzTargetNames] != nil {
		m.Names, err = a.words(ctx, npzTargetNames, m.Cols+m.Rows)
	}
	return new(m.Sparse), err
}

func (m *sciPyMatrix) readShapeAndData(ctx context.Context) error {
	shape, err := m.indices(ctx, "shape", 1, input.MaxNodes+1)
	if err != nil {
		return err
	} else if len(shape) != 2 {
		return fmt.Errorf("the sparse array must have two dimensions, but has %d; reshape it", len(shape))
	}
	m.Rows, m.Cols = int(shape[0]), int(shape[1])
	m.data, m.dataShape, err = m.archive.numbers(ctx, "data")
	if err != nil {
		return err
	}
	if err := checkEmptyRows(m.Rows, m.Cols, len(m.data)); err != nil {
		return err
	}
	m.Entries, err = memory.Grow("the list of nonzeros", m.Entries, len(m.data), 0)
	return err
}

// indices reads an array of whole numbers from least up to, but not including, end.
func (m *sciPyMatrix) indices(ctx context.Context, name string, least, end int) ([]float64, error) {
	values, _, err := m.archive.numbers(ctx, name)
	for _, v := range values {
		if v != math.Trunc(v) || v < float64(least) || v >= float64(end) {
			return nil, fmt.Errorf("the array %q holds %g, but only whole numbers from %d to %d fit", name, v, least, end-1)
		}
	}
	return values, err
}

func (m *sciPyMatrix) add(row, col int, v float64) {
	m.Entries = append(m.Entries, entry{int32(row), int32(col), v})
}

// eachCompressed walks a matrix of count items on lines of a length: line i has the
// items from indptr[i] up to indptr[i+1], at the places in indices.
func (m *sciPyMatrix) eachCompressed(ctx context.Context, lines, length, count int, do func(line, place, item int)) error {
	starts, err := m.indices(ctx, "indptr", 0, count+1)
	if err != nil {
		return err
	}
	places, err := m.indices(ctx, "indices", 0, length)
	if err != nil {
		return err
	}
	if len(starts) != lines+1 || starts[0] != 0 || !slices.IsSorted(starts) || len(places) != count {
		return fmt.Errorf("the arrays indptr, indices and data do not make a %d×%d matrix", m.Rows, m.Cols)
	}
	for line := range lines {
		for item := int(starts[line]); item < int(starts[line+1]); item++ {
			do(line, int(places[item]), item)
		}
	}
	return nil
}

func (m *sciPyMatrix) placeCSR(ctx context.Context) error {
	return m.eachCompressed(ctx, m.Rows, m.Cols, len(m.data), func(row, col, item int) { m.add(row, col, m.data[item]) })
}

func (m *sciPyMatrix) placeCSC(ctx context.Context) error {
	return m.eachCompressed(ctx, m.Cols, m.Rows, len(m.data), func(col, row, item int) { m.add(row, col, m.data[item]) })
}

// placeBSR reads CSR whose items are dense blocks.
func (m *sciPyMatrix) placeBSR(ctx context.Context) error {
	if shape := m.dataShape; len(shape) != 3 || min(shape[1], shape[2]) < 1 || m.Rows%shape[1] != 0 || m.Cols%shape[2] != 0 {
		return fmt.Errorf("the blocks do not divide a %d×%d matrix", m.Rows, m.Cols)
	}
	blocks, height, width := m.dataShape[0], m.dataShape[1], m.dataShape[2]
	return m.eachCompressed(ctx, m.Rows/height, m.Cols/width, blocks, func(row, col, block int) {
		for at, v := range m.data[block*height*width:][:height*width] {
			m.add(row*height+at/width, col*width+at%width, v)
		}
	})
}

func (m *sciPyMatrix) placeCOO(ctx context.Context) error {
	rows, cols, err := m.coordinates(ctx)
	if err != nil {
		return err
	}
	if len(rows) != len(m.data) || len(cols) != len(m.data) {
		return errors.New("the arrays of rows, columns and data differ in length")
	}
	for at, v := range m.data {
		if int(rows[at]) >= m.Rows || int(cols[at]) >= m.Cols {
			return fmt.Errorf("there is no entry [%.0f, %.0f] in a %d×%d matrix", rows[at], cols[at], m.Rows, m.Cols)
		}
		m.add(int(rows[at]), int(cols[at]), v)
	}
	return nil
}

// coordinates are two arrays, or the two rows of one.
func (m *sciPyMatrix) coordinates(ctx context.Context) (rows, cols []float64, err error) {
	if m.archive["coords"] != nil {
		both, err := m.indices(ctx, "coords", 0, max(m.Rows, m.Cols))
		return both[:len(both)/2], both[len(both)/2:], err
	}
	rows, err = m.indices(ctx, "row", 0, m.Rows)
	if err != nil {
		return nil, nil, err
	}
	cols, err = m.indices(ctx, "col", 0, m.Cols)
	return rows, cols, err
}

// placeDIA puts data[k, j] at (j − offsets[k], j). What falls outside is padding.
func (m *sciPyMatrix) placeDIA(ctx context.Context) error {
	offsets, err := m.indices(ctx, "offsets", -input.MaxNodes, input.MaxNodes)
	if err != nil {
		return err
	}
	if len(m.dataShape) != 2 || m.dataShape[0] != len(offsets) {
		return errors.New("the array data must have a row for each of the offsets")
	}
	for at, v := range m.data {
		col := at % m.dataShape[1]
		if row := col - int(offsets[at/m.dataShape[1]]); row >= 0 && row < m.Rows && col < m.Cols {
			m.add(row, col, v)
		}
	}
	return nil
}

func (a npzArchive) holdsBooleans(name string) bool {
	var h npyHeader
	err := a.use(name, func(r io.Reader) (err error) {
		h, err = readNPYHeader(r)
		return err
	})
	return err == nil && h.kind == 'b'
}
