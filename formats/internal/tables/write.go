package tables

import (
	"context"
	"io"
	"slices"

	"github.com/hdc/hdc/model"
)

// Section is a run of items, each of which becomes some lines of text.
type Section struct {
	Items  int
	Cells  int // in a typical item
	Format func(out []byte, item int) []byte
}

// BySensor makes a section whose items are the sensors, each with its links.
func BySensor(network *model.Network, format func(out []byte, sensor int) []byte) Section {
	return Section{network.Sensors(), 1 + network.Links()/max(network.Sensors(), 1), format}
}

type textBlock struct {
	lo, hi int
	text   []byte
}

// Write formats blocks of items in parallel and writes them in order.
func (s Section) Write(ctx context.Context, w io.Writer, threads int) error {
	next := 0
	return pipeline[textBlock]{
		take: func(b *textBlock) error {
			if next == s.Items {
				return io.EOF
			}
			b.lo, b.hi = next, min(s.Items, next+1+blockCells/s.Cells)
			next = b.hi
			return nil
		},
		work: func(b *textBlock) {
			text := slices.Grow(b.text[:0], cellBytes*min(blockCells, s.Items*s.Cells))
			for item := b.lo; item < b.hi; item++ {
				text = s.Format(text, item)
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

// WriteCSV writes a header, and the body below it.
func WriteCSV(ctx context.Context, w io.Writer, header []string, body Section, threads int) error {
	if _, err := w.Write(appendRow(nil, header, AppendName)); err != nil {
		return err
	}
	return body.Write(ctx, w, threads)
}
