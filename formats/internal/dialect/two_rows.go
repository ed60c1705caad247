package dialect

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
)

// hasTwoRowsOfEnds finds a 2×E array that was saved as text: a row of sources above a
// row of targets. Rows short enough for an edge list stay one, if they can be.
func hasTwoRowsOfEnds(t *tables.Table, _ Request) verdict {
	ends := TwoRowsOfNodes(t)
	if ends == nil || t.Layout != "" || t.Header != "" {
		return verdict{}
	}
	inColumns := ListsPlainLinks(ends.T())
	if ends.RawMatrix().Cols > widestEdgeList || inColumns && !ListsPlainLinks(ends) {
		return sureIf(true)
	}
	if inColumns && hasNoGaps(ends.RawMatrix().Data) {
		return verdict{doubt: hint.Sprintf("each of the two rows was taken for a link; if they are sources and targets, save their transpose")}
	}
	return verdict{}
}

// ListsPlainLinks holds if every row begins with the numbers of two different nodes.
func ListsPlainLinks(m mat.Matrix) bool {
	rows, _ := m.Dims()
	for i := range rows {
		if source, target := m.At(i, 0), m.At(i, 1); !IsNodeNumber(source) || !IsNodeNumber(target) || source == target {
			return false
		}
	}
	return true
}

// TwoRowsOfNodes returns a table of two equal rows of more than two nodes' numbers, or nil.
func TwoRowsOfNodes(t *tables.Table) *mat.Dense {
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
		if err != nil || !IsNodeNumber(v) {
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

// largestNodeNumber is the last that a float64 tells from the next.
const largestNodeNumber = 1<<53 - 1

// IsNodeNumber holds for a whole number that can name a node.
func IsNodeNumber(v float64) bool { return v == math.Trunc(v) && v >= 0 && v <= largestNodeNumber }
