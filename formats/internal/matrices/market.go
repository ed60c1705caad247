package matrices

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// marketHeader is what the first lines of a Matrix Market file promise.
type marketHeader struct {
	array, pattern bool
	mirror         float64 // 1 if symmetric, −1 if skew, else 0
	rows, cols     int
	entries        int
	line           int // of the size
}

// IsMarket looks for the banner, with any number of % and spaces before it.
func IsMarket(s *input.Source) bool {
	const banner = "matrixmarket"
	head := s.Head()
	word := bytes.TrimLeft(head, "% ")
	return bytes.HasPrefix(head, []byte("%")) && strings.EqualFold(string(word[:min(len(word), len(banner))]), banner)
}

// ReadMarket reads the coordinate and array forms of a real, integer or pattern matrix.
func ReadMarket(ctx context.Context, s *input.Source) (*Sparse, error) {
	m := &Sparse{CountsFromOne: true}
	h, err := readMarketHeader(s, m)
	if err != nil {
		return nil, err
	}
	m.Rows, m.Cols = h.rows, h.cols
	t := &tables.Table{Source: s, Separator: tables.Blanks}
	var entries tables.Collector[entry]
	err = tables.ReadRows(ctx, t, h.parse, func(b *[]entry, r *tables.Rows) error {
		entries.Add(*b, t, r)
		if len(entries.All) > h.entries {
			return s.Errorf(h.line, "the file promises %d entries, but holds more", h.entries)
		}
		*b = (*b)[:0]
		return nil
	})
	if err != nil {
		return nil, err
	}
	m.Entries = entries.All
	if len(m.Entries) < h.entries {
		return nil, s.Errorf(h.line, "the file promises %d entries, but holds only %d", h.entries, len(m.Entries))
	}
	if h.mirror != 0 && !h.pattern && usesBothTriangles(m.Entries) {
		s.Warnf("%s: the matrix is declared symmetric, but has entries on both sides of its diagonal; (i, j) and (j, i) were added up", s.File)
	}
	h.place(m)
	m.sortAndMerge()
	if at := slices.IndexFunc(m.Entries, func(e entry) bool { return math.IsInf(e.Value, 0) }); at >= 0 {
		return nil, s.Errorf(0, "the entries at (%d, %d) do not add up to a finite number", m.Entries[at].Row+1, m.Entries[at].Col+1)
	}
	return m, nil
}

func readMarketHeader(s *input.Source, m *Sparse) (h marketHeader, err error) {
	var line string
	for banner := true; ; {
		line, err = s.NextLine()
		if err == io.EOF {
			return h, s.Errorf(0, "the Matrix Market file ends before its size")
		} else if err != nil {
			return h, err
		}
		h.line = s.Line - 1
		switch {
		case line == "":
		case banner:
			banner = false
			if err := h.parseBanner(line); err != nil {
				return h, &input.Error{File: s.File, Line: h.line, Cause: err}
			}
		case line[0] == '%':
			m.noteName(line)
		default:
			if err := h.parseSize(line, s.Size); err != nil {
				return h, &input.Error{File: s.File, Line: h.line, Cause: err}
			}
			return h, nil
		}
	}
}

func (h *marketHeader) parseBanner(line string) error {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(line, "% ")))
	if len(words) == 4 {
		words = append(words, "general")
	}
	if len(words) != 5 || words[1] != "matrix" || words[2] != "coordinate" && words[2] != "array" {
		return fmt.Errorf("the Matrix Market banner must name a matrix, coordinate or array, a field and a symmetry, but is %.80q", line)
	}
	h.array, h.pattern = words[2] == "array", words[3] == "pattern"
	if !slices.Contains([]string{"real", "double", "integer", "unsigned-integer", "pattern"}, words[3]) || h.array && h.pattern {
		return fmt.Errorf("a Matrix Market %s of the field %.20q cannot be read; save it as real", words[2], words[3])
	}
	var known bool
	h.mirror, known = map[string]float64{"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}[words[4]]
	if !known {
		return fmt.Errorf("the Matrix Market symmetry %.20q is unknown", words[4])
	}
	return nil
}

func (h *marketHeader) parseSize(line string, fileSize int64) error {
	fields, into := strings.Fields(line), []*int{&h.rows, &h.cols, &h.entries}
	if h.array {
		into = into[:2]
	}
	if len(fields) != len(into) {
		return fmt.Errorf("the Matrix Market size must be %d numbers, but is %.60q", len(into), line)
	}
	for i, field := range fields {
		var err error
		*into[i], err = strconv.Atoi(field)
		if err != nil || *into[i] < 0 {
			return fmt.Errorf("the Matrix Market size %.60q is not made of counts within the limits", line)
		}
	}
	if min(h.rows, h.cols) < 1 || max(h.rows, h.cols) > input.MaxNodes {
		return fmt.Errorf("the matrix is %d×%d, but the limit is from 1 to %d each way", h.rows, h.cols, input.MaxNodes)
	}
	if h.mirror != 0 && h.rows != h.cols {
		return fmt.Errorf("a %d×%d matrix cannot be symmetric", h.rows, h.cols)
	}
	if h.array {
		h.entries = h.rows * h.cols
		if h.mirror != 0 {
			h.entries = h.rows * (h.rows + int(h.mirror)) / 2
		}
	}
	if fileSize > 0 && int64(h.entries) > fileSize {
		return fmt.Errorf("the file promises %d entries, but has only %d bytes", h.entries, fileSize)
	}
	if (max(h.rows, h.cols)-spareNodes)/2 > h.entries {
		return fmt.Errorf("the matrix claims to be %d×%d with only %d entries; the limit is %d empty rows", h.rows, h.cols, h.entries, spareNodes)
	}
	return nil
}

func (h *marketHeader) parse(b *[]entry, r *tables.Rows) error {
	if h.array {
		for _, cell := range r.Cells {
			v, err := tables.NumberStyle{}.Parse(cell)
			if err != nil {
				return tables.WrapValueError("here", err)
			}
			*b = append(*b, entry{Value: v})
		}
		return nil
	}
	if len(r.Cells) != 3 && !(h.pattern && len(r.Cells) == 2) {
		return fmt.Errorf("an entry is a row, a column and, unless the field is pattern, a value; this has %d numbers", len(r.Cells))
	}
	i, errRow := strconv.Atoi(r.Cells[0])
	j, errCol := strconv.Atoi(r.Cells[1])
	if errRow != nil || errCol != nil || i < 1 || i > h.rows || j < 1 || j > h.cols {
		return fmt.Errorf("there is no entry (%.20s, %.20s) in a %d×%d matrix, whose indices count from 1", r.Cells[0], r.Cells[1], h.rows, h.cols)
	}
	e := entry{int32(i - 1), int32(j - 1), 1}
	if !h.pattern {
		var err error
		e.Value, err = (tables.NumberStyle{}).Parse(r.Cells[2])
		if err != nil {
			return tables.WrapValueError(fmt.Sprintf("at (%d, %d)", i, j), err)
		}
	}
	*b = append(*b, e)
	return nil
}

// place gives an array's entries their indices, column by column, and adds the
// triangle that the file leaves out.
func (h *marketHeader) place(m *Sparse) {
	top := func(col int32) int32 {
		return map[float64]int32{0: 0, 1: col, -1: col + 1}[h.mirror]
	}
	row, col := top(0), int32(0)
	for at := range len(m.Entries) {
		e := &m.Entries[at]
		if h.array {
			e.Row, e.Col = row, col
			row++
			if int(row) == h.rows {
				row, col = top(col+1), col+1
			}
		}
		if h.mirror != 0 && e.Row != e.Col {
			m.Entries = append(m.Entries, entry{e.Col, e.Row, h.mirror * e.Value})
		}
	}
}

func usesBothTriangles(entries []entry) bool {
	return slices.ContainsFunc(entries, func(e entry) bool { return e.Row < e.Col }) &&
		slices.ContainsFunc(entries, func(e entry) bool { return e.Row > e.Col })
}
