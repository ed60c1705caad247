package harmonic

import (
	"cmp"
	"context"
	"slices"

	"github.com/hdc/hdc/internal/graph"
	"github.com/hdc/hdc/internal/memory"
)

// weakShare is the share of a row below which forming 1 − ΣA loses over a third of a link's digits.
const weakShare = 1e-6

// hangsByWeakLinks reports whether some node has no path to the boundary but over a weak link.
func (s *system) hangsByWeakLinks() bool {
	n := len(s.nodes)
	strong := make([][]int32, n+1) // node n is the boundary
	for row := range n {
		cols, shares := s.interior.Row(row)
		for at, j := range cols {
			if shares[at] >= weakShare {
				strong[row] = append(strong[row], j)
			}
		}
		if _, shares := s.boundary.Row(row); s.leaks[row] >= weakShare || len(shares) > 0 && slices.Max(shares) >= weakShare {
			strong[row] = append(strong[row], int32(n))
		}
	}
	listeners := graph.Transpose(n+1, func(node int) []int32 { return strong[node] })
	return len(listeners.Search().From(int32(n))) <= n
}

// share is an entry of a row. The columns are the interior's rows, the boundary's nodes, and the leak.
type share struct {
	column int32
	value  float64
}

// chain is the system as a Markov chain, from which states are removed one at a time.
type chain struct {
	rows      [][]share // each by column
	listeners [][]int32 // the rows that have, or had, an entry in a column of the interior
	removed   []bool
	entries   int
}

// eliminate solves the system as Grassmann, Taksar and Heyman (1985) do: each pivot is the sum of
// the rest of its row, so nothing is subtracted, and every entry is right to rounding.
func (s *system) eliminate(ctx context.Context, boundary int, set func(i, k int, x float64)) error {
	n := len(s.nodes)
	c := s.chain(boundary)
	order, err := c.removeAll(ctx)
	if err != nil {
		return err
	}
	x := make([]float64, n+boundary+1)
	for k := 0; k < boundary && ctx.Err() == nil; k++ {
		clear(x)
		x[n+k] = 1
		for _, row := range slices.Backward(order) {
			for _, e := range c.rows[row] {
				x[row] += e.value * x[e.column]
			}
			set(int(s.nodes[row]), k, x[row])
		}
	}
	return ctx.Err()
}

func (s *system) chain(boundary int) *chain {
	n := len(s.nodes)
	c := &chain{rows: make([][]share, n), listeners: make([][]int32, n), removed: make([]bool, n)}
	for row := range n {
		cols, values := s.interior.Row(row)
		for at, j := range cols {
			c.rows[row] = append(c.rows[row], share{j, values[at]})
			c.listeners[j] = append(c.listeners[j], int32(row))
		}
		cols, values = s.boundary.Row(row)
		for at, k := range cols {
			c.rows[row] = append(c.rows[row], share{int32(n) + k, values[at]})
		}
		c.rows[row] = append(c.rows[row], share{int32(n + boundary), s.leaks[row]})
		slices.SortFunc(c.rows[row], func(a, b share) int { return cmp.Compare(a.column, b.column) })
	}
	return c
}

// removeAll removes the states with the shortest rows first, which keeps the fill low, and returns their order.
func (c *chain) removeAll(ctx context.Context) (order []int32, err error) {
	const bytesPerEntry = 32 // with its listener, and room to grow
	for longest := 1; len(order) < len(c.rows); longest += 1 + longest/8 {
		for state, row := range c.rows {
			if !c.removed[state] && len(row) <= longest && ctx.Err() == nil {
				c.remove(int32(state))
				order = append(order, int32(state))
			}
		}
		if err := cmp.Or(ctx.Err(), memory.Check("the elimination over weak links", bytesPerEntry*float64(c.entries))); err != nil {
			return nil, err
		}
	}
	return order, nil
}

// remove scales a state's row to a sum of 1, and puts it in the state's place in the other rows.
func (c *chain) remove(state int32) {
	pivot, sum := c.rows[state], 0.0
	for _, e := range pivot {
		sum += e.value
	}
	for at := range pivot {
		pivot[at].value /= sum
	}
	c.removed[state] = true
	var merged []share
	for _, listener := range c.listeners[state] {
		if !c.removed[listener] {
			merged = c.substitute(merged[:0], listener, state)
			c.rows[listener] = append(c.rows[listener][:0], merged...)
		}
	}
	c.listeners[state] = nil
}

// substitute appends the listener's row with the state replaced by its own row. A step back to the listener is left out.
func (c *chain) substitute(merged []share, listener, state int32) []share {
	row := c.rows[listener]
	at, _ := slices.BinarySearchFunc(row, state, func(e share, column int32) int { return cmp.Compare(e.column, column) })
	factor := row[at].value
	row = slices.Delete(row, at, at+1)
	for _, e := range c.rows[state] {
		for len(row) > 0 && row[0].column < e.column {
			merged, row = append(merged, row[0]), row[1:]
		}
		e.value *= factor
		switch {
		case e.column == listener:
			continue
		case len(row) > 0 && row[0].column == e.column:
			e.value, row = e.value+row[0].value, row[1:]
		case int(e.column) < len(c.rows):
			c.listeners[e.column] = append(c.listeners[e.column], listener)
			c.entries++
		}
		merged = append(merged, e)
	}
	return append(merged, row...)
}
