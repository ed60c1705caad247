package graphs

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/tables"
)

// asTwoRowsOfEnds finds a 2×E array that was saved as text: a row of sources above a
// row of targets. Rows short enough for an edge list stay one, if they can be.
func asTwoRowsOfEnds(t *tables.Table) *linkArray {
	ends := twoRowsOfNodes(t)
	if ends == nil || t.Layout != "" || t.Header != "" {
		return nil
	}
	rows, columns := linkArray{ends}, &linkArray{mat.DenseCopyOf(ends.T())}
	switch {
	case ends.RawMatrix().Cols > widestEdgeList, columns.isPlain() && !rows.isPlain():
		return columns
	case columns.isPlain() && hasNoGaps(ends.RawMatrix().Data):
		t.Warnf("%s: each of the two rows was taken for a link; if they are sources and targets, save their transpose", t.File)
	}
	return nil
}

// twoRowsOfNodes returns a table of two equal rows of more than two nodes' numbers, or nil.
func twoRowsOfNodes(t *tables.Table) *mat.Dense {
	if !t.Complete || len(t.Sample) != 2 {
		return nil
	}
	sources, targets := t.Sample[0].Full(), t.Sample[1].Full()
	if len(sources) != len(targets) || len(sources) <= 2 {
		return nil
	}
	var numbers []float64
	for _, cell := range slices.Concat(sources, targets) {
		v, err := tables.NumberStyle{}.Parse(cell)
		if err != nil || !isNodeNumber(v) {
			return nil
		}
		numbers = append(numbers, v)
	}
	return mat.NewDense(2, len(sources), numbers)
}

func hasNoGaps(numbers []float64) bool {
	distinct := slices.Compact(slices.Sorted(slices.Values(numbers)))
	return distinct[len(distinct)-1]-distinct[0] < float64(len(distinct))
}
