package formats

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/hdc/hdc/model"
)

// blockCells is about how many cells are formatted for one write.
const blockCells = 1 << 13

// section is a run of items, each of which becomes some lines of text.
type section struct {
	items  int
	cells  int // in a typical item
	format func(out []byte, item int) []byte
}

// bySensor makes a section whose items are the sensors, each with its links.
func bySensor(network *model.Network, format func(out []byte, sensor int) []byte) section {
	return section{network.Sensors(), 1 + network.Links()/max(network.Sensors(), 1), format}
}

type textBlock struct {
	lo, hi int
	text   []byte
}

// write formats blocks of items in parallel and writes them in order.
func (s section) write(ctx context.Context, w io.Writer, threads int) error {
	next := 0
	return pipeline[textBlock]{
		take: func(b *textBlock) error {
			if next == s.items {
				return io.EOF
			}
			b.lo, b.hi = next, min(s.items, next+1+blockCells/s.cells)
			next = b.hi
			return nil
		},
		work: func(b *textBlock) {
			text := slices.Grow(b.text[:0], 32*min(blockCells, s.items*s.cells))
			for item := b.lo; item < b.hi; item++ {
				text = s.format(text, item)
			}
			b.text = text
		},
		deliver: func(b *textBlock) error {
			if _, err := w.Write(b.text); err != io.EOF {
				return err
			}
			return io.ErrShortWrite // io.EOF would pass for success
		},
	}.run(ctx, threads)
}

func appendRow[E any](out []byte, cells []E, appendCell func([]byte, E) []byte) []byte {
	for i, cell := range cells {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendCell(out, cell)
	}
	return append(out, '\n')
}

func writeCSV(ctx context.Context, w io.Writer, header []string, body section, threads int) error {
	if _, err := w.Write(appendRow(nil, header, appendName)); err != nil {
		return err
	}
	return body.write(ctx, w, threads)
}

// WriteSensorBounds writes a node,v,error_bound,residual row for each sensor.
func WriteSensorBounds(ctx context.Context, w io.Writer, network *model.Network, bounds *model.SensorBounds, opts WriteOptions) error {
	if network == nil || bounds == nil {
		return fmt.Errorf("%w: a network and its bounds are needed", model.ErrInvalid)
	}
	columns := [][]float64{bounds.Gains, bounds.ErrorBounds, bounds.Residuals}
	if slices.ContainsFunc(columns, func(column []float64) bool { return len(column) != network.Sensors() }) {
		return fmt.Errorf("%w: the bounds belong to another network", model.ErrInvalid)
	}
	return writeCSV(ctx, w, []string{"node", "v", "error_bound", "residual"}, section{network.Sensors(), 4, func(out []byte, i int) []byte {
		out = appendName(out, network.SensorName(i))
		for _, column := range columns {
			out = appendNumber(append(out, ','), column[i])
		}
		return append(out, '\n')
	}}, opts.Threads)
}
