package formats

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
)

// table streams delimited text in blocks of whole rows. It serves every kind of
// input: each looks at the sample, says where its rows start, and reads them.
type table struct {
	*source
	separator byte
	numbers   numberStyle
	clean     bool // whether the header is as this package writes it
	// width is the number of cells in a row, of which the first needed must be
	// there. Empty cells may follow. Zero allows any number.
	width, needed int
	// isData tells a row from a comment, where it looks like both. It may be nil.
	isData func(cells []string) bool

	sample   []sampleRow // the first rows, without remarks
	titles   []sampleRow // dropped from it with no known header below
	remarks  []string    // the comments among them
	complete bool        // whether the sample is the whole table
}

// startAt uses up the lines before the given one.
func (t *table) startAt(line int) {
	for ; t.line < line; t.line++ {
		_, t.pending, _ = bytes.Cut(t.pending, []byte{'\n'})
	}
}

// rawBlock is some whole rows, and what has been made of them.
type rawBlock[P any] struct {
	rows
	data   []byte
	first  int // line
	parsed P
}

// nextBlock returns the next whole rows in data's storage, or io.EOF.
func (t *table) nextBlock(data []byte) (_ []byte, line int, err error) {
	data, end := append(data[:0], t.pending...), 0
	for fresh := len(data) >= blockBytes/2; end == 0; fresh = false {
		if len(data) > maxRowBytes && !fresh {
			return nil, 0, t.endlessRow(data)
		}
		if !fresh {
			if data, err = t.fill(data); err != nil {
				return nil, 0, err
			}
		}
		if !t.drained {
			end = wholeRows(data, t.separator)
		} else if end = len(data); end == 0 {
			return nil, 0, io.EOF
		}
	}
	line, t.pending = t.line, append(t.pending[:0], data[end:]...)
	t.line += bytes.Count(data[:end], []byte{'\n'})
	return data[:end], line, nil
}

// endlessRow explains a row with no end in sight, most often a stray quote.
func (t *table) endlessRow(data []byte) error {
	if line, _, found := bytes.Cut(data, []byte{'\n'}); found && bytes.IndexByte(line, '"') >= 0 {
		return &Error{t.file, t.line, errOpenQuote}
	}
	return t.tooLong()
}

// A lateParser puts off some of the work on a row, to do it for many at once.
type lateParser interface {
	// catchUp does that work. With an error it moves r.line back to the row at fault.
	catchUp(r *rows) error
}

// readRows calls parse on every row, in parallel on separate blocks, and merge on
// each block's result, in the order of the file. merge must leave the result
// empty. Cells are valid until merge returns.
func readRows[P any](ctx context.Context, t *table, parse, merge func(*P, *rows) error) error {
	return pipeline[rawBlock[P]]{
		take: func(b *rawBlock[P]) (err error) {
			b.data, b.first, err = t.nextBlock(b.data)
			return err
		},
		work: func(b *rawBlock[P]) {
			for b.reset(b.data, b.first, t.separator); b.err == nil && b.next(); {
				if len(b.cells) != t.width || b.marked {
					var skip bool
					if skip, b.err = t.shape(&b.rows); skip || b.err != nil {
						continue
					}
				}
				b.err = parse(&b.parsed, &b.rows)
			}
			if late, ok := any(&b.parsed).(lateParser); ok {
				b.err = cmp.Or(late.catchUp(&b.rows), b.err)
			}
		},
		deliver: func(b *rawBlock[P]) error {
			if err := merge(&b.parsed, &b.rows); err != nil || b.err == nil {
				return err
			}
			return &Error{t.file, b.line, b.err}
		},
	}.run(ctx, t.Threads)
}

// shape brings a row to the table's width, or finds it to be a comment.
func (t *table) shape(r *rows) (comment bool, err error) {
	if t.width == 0 {
		return r.marked, nil
	}
	count := len(r.cells)
	fits := count >= t.needed && filled(r.cells) <= t.width
	if fits {
		r.cells = append(r.cells[:min(count, t.width)], make([]string, max(t.width-count, 0))...)
	}
	if r.marked && (!fits || r.remark && (t.isData == nil || !t.isData(r.cells))) {
		return true, nil
	}
	if !fits {
		return false, fmt.Errorf("the table has %d columns, but this row has %d", t.width, count)
	}
	return false, nil
}

// filled counts the cells up to the last that is not empty.
func filled(cells []string) int {
	for i, cell := range slices.Backward(cells) {
		if cell != "" {
			return i + 1
		}
	}
	return 0
}

var errEmptyName = errors.New("a node's name is empty")

// collector gathers the values of a file's blocks in one slice. It sizes the
// slice from the share of the file seen so far, which spares most regrowth.
type collector[E any] struct {
	all  []E
	seen int64 // bytes
}

func (c *collector[E]) add(values []E, t *table, block *rows) {
	c.seen += int64(len(block.buffer))
	if need := len(c.all) + len(values); need > cap(c.all) {
		// A file's size is only a claim, so trust it in steps.
		const margin, maxStep = 1.05, 32
		growth := min(max(margin*float64(t.size)/float64(c.seen), 1.25), maxStep)
		c.all = append(make([]E, 0, int(growth*float64(need))), c.all...)
	}
	c.all = append(c.all, values...)
}
