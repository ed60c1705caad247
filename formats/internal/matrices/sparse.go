package matrices

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/memory"
)

// FromDense keeps the nonzeros of a matrix whose rows lie one after another.
func FromDense(s *input.Source, dense *mat.Dense) (*Sparse, error) {
	m, err := nonzerosOf(dense)
	if err != nil {
		return nil, s.Errorf(0, "%w", err)
	}
	return m, nil
}

func nonzerosOf(dense *mat.Dense) (*Sparse, error) {
	count := floats.Count(func(v float64) bool { return v != 0 }, dense.RawMatrix().Data)
	if err := memory.Check("the list of nonzeros", entryBytes*float64(count)); err != nil {
		return nil, err
	}
	m := &Sparse{Entries: make([]entry, 0, count), FromArray: true}
	m.Rows, m.Cols = dense.Dims()
	for at, v := range dense.RawMatrix().Data {
		if v != 0 {
			m.Entries = append(m.Entries, entry{int32(at / m.Cols), int32(at % m.Cols), v})
		}
	}
	return m, nil
}

// ToDense fills in the zeros, unless a small file would so claim much memory.
func (m *Sparse) ToDense(s *input.Source, role string) (*mat.Dense, error) {
	if size := m.Rows * m.Cols; size > max(spareEntries, sparsest*len(m.Entries)) {
		return nil, s.Errorf(0, "the matrix claims to be %d×%d with only %d entries, which is beyond the limits for %s", m.Rows, m.Cols, len(m.Entries), role)
	}
	if err := requireDenseMemory(m.Rows, m.Cols); err != nil {
		return nil, s.Errorf(0, "%w", err)
	}
	dense := mat.NewDense(m.Rows, m.Cols, nil)
	m.DoNonZero(dense.Set)
	return dense, nil
}

func requireDenseMemory(rows, cols int) error {
	return memory.Check(fmt.Sprintf("a %d×%d matrix", rows, cols), numberBytes*float64(rows)*float64(cols))
}

// checkEmptyRows refuses a size that costs memory, but no byte of the file.
func checkEmptyRows(rows, cols, entries int) error {
	if (max(rows, cols)-input.SpareNodes)/2 > entries {
		return fmt.Errorf("the matrix claims to be %d×%d with only %d entries; the limit is %d empty rows", rows, cols, entries, input.SpareNodes)
	}
	return nil
}

type entry struct {
	Row, Col int32
	Value    float64
}

func byPlace(a, b entry) int { return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col)) }

// Sparse holds its nonzeros row by row.
type Sparse struct {
	Rows, Cols     int
	Entries        []entry
	Names          []string // of the columns, where a file of weights has them; a target's go on with its rows
	CountsFromOne  bool     // whether the format itself numbers the rows, from 1
	CountsFromZero bool     // whether it numbers them from 0, unless a target does not
	FromArray      bool     // whether the file is a dense array, which may also list links
}

// sortAndMerge adds up repeated entries and drops zeros.
func (m *Sparse) sortAndMerge() {
	isOutOfOrder := false
	for at := 1; at < len(m.Entries) && !isOutOfOrder; at++ {
		a, b := &m.Entries[at-1], &m.Entries[at]
		isOutOfOrder = a.Row > b.Row || a.Row == b.Row && a.Col >= b.Col
	}
	if isOutOfOrder {
		slices.SortFunc(m.Entries, func(a, b entry) int { return cmp.Or(byPlace(a, b), cmp.Compare(a.Value, b.Value)) })
	}
	kept := m.Entries[:0]
	for _, e := range m.Entries {
		if n := len(kept); isOutOfOrder && n > 0 && byPlace(kept[n-1], e) == 0 {
			kept[n-1].Value += e.Value
		} else {
			kept = append(kept, e)
		}
	}
	m.Entries = slices.DeleteFunc(kept, func(e entry) bool { return e.Value == 0 })
}

// noteName takes a column's name from a comment, if it gives one.
func (m *Sparse) noteName(comment string) {
	role, rest, _ := strings.Cut(strings.TrimPrefix(comment, "% "), " ")
	if more, err := strconv.Unquote(rest); err == nil && role == "+" && len(m.Names) > 0 {
		m.Names[len(m.Names)-1] += more
	}
	number, quoted, _ := strings.Cut(rest, " ")
	if name, err := strconv.Unquote(quoted); err == nil && (role == "anchor" || role == "sensor") && number == strconv.Itoa(len(m.Names)+1) {
		m.Names = append(m.Names, name)
	}
}

func (m *Sparse) Dims() (rows, cols int) { return m.Rows, m.Cols }

func (m *Sparse) T() mat.Matrix { return mat.Transpose{Matrix: m} }

func (m *Sparse) At(i, j int) float64 {
	if uint(i) >= uint(m.Rows) || uint(j) >= uint(m.Cols) {
		panic(mat.ErrIndexOutOfRange) // as mat.Matrix requires
	}
	if at, found := slices.BinarySearchFunc(m.Entries, entry{Row: int32(i), Col: int32(j)}, byPlace); found {
		return m.Entries[at].Value
	}
	return 0
}

func (m *Sparse) DoNonZero(do func(i, j int, v float64)) {
	for _, e := range m.Entries {
		do(int(e.Row), int(e.Col), e.Value)
	}
}
