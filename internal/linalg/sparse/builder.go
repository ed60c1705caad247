package sparse

import "slices"

// Builder fills a matrix row by row. The rows that it has ended can be read at any time.
type Builder struct{ a *Matrix }

// NewBuilder begins a matrix, with room for so many rows and entries. It may outgrow both.
func NewBuilder(rows, entries int) Builder {
	return Builder{&Matrix{Start: make([]int, 1, rows+1), Col: make([]int32, 0, entries), Val: make([]float64, 0, entries)}}
}

// Rebuild is [NewBuilder] in a's storage. It empties a.
func (a *Matrix) Rebuild(rows, entries int) Builder {
	a.Start = append(slices.Grow(a.Start[:0], rows+1), 0)
	a.Col = slices.Grow(a.Col[:0], entries)
	a.Val = slices.Grow(a.Val[:0], entries)
	return Builder{a}
}

// Add appends an entry to the current row.
func (b Builder) Add(col int32, v float64) {
	b.a.Col = append(b.a.Col, col)
	b.a.Val = append(b.a.Val, v)
}

// AddAll appends entries to the current row.
func (b Builder) AddAll(cols []int32, values []float64) {
	b.a.Col = append(b.a.Col, cols...)
	b.a.Val = append(b.a.Val, values...)
}

// EndRow ends the current row, and begins the next.
func (b Builder) EndRow() { b.a.Start = append(b.a.Start, len(b.a.Col)) }

// Matrix returns the matrix that b fills.
func (b Builder) Matrix() *Matrix { return b.a }
