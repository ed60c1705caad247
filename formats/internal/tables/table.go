package tables

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/hint"
)

// Table streams delimited text in blocks of whole rows. It serves every kind of
// input: each looks at the sample, says where its rows start, and reads them.
type Table struct {
	*input.Source
	Separator byte
	Numbers   NumberStyle
	Tabbed    bool // whether the first line has a tab, which Blanks does not show
	Canonical bool // whether the header is as this package writes it
	nested    bool // whether cells may be Python's tuples and dictionaries
	// WidthHint is added to the error for a row of another width.
	WidthHint hint.Message
	// width is the number of cells in a row. Empty cells may follow. Zero allows any number.
	width int
	// IsData tells a row from a comment, where it looks like both. It may be nil.
	IsData func(cells []string) bool
	// IsTotal confirms that a last row such as "Total,,12" is to be left out. It may be nil.
	IsTotal func(cells []string) bool

	Sample   []SampleRow // the first rows, without comments
	titles   []SampleRow // dropped from it with no known header below
	Comments []string    // the comments among them
	Complete bool        // whether the sample is the whole table
}

// startAt uses up the lines before the given one.
func (t *Table) startAt(line int) {
	for ; t.Line < line; t.Line++ {
		_, t.Pending, _ = bytes.Cut(t.Pending, []byte{'\n'})
	}
}

// rawBlock is some whole rows, and what has been made of them.
type rawBlock[P any] struct {
	Rows
	grid   Grid
	data   []byte
	first  int // line
	parsed P
	isLast bool
	total  int // the line of a row of totals, or 0
}

// begin starts on the rows that parseGrid leaves.
func (b *rawBlock[P]) begin(t *Table, parseGrid func(*P, *Grid) bool) {
	separator, length := t.Separator, 0
	if separator == Blanks && t.Tabbed {
		separator = '\t'
	}
	if parseGrid != nil && t.width > 0 && !t.nested {
		length = b.grid.load(b.data, b.first, separator, t.width)
	}
	if length == 0 || !parseGrid(&b.parsed, &b.grid) {
		b.Reset(b.data, b.first, t.Separator)
		return
	}
	b.Reset(b.data[length:], b.first+b.grid.Rows, t.Separator)
	b.size += length
}

// NextBlock returns the next whole rows in data's storage, or io.EOF.
func (t *Table) NextBlock(data []byte) (_ []byte, line int, err error) {
	data = slices.Grow(data[:0], rowBlockBytes+rowBlockBytes/8)
	if len(t.Pending) > 2*rowBlockBytes {
		if end := wholeRows(t.Pending[:rowBlockBytes], t.Separator); end > 0 {
			data, t.Pending = append(data, t.Pending[:end]...), t.Pending[end:]
			return data, t.passLines(data), nil
		}
	}
	data, end := append(data, t.Pending...), 0
	for fresh := len(data) >= rowBlockBytes/2; end == 0; fresh = false {
		if len(data) > input.MaxRowBytes && !fresh {
			return nil, 0, t.endlessRow(data)
		}
		if !fresh {
			data, err = t.Fill(data, rowBlockBytes)
			if err != nil {
				return nil, 0, err
			}
		}
		switch {
		case !t.AtEOF:
			end = wholeRows(data, t.Separator)
		case len(data) == 0:
			return nil, 0, io.EOF
		default:
			end = len(data)
		}
	}
	t.Pending = append(t.Pending[:0], data[end:]...)
	return data[:end], t.passLines(data[:end]), nil
}

// passLines counts the lines of a block, and returns the number of its first.
func (t *Table) passLines(block []byte) (first int) {
	first = t.Line
	t.Line += bytes.Count(block, []byte{'\n'})
	return first
}

// endlessRow explains a row with no end in sight, most often a stray quote.
func (t *Table) endlessRow(data []byte) error {
	if line, _, found := bytes.Cut(data, []byte{'\n'}); found && bytes.IndexByte(line, '"') >= 0 {
		return &input.Error{File: t.File, Line: t.Line, Cause: errOpenQuote}
	}
	return t.TooLong(t.Line)
}

// A DeferredParser puts off some of the work on a row, to do it for many at once.
type DeferredParser interface {
	// Flush does that work. With an error it moves r.Line back to the row at fault.
	Flush(r *Rows) error
}

// ReadRows calls parse on every row, in parallel on separate blocks, and merge on
// each block's result, in the order of the file. merge must leave the result
// empty. Cells are valid until merge returns.
func ReadRows[P any](ctx context.Context, t *Table, parse, merge func(*P, *Rows) error) error {
	return ReadGrids(ctx, t, nil, parse, merge)
}

// ReadGrids is ReadRows, but first offers the plain rows that a block starts with to
// parseGrid, if that is not nil. It gets an empty result, and either does what parse would
// for each row, or leaves the result empty and returns false. Errors are for parse to find.
func ReadGrids[P any](ctx context.Context, t *Table, parseGrid func(*P, *Grid) bool, parse, merge func(*P, *Rows) error) error {
	return pipeline[rawBlock[P]]{
		take: func(b *rawBlock[P]) (err error) {
			b.data, b.first, err = t.NextBlock(b.data)
			b.isLast, b.total = t.AtEOF && len(t.Pending) == 0, 0
			return err
		},
		work: func(b *rawBlock[P]) {
			b.nested = t.nested
			b.begin(t, parseGrid)
			for b.Err == nil && b.Next() {
				if b.isLast && t.isTotalRow(&b.Rows) {
					b.total = b.Line
					continue
				}
				if len(b.Cells) != t.width || b.Marked {
					var skip bool
					skip, b.Err = t.fitToWidth(&b.Rows)
					if skip || b.Err != nil {
						continue
					}
				}
				b.Err = parse(&b.parsed, &b.Rows)
			}
			if deferred, ok := any(&b.parsed).(DeferredParser); ok {
				b.Err = cmp.Or(deferred.Flush(&b.Rows), b.Err)
			}
		},
		deliver: func(b *rawBlock[P]) error {
			if b.total > 0 {
				t.Warnf("%s:%d: the row holds totals, and was left out", t.File, b.total)
			}
			if err := merge(&b.parsed, &b.Rows); err != nil || b.Err == nil {
				return err
			}
			return &input.Error{File: t.File, Line: b.Line, Cause: b.Err}
		},
	}.run(ctx, t.Threads)
}

// fitToWidth brings a row to the table's width, or finds it to be a comment.
func (t *Table) fitToWidth(r *Rows) (comment bool, err error) {
	if t.width == 0 {
		return r.Marked, nil
	}
	count := len(r.Cells)
	fits := count >= t.width && Filled(r.Cells) <= t.width
	if fits {
		r.Cells = r.Cells[:t.width]
	}
	if r.Marked && (!fits || r.Comment && (t.IsData == nil || !t.IsData(r.Cells))) {
		return true, nil
	}
	if !fits {
		return false, hint.Errorf("the table has %d columns, but this row has %d%s", t.width, count, t.WidthHint)
	}
	return false, nil
}

// Filled counts the cells up to the last that is not empty.
func Filled(cells []string) int {
	for i, cell := range slices.Backward(cells) {
		if cell != "" {
			return i + 1
		}
	}
	return 0
}

// ErrEmptyName reports a cell that should name a node.
var ErrEmptyName = errors.New("a node's name is empty")
