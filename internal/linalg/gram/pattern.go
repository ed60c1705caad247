// Package gram solves the normal equations (GWGᵀ + D)y = r, for a sparse G and
// diagonals W ≥ 0 and D > 0.
//
// It multiplies out G's short columns S, and factorises the result on supernodes.
// A long column would fill that matrix, so the long ones L border it:
//
//	[ SWSᵀ + D   L√W ]
//	[ √W·Lᵀ      −I  ]
//
// This is quasi-definite, and needs no pivoting in any order (Vanderbei,
// "Symmetric quasidefinite matrices", 1995).
package gram

import (
	"context"
	"math"
	"slices"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/memory"
)

// Entry is a place in G.
type Entry = cholesky.Entry

// Pattern is the structure of G and of the factor. It keeps G by columns.
type Pattern struct {
	rows     int
	colStart []int32
	row      []int32 // rising within a column
	place    []int32 // of each of the caller's entries
	long     []int32 // the columns of the border

	tailStart []int32 // by row
	tails     []tail
	// The entries of SSᵀ right of the diagonal, by row.
	productStart []int
	productCol   []int32

	entries int // of the bordered matrix, above its diagonal
	factor  *cholesky.Pattern
}

// tail is the part of a short column from one row on.
type tail struct{ col, start, end int32 }

// Analyse orders the system for a G with the given distinct entries. It fails if
// ctx ends, or if the products would not fit in memory.
func Analyse(ctx context.Context, rows, cols int, entries []Entry) (*Pattern, error) {
	p := &Pattern{rows: rows}
	p.sortByColumn(cols, entries)
	p.splitColumns()
	if err := p.findProducts(ctx); err != nil {
		return nil, err
	}
	bordered := p.borderedEntries()
	factor, err := cholesky.Analyse(ctx, rows+len(p.long), bordered)
	if err != nil {
		return nil, err
	}
	p.factor, p.entries = factor, len(bordered)
	return p, nil
}

// starts turns the counts of lists, each stored one place late, into their starts.
func starts(counts []int32) (next []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
	return slices.Clone(counts)
}

// sortByColumn is a counting sort by row, and then one by column.
func (p *Pattern) sortByColumn(cols int, entries []Entry) {
	rowStart := make([]int32, p.rows+1)
	p.colStart = make([]int32, cols+1)
	for _, e := range entries {
		rowStart[e.Row+1]++
		p.colStart[e.Col+1]++
	}
	byRow, next := make([]int32, len(entries)), starts(rowStart)
	for k, e := range entries {
		byRow[next[e.Row]] = int32(k)
		next[e.Row]++
	}
	p.row, p.place, next = make([]int32, len(entries)), make([]int32, len(entries)), starts(p.colStart)
	for _, k := range byRow {
		e := entries[k]
		p.row[next[e.Col]], p.place[k] = e.Row, next[e.Col]
		next[e.Col]++
	}
}

func (p *Pattern) column(j int32) []int32 { return p.row[p.colStart[j]:p.colStart[j+1]] }

// splitColumns lists the long columns, and the short ones' tails at each row.
func (p *Pattern) splitColumns() {
	var short []int32
	longest := max(alwaysShort, int(shortPerRoot*math.Sqrt(float64(p.rows))))
	p.tailStart = make([]int32, p.rows+1)
	for j := range int32(len(p.colStart) - 1) {
		if len(p.column(j)) > longest {
			p.long = append(p.long, j)
			continue
		}
		short = append(short, j)
		for _, i := range p.column(j) {
			p.tailStart[i+1]++
		}
	}
	next := starts(p.tailStart)
	p.tails = make([]tail, p.tailStart[p.rows])
	for _, j := range short {
		for at, i := range p.column(j) {
			p.tails[next[i]] = tail{j, p.colStart[j] + int32(at), p.colStart[j+1]}
			next[i]++
		}
	}
}

func (p *Pattern) tailsAt(i int) []tail { return p.tails[p.tailStart[i]:p.tailStart[i+1]] }

// findProducts takes the union of each row's tails.
func (p *Pattern) findProducts(ctx context.Context) (err error) {
	p.productStart = make([]int, p.rows+1)
	seenBy := make([]int, p.rows) // one plus the last row to have met each
	var union []int32
	for i := range p.rows {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		union = union[:0]
		for _, t := range p.tailsAt(i) {
			for _, k := range p.row[t.start+1 : t.end] {
				if seenBy[k] != i+1 {
					seenBy[k], union = i+1, append(union, k)
				}
			}
		}
		p.productCol, err = memory.Grow("the normal equations' matrix", p.productCol, len(union), 0)
		if err != nil {
			return err
		}
		p.productCol = append(p.productCol, union...)
		p.productStart[i+1] = len(p.productCol)
	}
	return nil
}

// borderedEntries lists those of SSᵀ, and then the long columns'.
func (p *Pattern) borderedEntries() []Entry {
	entries := make([]Entry, 0, len(p.productCol)+len(p.row)-len(p.tails))
	for i := range p.rows {
		for _, k := range p.productCol[p.productStart[i]:p.productStart[i+1]] {
			entries = append(entries, Entry{Row: int32(i), Col: k})
		}
	}
	for k, j := range p.long {
		for _, i := range p.column(j) {
			entries = append(entries, Entry{Row: i, Col: int32(p.rows + k)})
		}
	}
	return entries
}
