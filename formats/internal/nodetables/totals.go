package nodetables

import (
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// DropTotals leaves out a last row that is called Total or the like, and is the sum of the
// others. The rows belong to the last of the names.
func DropTotals(opts input.Options, file string, names *model.Names, values *mat.Dense) (*model.Names, *mat.Dense) {
	rows, width := values.Dims()
	label := names.At(names.Len() - 1)
	if rows < 2 || !tables.IsTotalLabel(label) {
		return names, values
	}
	for column := range width {
		var sum tables.Sum
		for row := range rows - 1 {
			sum.Add(values.At(row, column))
		}
		if !sum.Is(values.At(rows-1, column)) {
			opts.Warnf("%s: the row %.60q is not the sum of the others, so it was taken for a node; if it is none, delete it", file, label)
			return names, values
		}
	}
	opts.Warnf("%s: the row %.60q holds totals, and was left out", file, label)
	kept := new(model.Names)
	for node := range names.Len() - 1 {
		kept.Add(names.At(node))
	}
	return kept, mat.DenseCopyOf(values.Slice(0, rows-1, 0, width))
}

// isUnreadable reports whether a row lacks the name or a value of a node.
func (c *columnReader) isUnreadable(numbers tables.NumberStyle, cells []string) bool {
	return new(namedBlock).parse(&tables.Rows{Cells: cells}, numbers, c) != nil
}
