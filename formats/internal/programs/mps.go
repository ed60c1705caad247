package programs

import (
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/hdc/hdc/model/conic"
)

// WriteMPS writes a linear program as free MPS.
func WriteMPS(ctx context.Context, w io.Writer, p *conic.Program, comments iter.Seq[string]) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if len(p.Cones) > 0 {
		return fmt.Errorf("%w: MPS cannot hold second-order cones; write CBF instead", conic.ErrInvalid)
	}
	rows := make([]mpsRow, len(p.Rows))
	for i, row := range p.Rows {
		rows[i] = newMPSRow(row.Lower, row.Upper)
	}
	m := mpsWriter{&textWriter{ctx: ctx, w: w}, p, rows}
	m.comments("* ", comments)
	m.word("NAME hdc FREE").endLine() // without FREE, CLP guesses the format line by line
	m.rowTypes()
	m.columns()
	m.rightSides()
	m.ranges()
	m.bounds()
	m.word("ENDATA").endLine()
	m.flush()
	return m.err
}

// mpsRow is a row's bounds as MPS states them: a G row spans [side, side+width]
// and an L row [side−width, side], where the width is not 0.
type mpsRow struct {
	kind        string
	side, width float64
	split       bool // the upper bound has a row of its own
}

func newMPSRow(lower, upper float64) mpsRow {
	switch width := upper - lower; {
	case lower == upper:
		return mpsRow{kind: " E", side: lower}
	case !isBound(lower) && !isBound(upper):
		return mpsRow{kind: " N"}
	case !isBound(lower):
		return mpsRow{kind: " L", side: upper}
	case !isBound(upper):
		return mpsRow{kind: " G", side: lower}
	case width < conic.Huge && lower+width == upper:
		return mpsRow{kind: " G", side: lower, width: width}
	case width < conic.Huge && upper-width == lower:
		return mpsRow{kind: " L", side: upper, width: width}
	}
	return mpsRow{kind: " G", side: lower, split: true}
}

type mpsWriter struct {
	*textWriter
	program *conic.Program
	rows    []mpsRow
}

func (m mpsWriter) rowTypes() {
	m.word("ROWS\n N obj").endLine()
	for i, row := range untilError(m.textWriter, m.rows) {
		m.word(row.kind).index(" r", i).endLine()
		if row.split {
			m.index(" L u", i).endLine()
		}
	}
}

func (m mpsWriter) columns() {
	m.word("COLUMNS").endLine()
	start, entries := byColumn(m.program)
	for j, v := range untilError(m.textWriter, m.program.Variables) {
		column := entries[start[j]:start[j+1]]
		if v.Cost != 0 || len(column) == 0 { // only an entry declares a column
			m.index(" x", j).word(" obj").number(v.Cost).endLine()
		}
		for _, entry := range column {
			m.index(" x", j).index(" r", entry.row).number(entry.coef).endLine()
			if m.rows[entry.row].split {
				m.index(" x", j).index(" u", entry.row).number(entry.coef).endLine()
			}
		}
	}
}

type columnEntry struct {
	row  int
	coef float64
}

// byColumn sorts the terms by counting: column j is entries[start[j]:start[j+1]].
func byColumn(p *conic.Program) (start []int, entries []columnEntry) {
	start = make([]int, len(p.Variables)+2)
	for _, row := range p.Rows {
		for _, term := range row.Terms {
			start[term.Var+2]++
		}
	}
	for j := 1; j < len(start); j++ {
		start[j] += start[j-1]
	}
	entries = make([]columnEntry, start[len(start)-1])
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			entries[start[term.Var+1]] = columnEntry{i, term.Coef}
			start[term.Var+1]++
		}
	}
	return start, entries
}

func (m mpsWriter) rightSides() {
	m.word("RHS").endLine()
	for i, row := range untilError(m.textWriter, m.rows) {
		if row.side != 0 {
			m.index(" rhs r", i).number(row.side).endLine()
		}
		if row.split {
			m.index(" rhs u", i).number(m.program.Rows[i].Upper).endLine()
		}
	}
}

func (m mpsWriter) ranges() {
	heading := "RANGES\n"
	for i, row := range untilError(m.textWriter, m.rows) {
		if row.width != 0 {
			m.word(heading).index(" rng r", i).number(row.width).endLine()
			heading = ""
		}
	}
}

// bounds states every bound but the default, [0, ∞). The lower comes first, since
// readers disagree on what a negative upper bound does to a default lower one.
func (m mpsWriter) bounds() {
	heading := "BOUNDS\n"
	bound := func(kind string, j int) *textWriter {
		m.word(heading).word(kind).index(" bnd x", j)
		heading = ""
		return m.textWriter
	}
	for j, v := range untilError(m.textWriter, m.program.Variables) {
		switch {
		case v.Lower == v.Upper:
			bound(" FX", j).number(v.Lower).endLine()
			continue
		case !isBound(v.Lower) && !isBound(v.Upper):
			bound(" FR", j).endLine()
		case !isBound(v.Lower):
			bound(" MI", j).endLine()
		case v.Lower != 0:
			bound(" LO", j).number(v.Lower).endLine()
		}
		if isBound(v.Upper) {
			bound(" UP", j).number(v.Upper).endLine()
		}
	}
}
