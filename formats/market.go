package formats

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// marketHeader is what the first lines of a Matrix Market file promise.
type marketHeader struct {
	array, pattern bool
	mirror         float64 // 1 if symmetric, −1 if skew, else 0
	rows, cols     int
	entries        int
	line           int // of the size
}

// readMarket reads the coordinate and array forms of a real, integer or pattern matrix.
func (s *source) readMarket(ctx context.Context) (*sparseMatrix, error) {
	m := new(sparseMatrix)
	h, err := s.readMarketHeader(m)
	if err != nil {
		return nil, err
	}
	m.rows, m.cols = h.rows, h.cols
	t := &table{source: s, separator: blanks}
	var entries collector[entry]
	err = readRows(ctx, t, h.parse, func(b *[]entry, r *rows) error {
		if entries.add(*b, t, r); len(entries.all) > h.entries {
			return s.errorf(h.line, "the file promises %d entries, but holds more", h.entries)
		}
		*b = (*b)[:0]
		return nil
	})
	if err != nil {
		return nil, err
	}
	if m.entries = entries.all; len(m.entries) < h.entries {
		return nil, s.errorf(h.line, "the file promises %d entries, but holds only %d", h.entries, len(m.entries))
	}
	if h.mirror != 0 && !h.pattern && usesBothTriangles(m.entries) {
		s.warnf("%s: the matrix is declared symmetric, but has entries on both sides of its diagonal; (i, j) and (j, i) were added up", s.file)
	}
	h.place(m)
	m.sortAndMerge()
	if at := slices.IndexFunc(m.entries, func(e entry) bool { return math.IsInf(e.value, 0) }); at >= 0 {
		return nil, s.errorf(0, "the entries at (%d, %d) do not add up to a finite number", m.entries[at].row+1, m.entries[at].col+1)
	}
	return m, nil
}

func (s *source) readMarketHeader(m *sparseMatrix) (h marketHeader, err error) {
	var line string
	for banner := true; ; {
		if line, err = s.nextLine(); err == io.EOF {
			return h, s.errorf(0, "the Matrix Market file ends before its size")
		} else if err != nil {
			return h, err
		}
		switch h.line = s.line - 1; {
		case line == "":
		case banner:
			if banner, err = false, h.parseBanner(line); err != nil {
				return h, &Error{s.file, h.line, err}
			}
		case line[0] == '%':
			m.noteName(line)
		default:
			if err := h.parseSize(line, s.size); err != nil {
				return h, &Error{s.file, h.line, err}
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
	if h.mirror, known = map[string]float64{"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}[words[4]]; !known {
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
		if *into[i], err = strconv.Atoi(field); err != nil || *into[i] < 0 {
			return fmt.Errorf("the Matrix Market size %.60q is not made of counts within the limits", line)
		}
	}
	if min(h.rows, h.cols) < 1 || max(h.rows, h.cols) > maxNodes {
		return fmt.Errorf("the matrix is %d×%d, but the limit is from 1 to %d each way", h.rows, h.cols, maxNodes)
	}
	if h.mirror != 0 && h.rows != h.cols {
		return fmt.Errorf("a %d×%d matrix cannot be symmetric", h.rows, h.cols)
	}
	if h.array {
		if h.entries = h.rows * h.cols; h.mirror != 0 {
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

func (h *marketHeader) parse(b *[]entry, r *rows) error {
	if h.array {
		for _, cell := range r.cells {
			v, err := numberStyle{}.parse(cell)
			if err != nil {
				return wrapValueError("here", err)
			}
			*b = append(*b, entry{value: v})
		}
		return nil
	}
	if len(r.cells) != 3 && !(h.pattern && len(r.cells) == 2) {
		return fmt.Errorf("an entry is a row, a column and, unless the field is pattern, a value; this has %d numbers", len(r.cells))
	}
	i, errRow := strconv.Atoi(r.cells[0])
	j, errCol := strconv.Atoi(r.cells[1])
	if errRow != nil || errCol != nil || i < 1 || i > h.rows || j < 1 || j > h.cols {
		return fmt.Errorf("there is no entry (%.20s, %.20s) in a %d×%d matrix, whose indices count from 1", r.cells[0], r.cells[1], h.rows, h.cols)
	}
	e := entry{int32(i - 1), int32(j - 1), 1}
	if !h.pattern {
		var err error
		if e.value, err = (numberStyle{}).parse(r.cells[2]); err != nil {
			return wrapValueError(fmt.Sprintf("at (%d, %d)", i, j), err)
		}
	}
	*b = append(*b, e)
	return nil
}

// place gives an array's entries their indices, column by column, and adds the
// triangle that the file leaves out.
func (h *marketHeader) place(m *sparseMatrix) {
	top := func(col int32) int32 {
		return map[float64]int32{0: 0, 1: col, -1: col + 1}[h.mirror]
	}
	row, col := top(0), int32(0)
	for at := range len(m.entries) {
		e := &m.entries[at]
		if h.array {
			if e.row, e.col, row = row, col, row+1; int(row) == h.rows {
				row, col = top(col+1), col+1
			}
		}
		if h.mirror != 0 && e.row != e.col {
			m.entries = append(m.entries, entry{e.col, e.row, h.mirror * e.value})
		}
	}
}

func usesBothTriangles(entries []entry) bool {
	return slices.ContainsFunc(entries, func(e entry) bool { return e.row < e.col }) &&
		slices.ContainsFunc(entries, func(e entry) bool { return e.row > e.col })
}
