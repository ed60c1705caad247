package rounds

import (
	"context"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/fixedpoint"
	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// The error of a sparse target is estimated beyond errorWork links × anchors: sketchColumns
	// random combinations of its columns pick checkedRows rows, which are then computed.
	errorWork                  = 3e8
	sketchColumns, checkedRows = 16, 16
)

// Target is what the errors read of a model.Problem.
type Target interface {
	TargetEntries(sensor int) (anchors []int32, values []float64)
	TargetWidth() int
}

// Errors describes E = (I − P − Λ)⁻¹B − W.
type Errors struct {
	Norms, Sums []float64 // of each row's magnitudes, and of its entries
	// Estimate says that only the rows that seemed worst have their norms, and the others less.
	Estimate bool
}

// IsEstimated reports whether [Equations.Errors] gives an estimate.
func IsEstimated(anchors, links int, target Target) bool {
	return target.TargetWidth() < anchors && float64(anchors)*float64(links) > errorWork
}

// Errors never holds more than a few columns of E.
func (e *Equations) Errors(ctx context.Context, target Target) (Errors, error) {
	k, m := e.Weights.Anchors(), len(e.Scale)
	found := Errors{Norms: make([]float64, m), Sums: make([]float64, m), Estimate: IsEstimated(k, e.Weights.Links(), target)}
	if found.Estimate {
		return found, e.estimateErrors(ctx, target, found)
	}
	return found, e.Deviations(ctx, k, columnsOf(k, target), func(_ int, column []float64) {
		vec.AddAbs(found.Norms, column)
		vec.AddScaled(found.Sums, 1, column)
	})
}

// columnsOf is the columns of [I; W].
func columnsOf(k int, target Target) Columns {
	return func(sum []float64, weight float64, node, first int) {
		if node < k {
			Identity(sum, weight, node, first)
			return
		}
		anchors, values := target.TargetEntries(node - k)
		if len(values) == k {
			vec.AddScaled(sum, weight, values[first:])
			return
		}
		for at, _ := slices.BinarySearch(anchors, int32(first)); at < len(anchors) && int(anchors[at]) < first+len(sum); at++ {
			sum[int(anchors[at])-first] += weight * values[at]
		}
	}
}

func (e *Equations) estimateErrors(ctx context.Context, target Target, found Errors) error {
	k, random := e.Weights.Anchors(), rand.New(rand.NewPCG(1, 26))
	// The sketch is [I; W] times a column of ones, and columns of random signs.
	sketch := mat.NewDense(k+len(e.Scale), sketchColumns, nil)
	for anchor := range k {
		for c := range sketchColumns {
			sketch.Set(anchor, c, 1-float64(random.Uint64()&2)*float64(min(c, 1)))
		}
	}
	for i := range e.Scale {
		anchors, values := target.TargetEntries(i)
		vec.AddRows(sketch.RawRowView(k+i), sketch.RawMatrix().Data, anchors, 0, values)
	}
	err := e.Deviations(ctx, sketchColumns, Rows(sketch), func(c int, column []float64) {
		if c == 0 {
			copy(found.Sums, column)
		}
		vec.AddScaled(found.Norms, 1.0/sketchColumns, absolute(column)) // at most the norm
	})
	if err != nil {
		return err
	}
	rows := make([]int, len(e.Scale))
	floats.ArgsortStable(slices.Clone(found.Norms), rows)
	return e.checkRows(ctx, target, rows[max(0, len(rows)-checkedRows):], found.Norms)
}

func absolute(x []float64) []float64 {
	magnitudes := make([]float64, len(x))
	vec.AddAbs(magnitudes, x)
	return magnitudes
}

// checkRows sets the norms of some rows. Row i of E is yᵀB − Wᵢ, where y solves the transposed equations for eᵢ.
func (e *Equations) checkRows(ctx context.Context, target Target, rows []int, norms []float64) error {
	w := e.Weights
	load := func(first int, block []fixedpoint.System) {
		for c := range block {
			block[c].B[rows[first+c]], block[c].Slack = 1, rowSlack
		}
	}
	return fixedpoint.SolveColumns(ctx, e.Matrix.Transposed(), len(rows), e.AtOnce, load, func(c int, y []float64) {
		row := make([]float64, w.Anchors())
		columnsOf(w.Anchors(), target)(row, -1, w.Anchors()+rows[c], 0)
		for i, scale := range e.Scale {
			for at := 0; y[i] != 0 && at < len(w.Hears(i)) && int(w.Hears(i)[at]) < len(row); at++ {
				row[w.Hears(i)[at]] += y[i] * scale * w.LinkWeights(i)[at]
			}
		}
		norms[rows[c]] = vec.Norm1(row)
	})
}

// rowSlack spares the entries of y that are far too small to matter.
const rowSlack = 1e-18
