package programs

import (
	"context"
	"io"
	"iter"
	"math"
	"strconv"

	"github.com/hdc/hdc/formats/internal/tables"
)

// textWriter is the buffered text of an MPS or CBF file. It keeps its first
// error, after which it writes nothing.
type textWriter struct {
	ctx  context.Context
	w    io.Writer
	text []byte
	err  error
}

func (t *textWriter) word(word string) *textWriter {
	t.text = append(t.text, word...)
	return t
}

func (t *textWriter) index(prefix string, i int) *textWriter {
	t.text = strconv.AppendInt(append(t.text, prefix...), int64(i), 10)
	return t
}

func (t *textWriter) number(v float64) *textWriter {
	t.text = tables.AppendNumber(append(t.text, ' '), v)
	return t
}

func (t *textWriter) endLine() {
	t.text = append(t.text, '\n')
	if len(t.text) >= flushBytes {
		t.flush()
	}
}

func (t *textWriter) flush() {
	if t.err == nil {
		t.err = t.ctx.Err()
	}
	if t.err == nil {
		_, t.err = t.w.Write(t.text)
	}
	t.text = t.text[:0]
}

// comments writes each line after the marker, in printable ASCII and folded.
func (t *textWriter) comments(marker string, lines iter.Seq[string]) {
	if lines == nil {
		return
	}
	for line := range lines {
		start := len(t.word(marker).text)
		for _, b := range []byte(line) {
			if len(t.text)-start > commentBytes-len(`\xff`) {
				t.endLine()
				start = len(t.word(marker).text)
			}
			if b < ' ' || b > '~' {
				const hex = "0123456789abcdef"
				t.text = append(t.text, '\\', 'x', hex[b>>4], hex[b&15])
			} else {
				t.text = append(t.text, b)
			}
		}
		t.endLine()
		if t.err != nil {
			return
		}
	}
}

// untilError is slices.All, cut short once writing has failed.
func untilError[E any](t *textWriter, items []E) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i, item := range items {
			if t.err != nil || !yield(i, item) {
				return
			}
		}
	}
}

func isBound(v float64) bool { return !math.IsInf(v, 0) }
