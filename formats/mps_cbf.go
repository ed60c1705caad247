package formats

import (
	"context"
	"io"
	"iter"
	"math"
	"strconv"
)

const flushBytes = 1 << 16

// programText is the buffered text of an MPS or CBF file. It keeps its first
// error, after which it writes nothing.
type programText struct {
	ctx  context.Context
	w    io.Writer
	text []byte
	err  error
}

func (t *programText) word(word string) *programText {
	t.text = append(t.text, word...)
	return t
}

func (t *programText) index(prefix string, i int) *programText {
	t.text = strconv.AppendInt(append(t.text, prefix...), int64(i), 10)
	return t
}

func (t *programText) number(v float64) *programText {
	t.text = appendNumber(append(t.text, ' '), v)
	return t
}

func (t *programText) endLine() {
	if t.text = append(t.text, '\n'); len(t.text) >= flushBytes {
		t.flush()
	}
}

func (t *programText) flush() {
	if t.err == nil {
		t.err = t.ctx.Err()
	}
	if t.err == nil {
		_, t.err = t.w.Write(t.text)
	}
	t.text = t.text[:0]
}

// comments writes each line after the marker, in printable ASCII and folded.
func (t *programText) comments(marker string, lines iter.Seq[string]) {
	const width = 250 // CBF allows 509 characters, and some MPS readers 255
	if lines == nil {
		return
	}
	for line := range lines {
		start := len(t.word(marker).text)
		for _, b := range []byte(line) {
			if len(t.text)-start > width-len(`\xff`) {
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
		if t.endLine(); t.err != nil {
			return
		}
	}
}

// untilError is slices.All, cut short once writing has failed.
func untilError[E any](t *programText, items []E) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i, item := range items {
			if t.err != nil || !yield(i, item) {
				return
			}
		}
	}
}

func isBound(v float64) bool { return !math.IsInf(v, 0) }
