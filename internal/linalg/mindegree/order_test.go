package mindegree

import (
	"context"
	"errors"
	"slices"
	"testing"
)

// factorEntries counts the entries of L below the diagonal, in the order that Order gives.
// Each column passes its other rows on to the column of its first.
func factorEntries(t *testing.T, n int, entries []Entry) (count int) {
	t.Helper()
	order, err := Order(t.Context(), n, entries)
	if err != nil {
		t.Fatal(err)
	}
	place := slices.Repeat([]int{-1}, n)
	for at, node := range order {
		place[node] = at
	}
	if len(order) != n || slices.Contains(place, -1) {
		t.Fatal("the order is no permutation")
	}
	columns := make([][]int, n)
	for _, e := range entries {
		first, second := min(place[e.Row], place[e.Col]), max(place[e.Row], place[e.Col])
		columns[first] = append(columns[first], second)
	}
	for _, rows := range columns {
		slices.Sort(rows)
		rows = slices.Compact(rows)
		count += len(rows)
		if len(rows) > 0 {
			columns[rows[0]] = append(columns[rows[0]], rows[1:]...)
		}
	}
	return count
}

func TestDenseRowsAndColumnsCauseNoFill(t *testing.T) {
	// As in P1, node 0 is a variable in every row, and node 1 a row of every variable.
	for _, blocks := range []int32{10, 1000, 50_000} {
		entries := []Entry{{1, 0}}
		for b := range blocks {
			variable, row := 2+2*b, 3+2*b
			entries = append(entries, Entry{row, variable}, Entry{row, 0}, Entry{1, variable})
		}
		// Each block is a cycle of four, which no order can spare one chord.
		if got, want := factorEntries(t, int(2+2*blocks), entries), len(entries)+int(blocks); got != want {
			t.Errorf("%d blocks: L has %d entries, want %d", blocks, got, want)
		}
	}
}

func grid(side int32) (n int, entries []Entry) {
	for i := range side * side {
		if i%side > 0 {
			entries = append(entries, Entry{i, i - 1})
		}
		if i >= side {
			entries = append(entries, Entry{i, i - side})
		}
	}
	return int(side * side), entries
}

func TestGridFillsFarLessThanItsBand(t *testing.T) {
	n, entries := grid(100)
	if got, band := factorEntries(t, n, entries), 100*n; got > band/4 {
		t.Errorf("L has %d entries, and the band %d", got, band)
	}
}

func TestCancellation(t *testing.T) {
	n, entries := grid(10)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Order(ctx, n, entries); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
