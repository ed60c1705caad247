package input

import (
	"slices"
	"strconv"
)

// ColumnReport is formats.ColumnReport, which documents the fields.
type ColumnReport struct {
	File    string
	Used    []Column
	Ignored []Column
}

// Column is formats.Column.
type Column struct {
	Role   string
	Name   string
	Number int
}

// Use is what a reader took a column for.
type Use struct {
	Role string
	At   int // from 0, or −1 where the table has no such column
}

// ReportColumns tells what a table's columns were used for, if it has others too.
// header has a cell for each column, which is empty if the column has no name.
func (s *Source) ReportColumns(header []string, uses ...Use) {
	if s.OnColumns == nil {
		return
	}
	column := func(role string, at int) Column {
		if header[at] == "" {
			return Column{role, "column " + strconv.Itoa(at+1), at + 1}
		}
		return Column{role, header[at], at + 1}
	}
	report := ColumnReport{File: s.File}
	for _, use := range uses {
		if use.At >= 0 {
			report.Used = append(report.Used, column(use.Role, use.At))
		}
	}
	for at := range header {
		if !slices.ContainsFunc(uses, func(use Use) bool { return use.At == at }) {
			report.Ignored = append(report.Ignored, column("", at))
		}
	}
	if len(report.Ignored) > 0 {
		s.OnColumns(report)
	}
}
