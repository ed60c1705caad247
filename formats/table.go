package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

const (
	blockBytes  = 1 << 18  // small enough to be parsed from cache
	maxRowBytes = 16 << 20 // refuses an endless line before it fills memory
)

// table cuts a stream of delimited UTF-8 text into blocks of whole rows.
type table struct {
	file      string
	source    io.ReadCloser
	size      int64 // a hint for allocation; 0 if unknown
	separator byte

	header     []string
	headerLine int

	pending []byte // read, but not yet in a block
	line    int    // of pending's first byte
	drained bool
}

// openTable opens a CSV file and reads its header. The caller closes source.
func openTable(path string) (*table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	t := &table{file: path, source: file, separator: ',', line: 1}
	if info, err := file.Stat(); err == nil {
		t.size = info.Size()
	}
	if err := t.readHeader(); err != nil {
		file.Close()
		return nil, err
	}
	return t, nil
}

func (t *table) errorf(line int, format string, args ...any) error {
	return &Error{t.file, line, fmt.Errorf(format, args...)}
}

func (t *table) readHeader() error {
	var r rows
	for len(r.cells) == 0 {
		if err := t.nextBlock(&r); err == io.EOF {
			return t.errorf(0, "the file is empty")
		} else if err != nil {
			return err
		}
		if !r.next() && r.err != nil {
			return &Error{t.file, r.line, r.err}
		}
	}
	for _, cell := range r.cells {
		t.header = append(t.header, strings.Clone(decodeName(cell)))
	}
	t.pending = append([]byte(r.text), t.pending...)
	t.headerLine, t.line = r.line, r.nextLine
	return nil
}

// nextBlock points r at the next whole rows, or returns io.EOF.
func (t *table) nextBlock(r *rows) error {
	data, end := append(r.buffer[:0], t.pending...), 0
	for end == 0 && len(data) <= maxRowBytes {
		var err error
		if data, err = t.fill(data); err != nil {
			return fileError(t.file, err)
		}
		if t.drained {
			if end = len(data); end == 0 {
				return io.EOF
			}
		} else {
			end = wholeRows(data)
		}
	}
	if end == 0 {
		return t.endlessRow(data)
	}
	r.reset(data[:end], t.line, t.separator)
	t.pending = append(t.pending[:0], data[end:]...)
	t.line += bytes.Count(data[:end], []byte{'\n'})
	return nil
}

// fill reads at least a block more, so that a long row doubles the buffer.
func (t *table) fill(data []byte) ([]byte, error) {
	if t.drained {
		return data, nil
	}
	more := max(blockBytes, len(data))
	data = slices.Grow(data, more)
	n, err := io.ReadFull(t.source, data[len(data):len(data)+more])
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		t.drained, err = true, nil
	}
	return data[:len(data)+n], err
}

// wholeRows returns the length of data up to its last line end outside quotes.
func wholeRows(data []byte) int {
	quotes := bytes.Count(data, []byte{'"'})
	for end := len(data); ; {
		newline := bytes.LastIndexByte(data[:end], '\n')
		quotes -= bytes.Count(data[newline+1:end], []byte{'"'})
		if quotes%2 == 0 {
			return newline + 1
		}
		end = newline
	}
}

// endlessRow explains a row with no end in sight, most often a stray quote.
func (t *table) endlessRow(data []byte) error {
	var r rows
	r.reset(data, t.line, t.separator)
	if !r.next() && r.err != nil {
		return &Error{t.file, r.line, r.err}
	}
	return t.errorf(t.line, "the row is longer than %d MiB", maxRowBytes>>20)
}

// parsedBlock is a block of rows and what has been made of them.
type parsedBlock[P any] struct {
	rows
	parsed P
}

// readRows calls parse on every row below the header, in parallel on separate
// blocks, and merge on each block's result, in the order of the file. merge
// must leave the result empty. Cells are valid until merge returns.
func readRows[P any](ctx context.Context, t *table, threads int, parse func(*P, *rows) error, merge func(*P, *rows) error) error {
	return pipeline[parsedBlock[P]]{
		take: func(b *parsedBlock[P]) error { return t.nextBlock(&b.rows) },
		work: func(b *parsedBlock[P]) {
			for b.err == nil && b.next() {
				if len(b.cells) != len(t.header) {
					b.err = fmt.Errorf("the header has %d cells, but this row has %d", len(t.header), len(b.cells))
				} else {
					b.err = parse(&b.parsed, &b.rows)
				}
			}
		},
		deliver: func(b *parsedBlock[P]) error {
			if err := merge(&b.parsed, &b.rows); err != nil || b.err == nil {
				return err
			}
			return &Error{t.file, b.line, b.err}
		},
	}.run(ctx, threads)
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
