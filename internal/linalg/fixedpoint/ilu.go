package fixedpoint

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// noFill is the drop tolerance that keeps a's own pattern and nothing else.
const noFill = -1

var errTooDense = errors.New("the factors have too many entries")

// factors is an incomplete LU factorisation of I − A, with a drop tolerance (Saad,
// "Iterative Methods for Sparse Linear Systems", chapter 10).
type factors struct {
	lower, upper sparse.Matrix // without their diagonals; lower's is 1
	inverse      []float64

	work    []float64
	inRow   []int32 // one plus the last row to have an entry in each column
	pending []int32 // the row's columns left of the diagonal, falling
	right   []int32
}

// factorise drops the entries below drop. For a contraction A ≥ 0 every pivot is positive,
// whatever is dropped. If that is claimed, a pivot that is not gives ErrDiverges.
func (f *factors) factorise(ctx context.Context, a *sparse.Matrix, drop float64, isContraction bool) error {
	n := a.Size()
	lower, upper := f.lower.Rebuild(n, 0), f.upper.Rebuild(n, 0)
	f.inverse, f.work, f.inRow = vec.Resize(f.inverse, n), vec.Resize(f.work, n), vec.Zeros(f.inRow, n)
	for i := range int32(n) {
		if i%1024 == 1023 && ctx.Err() != nil {
			return ctx.Err()
		}
		if len(f.lower.Col)+len(f.upper.Col) > 8*len(a.Col)+1<<24 {
			return errTooDense
		}
		pivot := f.eliminate(a, i, drop, lower, upper)
		if isContraction && !(pivot > 0) {
			return ErrDiverges
		}
		if math.Abs(pivot) < leastPivot && !isContraction {
			pivot = leastPivot
		}
		f.inverse[i] = 1 / pivot
	}
	return nil
}

// eliminate appends row i to the factors and returns its pivot.
func (f *factors) eliminate(a *sparse.Matrix, i int32, drop float64, lower, upper sparse.Builder) float64 {
	f.right, f.work[i], f.inRow[i] = f.right[:0], 1, i+1
	cols, values := a.Row(int(i))
	f.subtract(i, 1, cols, values, true)
	for len(f.pending) > 0 {
		k := f.pending[len(f.pending)-1]
		f.pending = f.pending[:len(f.pending)-1]
		if multiple := f.work[k] * f.inverse[k]; math.Abs(multiple) > drop {
			lower.Add(k, multiple)
			cols, values = f.upper.Row(int(k))
			f.subtract(i, multiple, cols, values, drop != noFill)
		}
	}
	for _, j := range f.right {
		if math.Abs(f.work[j]) > drop*f.work[i] || drop == noFill {
			upper.Add(j, f.work[j])
		}
	}
	lower.EndRow()
	upper.EndRow()
	return f.work[i]
}

// subtract takes a multiple of a sparse row from row i.
func (f *factors) subtract(i int32, multiple float64, cols []int32, values []float64, fill bool) {
	for at, j := range cols {
		if f.inRow[j] != i+1 {
			if !fill {
				continue
			}
			f.inRow[j], f.work[j] = i+1, 0
			if j > i {
				f.right = append(f.right, j)
			} else {
				place, _ := slices.BinarySearchFunc(f.pending, j, func(a, b int32) int { return int(b - a) })
				f.pending = slices.Insert(f.pending, place, j)
			}
		}
		f.work[j] -= multiple * values[at]
	}
}

// solve sets x = (LU)⁻¹b.
func (f *factors) solve(x, b []float64) {
	for i, v := range b {
		x[i] = v - f.lower.RowTimes(i, x)
	}
	for i := len(x) - 1; i >= 0; i-- {
		x[i] = (x[i] - f.upper.RowTimes(i, x)) * f.inverse[i]
	}
}
