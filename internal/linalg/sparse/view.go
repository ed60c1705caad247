package sparse

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/memory"
)

// View is a matrix of any shape, whose rows ascend, as a mat.Matrix.
type View struct {
	*Matrix
	Cols int
}

// Dims implements mat.Matrix.
func (v View) Dims() (rows, cols int) { return v.Size(), v.Cols }

// T implements mat.Matrix.
func (v View) T() mat.Matrix { return mat.Transpose{Matrix: v} }

// At implements mat.Matrix.
func (v View) At(i, j int) float64 {
	if uint(i) >= uint(v.Size()) || uint(j) >= uint(v.Cols) {
		panic(mat.ErrIndexOutOfRange) // as mat.Matrix requires
	}
	cols, values := v.Row(i)
	if at, found := slices.BinarySearch(cols, int32(j)); found {
		return values[at]
	}
	return 0
}

// DoNonZero implements mat.NonZeroDoer.
func (v View) DoNonZero(do func(i, j int, value float64)) {
	for i := range v.Size() {
		cols, values := v.Row(i)
		for at, j := range cols {
			do(i, int(j), values[at])
		}
	}
}

// Nonzeros visits those of any matrix, in the matrix's own order.
func Nonzeros(m mat.Matrix) func(do func(i, j int, value float64)) {
	if doer, ok := m.(mat.NonZeroDoer); ok {
		return doer.DoNonZero
	}
	return func(do func(i, j int, value float64)) {
		rows, cols := m.Dims()
		for i := range rows {
			for j := range cols {
				if value := m.At(i, j); value != 0 {
					do(i, j, value)
				}
			}
		}
	}
}

// Collect makes a matrix of the entries that each visits, twice and in any order. Of those in
// one place it keeps the last, unless that is zero.
func Collect(rows, cols int, each func(do func(i, j int, value float64))) View {
	a := &Matrix{Start: make([]int, rows+2)}
	each(func(i, _ int, _ float64) { a.Start[i+2]++ })
	for i := range rows {
		a.Start[i+2] += a.Start[i+1]
	}
	a.Col, a.Val = memory.Make[int32](a.Start[rows+1]), memory.Make[float64](a.Start[rows+1])
	each(func(i, j int, value float64) {
		a.Col[a.Start[i+1]], a.Val[a.Start[i+1]] = int32(j), value
		a.Start[i+1]++
	})
	kept, from := 0, 0
	for i := range rows {
		r := row{a.Col[from:a.Start[i+1]], a.Val[from:a.Start[i+1]]}
		if from = a.Start[i+1]; !slices.IsSorted(r.cols) {
			sort.Stable(r)
		}
		for at, j := range r.cols {
			if r.values[at] != 0 && (at+1 == len(r.cols) || r.cols[at+1] != j) {
				a.Col[kept], a.Val[kept] = j, r.values[at]
				kept++
			}
		}
		a.Start[i+1] = kept
	}
	a.Start, a.Col, a.Val = a.Start[:rows+1], a.Col[:kept], a.Val[:kept]
	return View{a, cols}
}

// row sorts by column.
type row struct {
	cols   []int32
	values []float64
}

func (r row) Len() int { return len(r.cols) }

func (r row) Less(a, b int) bool { return r.cols[a] < r.cols[b] }

func (r row) Swap(a, b int) {
	r.cols[a], r.cols[b] = r.cols[b], r.cols[a]
	r.values[a], r.values[b] = r.values[b], r.values[a]
}
