package matrices

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/memory"
)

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
		if err := entries.Add(*b, t, r); err != nil {
			return err
		}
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
	if h.mirror != 0 {
		m.Entries, err = memory.Grow("the mirrored matrix", m.Entries, len(m.Entries), 0)
		if err != nil {
			return nil, s.Errorf(0, "%w", err)
		}
	}
	h.place(m)
	m.sortAndMerge()
	if at := slices.IndexFunc(m.Entries, func(e entry) bool { return math.IsInf(e.Value, 0) }); at >= 0 {
		return nil, s.Errorf(0, "the entries at (%d, %d) do not add up to a finite number", m.Entries[at].Row+1, m.Entries[at].Col+1)
	}
	return m, nil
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
