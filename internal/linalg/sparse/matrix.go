// Package sparse holds the one sparse matrix, and its builder.
package sparse

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

// Matrix is a matrix in compressed rows, made by a [Builder]. The methods that speak of
// its diagonal, its graph or its transpose need it square.
type Matrix struct {
	Start []int // row i is Col[Start[i]:Start[i+1]], and the same of Val
	Col   []int32
	Val   []float64
}

// Of copies the nonzeros of a square mat.NonZeroDoer that yields them row by row.
func Of(m mat.Matrix) *Matrix {
	entries := 0 // counting them is far cheaper than growing the slices
	m.(mat.NonZeroDoer).DoNonZero(func(_, _ int, _ float64) { entries++ })
	return OfAtMost(m, entries)
}

// OfAtMost is [Of] with a bound on the nonzeros, which spares their count.
func OfAtMost(m mat.Matrix, entries int) *Matrix {
	n, _ := m.Dims()
	a := &Matrix{Start: make([]int, n+1), Col: memory.Make[int32](entries)[:0], Val: memory.Make[float64](entries)[:0]}
	m.(mat.NonZeroDoer).DoNonZero(func(i, j int, v float64) {
		a.Start[i+1]++
		a.Col, a.Val = append(a.Col, int32(j)), append(a.Val, v)
	})
	for i := range n {
		a.Start[i+1] += a.Start[i]
	}
	return a
}

// Size is the number of rows.
func (a *Matrix) Size() int { return len(a.Start) - 1 }

// Row returns the columns and values of row i.
func (a *Matrix) Row(i int) ([]int32, []float64) {
	return a.Col[a.Start[i]:a.Start[i+1]], a.Val[a.Start[i]:a.Start[i+1]]
}

// Graph leads from each row to the columns of its entries. It shares a's storage.
func (a *Matrix) Graph() graph.Graph { return graph.Graph{Start: a.Start, To: a.Col} }

// Components yields the strongly connected components of a's graph, each after all that its rows refer to.
func (a *Matrix) Components() iter.Seq[[]int32] { return a.Graph().StrongComponents() }

// WithValues returns a matrix that shares a's pattern, and has other values.
func (a *Matrix) WithValues(values []float64) *Matrix {
	return &Matrix{Start: a.Start, Col: a.Col, Val: values}
}

// Abs replaces each entry by its magnitude, and returns a.
func (a *Matrix) Abs() *Matrix {
	for at, v := range a.Val {
		a.Val[at] = math.Abs(v)
	}
	return a
}

// NormInf is the largest 1-norm of a row.
func (a *Matrix) NormInf() (norm float64) {
	for i := range a.Size() {
		_, values := a.Row(i)
		norm = max(norm, vec.Norm1(values))
	}
	return norm
}

// Pivot is 1 − aᵢᵢ.
func (a *Matrix) Pivot(i int) float64 {
	cols, values := a.Row(i)
	pivot := 1.0
	for at, j := range cols {
		if int(j) == i {
			pivot -= values[at]
		}
	}
	return pivot
}

// RowTimes is entry i of Ax.
func (a *Matrix) RowTimes(i int, x []float64) (sum float64) {
	cols, values := a.Row(i)
	for at, v := range values[:len(cols)] {
		sum += v * x[cols[at]]
	}
	return sum
}

// Restrict sets a to the rows and columns of from that nodes lists, in that
// order. place is scratch with an entry per row of from, all zero before and after.
func (a *Matrix) Restrict(from *Matrix, nodes, place []int32) {
	entries := 0
	for k, i := range nodes {
		place[i] = int32(k) + 1
		entries += from.Start[i+1] - from.Start[i]
	}
	rows := a.Rebuild(len(nodes), entries)
	for _, i := range nodes {
		cols, values := from.Row(int(i))
		for at, j := range cols {
			if place[j] != 0 {
				rows.Add(place[j]-1, values[at])
			}
		}
		rows.EndRow()
	}
	for _, i := range nodes {
		place[i] = 0
	}
}

// Transposed returns a new matrix Aᵀ.
func (a *Matrix) Transposed() *Matrix {
	n := a.Size()
	t := &Matrix{Start: make([]int, n+1), Col: make([]int32, len(a.Col)), Val: make([]float64, len(a.Val))}
	for _, j := range a.Col {
		t.Start[j+1]++
	}
	for j := range n {
		t.Start[j+1] += t.Start[j]
	}
	free := slices.Clone(t.Start)
	for i := range n {
		cols, values := a.Row(i)
		for at, j := range cols {
			t.Col[free[j]], t.Val[free[j]] = int32(i), values[at]
			free[j]++
		}
	}
	return t
}

// At is aᵢⱼ. It reads all of row i.
func (a *Matrix) At(i, j int) float64 {
	cols, values := a.Row(i)
	if at := slices.Index(cols, int32(j)); at >= 0 {
		return values[at]
	}
	return 0
}

// Signed reports whether a has a negative entry.
func (a *Matrix) Signed() bool {
	return slices.ContainsFunc(a.Val, func(v float64) bool { return v < 0 })
}
