package formats

import "github.com/hdc/hdc/formats/internal/input"

// A ColumnReport says what the columns of a table were used for.
type ColumnReport struct {
	File    string
	Used    []Column
	Ignored []Column // in the file's order
}

// A Column is one column of a table.
type Column struct {
	Role   string // such as "source", "weight" or "latitude"; empty if it was ignored
	Name   string // as the header has it, or else such as "column 3"
	Number int    // from 1
}

// columnListener passes the readers' reports on to listen, which may be nil.
func columnListener(listen func(ColumnReport)) func(input.ColumnReport) {
	if listen == nil {
		return nil
	}
	return func(report input.ColumnReport) {
		listen(ColumnReport{report.File, publicColumns(report.Used), publicColumns(report.Ignored)})
	}
}

func publicColumns(columns []input.Column) []Column {
	public := make([]Column, len(columns))
	for i, column := range columns {
		public[i] = Column(column)
	}
	return public
}
