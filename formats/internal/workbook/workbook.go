// Package workbook turns a sheet of an Excel .xlsx workbook into CSV, for the readers of tables.
package workbook

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/xuri/excelize/v2"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/naming"
)

// Matches knows a workbook by the names of its first parts.
func Matches(s *input.Source) bool {
	has := func(name string) bool { return bytes.Contains(s.Pending, []byte(name)) }
	return s.StartsWith("PK\x03\x04") && !has("xl/workbook.bin") && slices.ContainsFunc([]string{"xl/workbook.xml", "xl/worksheets/", "xl/_rels/", "xl/theme/", "xl/styles.xml"}, has)
}

// Convert has the source go on with the values that are stored in a sheet: the one of
// Options.Sheet, or else the only one that holds any. Line n is the sheet's row n.
func Convert(ctx context.Context, s *input.Source) error {
	packed, err := io.ReadAll(io.LimitReader(s.Rest(), maxBytes+1))
	if err != nil {
		return s.ReadError(err)
	}
	text, err := toCSV(ctx, s, packed)
	if err != nil {
		return cmp.Or(ctx.Err(), s.Errorf(0, "%w", err))
	}
	return s.UseSheet(text)
}

func toCSV(ctx context.Context, s *input.Source, packed []byte) (text []byte, err error) {
	defer func() {
		if fault := recover(); fault != nil { // excelize trusts some indexes in the file
			text, err = nil, fmt.Errorf("the workbook is damaged: %v", fault)
		}
	}()
	if len(packed) > maxBytes {
		return nil, errTooLarge
	}
	if err := checkArchive(ctx, packed); err != nil {
		return nil, err
	}
	// With equal limits, excelize writes no temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer book.Close()
	name, err := chooseSheet(ctx, book, s.Sheet)
	if err != nil {
		return nil, err
	}
	m, err := readMarks(ctx, packed, book, name)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	cells, err := readSheet(ctx, book, name, m)
	if err != nil {
		return nil, err
	}
	if m.firstError != "" {
		s.Warnf("%s: cell %s holds an error, such as #N/A; every such cell counts as empty", s.File, m.firstError)
	}
	if m.unevaluated != "" {
		s.Warnf("%s: the formula in cell %s has no stored value, so it counts as empty; a spreadsheet program stores the values when it saves the file", s.File, m.unevaluated)
	}
	return cells.csv()
}

func chooseSheet(ctx context.Context, book *excelize.File, wanted string) (string, error) {
	names := book.GetSheetList()
	list := func() string { return naming.List(len(names), func(i int) string { return names[i] }) }
	if wanted != "" {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if at < 0 {
			return "", fmt.Errorf("there is no sheet %.60q, only %s", wanted, list())
		}
		return names[at], nil
	}
	var faults error
	names = slices.DeleteFunc(names, func(name string) bool {
		isEmpty := true
		faults = cmp.Or(faults, eachRow(ctx, book, name, func(_ int, cells []string) bool {
			isEmpty = len(cells) == 0
			return isEmpty
		}))
		return isEmpty
	})
	switch {
	case faults != nil:
		return "", faults
	case len(names) == 0:
		return "", errors.New("the workbook's sheets are empty")
	case len(names) > 1:
		return "", hint.Errorf("the workbook has the sheets %s; choose one with %v", list(), hint.Sheet)
	}
	return names[0], nil
}

// eachRow gives use the rows, counted from 1, until it returns false.
func eachRow(ctx context.Context, book *excelize.File, sheet string, use func(row int, cells []string) bool) error {
	rows, err := book.Rows(sheet)
	if err != nil {
		return err
	}
	for row := 1; ctx.Err() == nil && rows.Next(); row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return errors.Join(err, rows.Close())
		}
		if !use(row, cells) {
			break
		}
	}
	return cmp.Or(rows.Close(), ctx.Err())
}
