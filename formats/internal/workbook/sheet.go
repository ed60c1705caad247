package workbook

import (
	"context"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/memory"
)

// sheet is rows of CSV that are yet to be brought to one width.
type sheet struct {
	rows        []sheetRow
	bytes       int // in all rows
	left, right int // the columns in use are left to right−1
}

type sheetRow struct {
	text  string
	cells int
}

func readSheet(ctx context.Context, book *excelize.File, name string, m *marks) (*sheet, error) {
	s := &sheet{left: excelize.MaxColumns}
	merged := newMergedRanges(m.merged)
	err := eachRow(ctx, book, name, func(row int, cells []string) bool {
		m.asSeen(row, cells)
		return s.add(merged.fill(row, cells))
	})
	if s.bytes > maxBytes {
		return nil, errTooLarge
	}
	return s, err
}

// add reports whether there is room for more.
func (s *sheet) add(cells []string) bool {
	for i, cell := range cells {
		s.bytes += len(cell) + 1
		if s.bytes > maxBytes {
			return false
		}
		cells[i] = quoted(strings.TrimSpace(cell))
	}
	cells = cells[:tables.Filled(cells)]
	if len(cells) > 0 {
		s.left = min(s.left, slices.IndexFunc(cells, func(cell string) bool { return cell != "" }))
		s.right = max(s.right, len(cells))
	}
	s.rows = append(s.rows, sheetRow{strings.Join(cells, ","), len(cells)})
	return true
}

func quoted(cell string) string {
	if !strings.ContainsAny(cell, ",;\t\"\r\n") {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

// csv writes the columns in use, as a spreadsheet program would.
func (s *sheet) csv() ([]byte, error) {
	size := float64(s.bytes) + float64(len(s.rows))*float64(max(s.right, 1))
	if size > maxBytes {
		return nil, errTooLarge
	}
	if err := memory.Check("the sheet", size); err != nil {
		return nil, err
	}
	text, padding := make([]byte, 0, int(size)), strings.Repeat(",", s.right)
	for _, row := range s.rows {
		if row.cells > 0 {
			text = append(text, row.text[s.left:]...) // an empty cell is one comma
			text = append(text, padding[row.cells:]...)
		}
		text = append(text, '\n')
	}
	return text, nil
}
