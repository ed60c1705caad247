package formats

import "github.com/hdc/hdc/formats/internal/input"

// A ColumnReport says what the columns of a table were used for. It has the File, and the
// columns that were Used and Ignored, the latter in the file's order.
type ColumnReport = input.ColumnReport

// A Column is one column of a table. Its Role is such as "source", "weight" or "latitude",
// and empty if it was ignored. Its Name is as the header has it, or else such as
// "column 3", and its Number counts from 1.
type Column = input.Column
