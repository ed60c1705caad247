package consensus

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// maxDenseColumns bounds the square basis that denseRank stores, at 800 MB.
const maxDenseColumns = 10_000

// anchorEntry is an entry of a row of B.
type anchorEntry struct {
	column int
	value  float64
}

// anchorRank is the rank of B, or −1 if it is out of reach.
func anchorRank(ctx context.Context, w *model.Weights) (int, error) {
	rows := anchorRows(w)
	removed, columns := removeSingletons(rows, w.Anchors())
	if columns > maxDenseColumns {
		return -1, nil
	}
	rank, err := denseRank(ctx, rows, columns)
	return removed + rank, err
}

// anchorRows lists the rows of B that are not zero, divided by its largest entry.
func anchorRows(w *model.Weights) [][]anchorEntry {
	onAnchors := func(i int) []float64 {
		anchors, _ := slices.BinarySearch(w.Hears(i), int32(w.Anchors()))
		return w.LinkWeights(i)[:anchors]
	}
	heard, hearers, largest := 0, 0, 0.0
	for i := range w.Sensors() {
		if weights := onAnchors(i); len(weights) > 0 {
			heard, hearers, largest = heard+len(weights), hearers+1, max(largest, vec.MaxAbs(weights))
		}
	}
	rows, entries := make([][]anchorEntry, 0, hearers), make([]anchorEntry, 0, heard)
	for i := range w.Sensors() {
		first := len(entries)
		for at, weight := range onAnchors(i) {
			if weight != 0 {
				entries = append(entries, anchorEntry{int(w.Hears(i)[at]), weight / largest})
			}
		}
		if len(entries) > first {
			rows = append(rows, entries[first:])
		}
	}
	return rows
}

// removeSingletons removes the columns in which some row has its only entry, and
// renumbers the others that are in use.
func removeSingletons(rows [][]anchorEntry, anchors int) (removed, left int) {
	const gone = -1
	place := make([]int, anchors) // one more than the new number
	for _, row := range rows {
		if len(row) == 1 && math.Abs(row[0].value) > singletonTolerance && place[row[0].column] != gone {
			place[row[0].column] = gone
			removed++
		}
	}
	for i, row := range rows {
		rows[i] = slices.DeleteFunc(row, func(e anchorEntry) bool { return place[e.column] == gone })
		for at, e := range rows[i] {
			if place[e.column] == 0 {
				left++
				place[e.column] = left
			}
			rows[i][at].column = place[e.column] - 1
		}
	}
	return removed, left
}

// denseRank keeps an orthonormal basis of what the rows so far do not span, so a
// row costs less as the rank grows. Rows far outside the span are taken first.
func denseRank(ctx context.Context, rows [][]anchorEntry, columns int) (int, error) {
	basis := make([][]float64, columns) // a row per column of B, a column per direction
	for j := range basis {
		basis[j] = make([]float64, columns)
		basis[j][j] = 1
	}
	outside := make([]float64, columns)
	for threshold := safePivot; len(rows) > 0; threshold *= safePivot {
		later := rows[:0]
		for _, row := range rows {
			if len(outside) == 0 || ctx.Err() != nil {
				return columns, ctx.Err()
			}
			clear(outside)
			for _, e := range row {
				floats.AddScaled(outside, e.value, basis[e.column][:len(outside)])
			}
			switch length := math.Sqrt(floats.Dot(outside, outside)); {
			case length <= rankTolerance:
			case length < threshold:
				later = append(later, row)
			default:
				reflectToLast(basis, outside, length)
				outside = outside[:len(outside)-1]
			}
		}
		rows = later
	}
	return columns - len(outside), nil
}

// reflectToLast applies the Householder reflection that makes the direction v, of
// the given length, the last of the basis.
func reflectToLast(basis [][]float64, v []float64, length float64) {
	v[len(v)-1] += math.Copysign(length, v[len(v)-1])
	scale := -2 / vec.Dot(v, v)
	for _, row := range basis {
		if along := floats.Dot(row[:len(v)], v); along != 0 {
			floats.AddScaled(row[:len(v)], scale*along, v)
		}
	}
}
