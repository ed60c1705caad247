package matpower

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/memory"
)

// matrix is one of a case's tables. NaN stands for a value that is not known.
type matrix struct {
	values []float64 // row by row
	width  int
	lines  []int // by row
}

func (m *matrix) rows() int { return len(m.lines) }

// at counts rows from 0, and columns from 1 as MATPOWER does.
func (m *matrix) at(row, column int) *float64 { return &m.values[row*m.width+column-1] }

// parseMatrix reads what stands between a matrix's brackets, which open on the given line.
func (p *program) parseMatrix(body string, line int) (*matrix, error) {
	m := new(matrix)
	for text := range strings.Lines(body) {
		for row := range strings.SplitSeq(text, ";") {
			if err := p.addRow(m, row, line); err != nil {
				return nil, err
			}
			line += strings.Count(row, string(continued))
		}
		line++
	}
	return m, p.ctx.Err()
}

func (p *program) addRow(m *matrix, row string, line int) (err error) {
	count := 0
	for cell := range strings.FieldsFuncSeq(row, isCellSeparator) {
		v, ok := p.parseCell(cell)
		if !ok {
			return p.Errorf(line, "%.60q is not a number; %s", cell, resaveHint)
		}
		m.values, err = memory.Grow("a matrix of the case", m.values, 1, 0)
		if err != nil {
			return &input.Error{File: p.File, Line: line, Cause: err}
		}
		m.values = append(m.values, v)
		count++
	}
	switch {
	case count == 0:
		return nil
	case m.rows() > 0 && count != m.width:
		return p.Errorf(line, "the matrix has %d columns, but this row has %d", m.width, count)
	}
	m.width, m.lines = count, append(m.lines, line)
	return nil
}

// parseCell takes a number, or arithmetic with no spaces in it, such as 135/sqrt(3).
func (p *program) parseCell(cell string) (value float64, ok bool) {
	if v, err := strconv.ParseFloat(cell, 64); err == nil {
		return v, true
	}
	value = p.evaluate(cell)
	return value, !math.IsNaN(value)
}

func isCellSeparator(r rune) bool { return r == ',' || unicode.IsSpace(r) }

// insideBrackets returns the body of [body], if text is that and no more.
func insideBrackets(text string) (body string, ok bool) {
	body, opens := strings.CutPrefix(text, "[")
	body, closes := strings.CutSuffix(body, "]")
	return body, opens && closes && !strings.ContainsAny(body, "[]")
}
