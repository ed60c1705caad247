package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hdc/hdc/formats/internal/tables"
)

// literalParts of a number format are text in quotes, a colour or locale in brackets, and an escaped or padding character.
const literalParts = `"[^"]*"|\[[^]]*]|[\\_*].|(?i:general)`

// dateStyles tells the styles that show a number as a date or a time.
func dateStyles(book *excelize.File) func(style string) bool {
	known, literals := map[string]bool{}, regexp.MustCompile(literalParts)
	return func(id string) bool {
		if isDate, seen := known[id]; seen {
			return isDate
		}
		known[id] = false
		number, _ := strconv.Atoi(id)
		if style, err := book.GetStyle(number); err == nil && style.CustomNumFmt != nil {
			known[id] = strings.ContainsAny(literals.ReplaceAllString(*style.CustomNumFmt, ""), "dmyhDMYH")
		} else if err == nil { // the built-in ones, of ECMA-376 18.8.30
			n := style.NumFmt
			known[id] = 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58
		}
		return known[id]
	}
}

// asSeen turns a row's stored values into those that the sheet shows. An error is empty, and a
// date is text, so that neither passes for a name or a number.
func (m *marks) asSeen(row int, cells []string) {
	for i, cell := range cells {
		switch at := (place{i + 1, row}); {
		case m.errors[at]:
			cells[i] = ""
		case m.dates[at]:
			cells[i] = asDate(cell)
		default:
			cells[i] = asTyped(cell)
		}
	}
}

func asDate(cell string) string {
	serial, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return cell
	}
	date, err := excelize.ExcelDateToTime(serial, false)
	if err != nil {
		return cell
	}
	return "date " + strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
}

// asTyped undoes the 17 digits in which Excel stores a fraction, such as 1.1000000000000001.
func asTyped(cell string) string {
	const storedDigits = 17
	if len(cell) <= storedDigits || !strings.Contains(cell, ".") {
		return cell
	}
	if v, err := strconv.ParseFloat(cell, 64); err == nil {
		if short := strconv.FormatFloat(v, 'f', -1, 64); len(short) < storedDigits {
			return short
		}
	}
	return cell
}

// mergedRanges gives each cell of a merged range its value, row by row.
type mergedRanges struct {
	starting map[int][][2]place // by their first rows
	open     []openRange
}

type openRange struct {
	first, last place
	value       string
}

func newMergedRanges(merged [][2]place) *mergedRanges {
	m := &mergedRanges{starting: map[int][][2]place{}}
	for _, corners := range merged {
		m.starting[corners[0].row] = append(m.starting[corners[0].row], corners)
	}
	return m
}

// fill repeats a value downwards, and a number also sideways: text across columns is a title.
func (m *mergedRanges) fill(row int, cells []string) []string {
	m.open = slices.DeleteFunc(m.open, func(r openRange) bool { return r.last.row < row })
	for _, corners := range m.starting[row] {
		first, last := corners[0], corners[1]
		if first.column < 1 || first.column > len(cells) || len(m.open) >= excelize.MaxColumns {
			continue
		}
		if value := cells[first.column-1]; first.column == last.column || tables.LooksNumeric(value) {
			m.open = append(m.open, openRange{first, last, value})
		}
	}
	if tables.Filled(cells) == 0 {
		return cells
	}
	for _, r := range m.open {
		cells = append(cells, make([]string, max(0, r.last.column-len(cells)))...)
		for column := r.first.column; column <= r.last.column; column++ {
			cells[column-1] = r.value
		}
	}
	return cells
}
