package tables

import "github.com/hdc/hdc/internal/memory"

// Forecast guesses how many values a file holds from the share of it seen so far,
// which spares a slice of them most regrowth.
type Forecast struct {
	seen int64 // bytes
}

// Total notes a block, with which there are count values. It is 0 if the file's size is not known.
func (f *Forecast) Total(count int, t *Table, block *Rows) float64 {
	f.seen += int64(block.size)
	// The steps are counted back from the whole, so that the last copies only a small share.
	growth := growthMargin * float64(t.Size) / float64(max(f.seen, 1))
	for growth > mostGrowth {
		growth /= mostGrowth / 2
	}
	return float64(count) * growth
}

// Collector gathers the values of a file's blocks in one slice.
type Collector[E any] struct {
	All      []E
	forecast Forecast
}

// Add appends the values of a block, unless memory is short.
func (c *Collector[E]) Add(values []E, t *Table, block *Rows) error {
	all, err := memory.Grow("reading on", c.All, len(values), c.forecast.Total(len(c.All)+len(values), t, block))
	if err != nil {
		return t.Errorf(block.Line, "%w", err)
	}
	c.All = append(all, values...)
	return nil
}
