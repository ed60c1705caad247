package formats

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// ReadMatrix reads Matrix Market, NumPy's .npy or a table of bare numbers. The
// result is a mat.NonZeroDoer that yields its entries row by row.
func ReadMatrix(ctx context.Context, path string, opts Options) (mat.Matrix, error) {
	s, err := open(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	defer s.close()
	m, err := s.readMatrix(ctx)
	if err != nil {
		return nil, err
	}
	return m, nil
}

func (s *source) readMatrix(ctx context.Context) (*sparseMatrix, error) {
	if s.format() == marketFormat {
		return s.readMarket(ctx)
	}
	dense, err := s.readDense(ctx, "a matrix")
	if err != nil {
		return nil, err
	}
	m := new(sparseMatrix)
	m.rows, m.cols = dense.Dims()
	for at, v := range dense.RawMatrix().Data {
		if v != 0 {
			m.entries = append(m.entries, entry{int32(at / m.cols), int32(at % m.cols), v})
		}
	}
	return m, nil
}

// readDense reads a matrix that has no names, or whose names do not matter.
func (s *source) readDense(ctx context.Context, role string) (*mat.Dense, error) {
	switch format := s.format(); format {
	case npyFormat:
		return s.readNPY(ctx)
	case marketFormat:
		m, err := s.readMarket(ctx)
		if err != nil {
			return nil, err
		}
		if size := m.rows * m.cols; size > max(spareEntries, sparsest*len(m.entries)) {
			return nil, s.errorf(0, "the matrix claims to be %d×%d with only %d entries, which is beyond the limits for %s", m.rows, m.cols, len(m.entries), role)
		}
		dense := mat.NewDense(m.rows, m.cols, nil)
		m.DoNonZero(dense.Set)
		return dense, nil
	case tableFormat:
		t, err := newTable(s)
		if err != nil {
			return nil, err
		}
		c := t.findColumns(nil)
		if !c.sure && c.labels != nil { // a header over numbers alone
			c = columns{name: -1, width: c.width}.withValuesFrom(0, t.header())
		}
		values, err := t.readNamed(ctx, c, new(model.Names))
		if err != nil {
			return nil, err
		}
		return mat.NewDense(len(values)/len(c.values), len(c.values), values), nil
	default:
		return nil, s.refuse(format, role)
	}
}

type entry struct {
	row, col int32
	value    float64
}

func byPlace(a, b entry) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.col, b.col)) }

// sparseMatrix holds its nonzeros row by row.
type sparseMatrix struct {
	rows, cols int
	entries    []entry
	names      []string // of the columns, from the comments of WriteWeightsMatrix
}

// sortAndMerge adds up repeated entries and drops zeros.
func (m *sparseMatrix) sortAndMerge() {
	slices.SortFunc(m.entries, func(a, b entry) int { return cmp.Or(byPlace(a, b), cmp.Compare(a.value, b.value)) })
	kept := m.entries[:0]
	for _, e := range m.entries {
		if n := len(kept); n > 0 && byPlace(kept[n-1], e) == 0 {
			kept[n-1].value += e.value
		} else {
			kept = append(kept, e)
		}
	}
	m.entries = slices.DeleteFunc(kept, func(e entry) bool { return e.value == 0 })
}

// noteName takes a column's name from a comment, if it gives one.
func (m *sparseMatrix) noteName(comment string) {
	role, rest, _ := strings.Cut(strings.TrimPrefix(comment, "% "), " ")
	if more, err := strconv.Unquote(rest); err == nil && role == "+" && len(m.names) > 0 {
		m.names[len(m.names)-1] += more
	}
	number, quoted, _ := strings.Cut(rest, " ")
	if name, err := strconv.Unquote(quoted); err == nil && (role == "anchor" || role == "sensor") && number == strconv.Itoa(len(m.names)+1) {
		m.names = append(m.names, name)
	}
}

func (m *sparseMatrix) Dims() (rows, cols int) { return m.rows, m.cols }
func (m *sparseMatrix) T() mat.Matrix          { return mat.Transpose{Matrix: m} }

func (m *sparseMatrix) At(i, j int) float64 {
	if uint(i) >= uint(m.rows) || uint(j) >= uint(m.cols) {
		panic(mat.ErrIndexOutOfRange) // as mat.Matrix requires
	}
	if at, found := slices.BinarySearchFunc(m.entries, entry{row: int32(i), col: int32(j)}, byPlace); found {
		return m.entries[at].value
	}
	return 0
}

func (m *sparseMatrix) DoNonZero(do func(i, j int, v float64)) {
	for _, e := range m.entries {
		do(int(e.row), int(e.col), e.value)
	}
}

// matrixAsGraph lets row l hear column j. Weights may be [B | P], whose rows are
// the last of its columns; each of those is marked by a link to itself.
func (s *source) matrixAsGraph(m *sparseMatrix, request graphRequest) (*graphFile, error) {
	anchors := m.cols - m.rows
	if anchors < 0 || anchors > 0 && request.weights != weightsRequired {
		return nil, s.errorf(0, "the matrix is %d×%d, but a graph's is square, and that of weights is [B | P]", m.rows, m.cols)
	}
	g := &graphFile{file: s.file, ordered: true, matrix: true}
	if first := 1; len(m.names) != m.cols {
		if s.startsWith(npyMagic) {
			first = request.firstNumber(m.cols)
		}
		g.Names = numberedNames(m.cols, first)
	} else {
		g.Names = new(model.Names)
		for _, name := range m.names {
			if _, added := g.Names.Add(name); !added {
				return nil, s.errorf(0, "%.60q is listed twice", name)
			}
		}
	}
	for i := 0; i < m.rows && request.weights == weightsRequired; i++ {
		if m.At(i, anchors+i) == 0 {
			g.Links, g.Weights = append(g.Links, model.Link{Source: int32(anchors + i), Target: int32(anchors + i)}), append(g.Weights, 0)
		}
	}
	for _, e := range m.entries {
		g.Links, g.Weights = append(g.Links, model.Link{Source: e.col, Target: int32(anchors) + e.row}), append(g.Weights, e.value)
	}
	return g, nil
}
