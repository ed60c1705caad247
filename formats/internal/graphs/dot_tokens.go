package graphs

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// The kinds of token, besides keywords and punctuation, which are their own kind.
const (
	dotID  = "a name"
	dotEnd = "the end of the file"
)

// dotTokens splits DOT into tokens. After an error, it yields only dotEnd.
type dotTokens struct {
	input      *tokenReader
	bytes      *bufio.Reader
	kind, text string // of the current token
	line       int    // where it begins
	lineAhead  int
	err        error
	buffer     []byte
}

func newDOTTokens(ctx context.Context, text io.Reader) *dotTokens {
	t := &dotTokens{input: &tokenReader{ctx: ctx, from: text}, lineAhead: 1}
	t.bytes = bufio.NewReader(t.input)
	t.next()
	return t
}

func (t *dotTokens) fail(err error) {
	if t.err == nil && err != nil {
		t.err, t.kind = err, dotEnd
	}
}

// accept uses up the current token if it is of that kind.
func (t *dotTokens) accept(kind string) bool {
	if t.kind != kind {
		return false
	}
	t.next()
	return true
}

func (t *dotTokens) expect(kind string) (text string) {
	text = t.text
	if !t.accept(kind) {
		t.fail(fmt.Errorf("DOT needs %s here, but there is %s", kind, t.spelling()))
	}
	return text
}

func (t *dotTokens) spelling() string {
	if t.kind == dotEnd {
		return dotEnd
	}
	return fmt.Sprintf("%.60q", t.text)
}

// peek returns a byte ahead, or 0 at the end.
func (t *dotTokens) peek(offset int) byte {
	ahead, err := t.bytes.Peek(offset + 1)
	if err != nil && err != io.EOF {
		t.fail(err)
	}
	if t.err != nil || err != nil {
		return 0
	} else if ahead[offset] == 0 {
		t.fail(errors.New("there is a zero byte in the text"))
	}
	return ahead[offset]
}

func (t *dotTokens) take() byte {
	b := t.peek(0)
	if b != 0 {
		_, _ = t.bytes.ReadByte() // peek has seen it
	}
	if b == '\n' {
		t.lineAhead++
	}
	return b
}

func (t *dotTokens) skipSpace() {
	for b := t.peek(0); ; b = t.peek(0) {
		switch {
		case tables.IsBlank(b) || b == '\n' || b == '\f':
			t.take()
		case b == '#' || b == '/' && t.peek(1) == '/':
			for b != '\n' && b != 0 {
				b = t.take()
			}
		case b == '/' && t.peek(1) == '*':
			t.skipComment()
		default:
			return
		}
	}
}

func (t *dotTokens) skipComment() {
	line := t.lineAhead
	t.take()
	t.take()
	for b := t.take(); b != '*' || t.peek(0) != '/'; b = t.take() {
		if b == 0 {
			t.line = line
			t.fail(errors.New("the comment is never closed"))
			return
		}
	}
	t.take()
}

func (t *dotTokens) next() {
	t.input.beginToken()
	t.skipSpace()
	if t.err != nil {
		return
	}
	t.line, t.kind, t.buffer = t.lineAhead, dotID, t.buffer[:0]
	switch b := t.take(); {
	case b == 0:
		t.kind = dotEnd
	case b == '"':
		t.quoted()
	case b == '<':
		t.html()
	case b == '-' && isEdgeMark(t.peek(0)):
		t.buffer = append(t.buffer, b, t.take())
		t.kind = string(t.buffer)
	case b == '-' || isWordByte(b):
		t.word(b)
	default:
		t.buffer = append(t.buffer, b)
		t.kind = string(t.buffer)
	}
	t.text = string(input.AsUTF8(t.buffer))
	if t.err != nil {
		t.kind = dotEnd
	}
}

func isEdgeMark(b byte) bool { return b == '-' || b == '>' }

func isWordByte(b byte) bool {
	return b >= 0x80 || b == '_' || b == '.' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}

// word reads a keyword, name or number. Graphviz would cut 1a or n-1 in two,
// which nobody means: the one stays whole, and the other is an error.
func (t *dotTokens) word(first byte) {
	t.buffer = append(t.buffer, first)
	for b := t.peek(0); isWordByte(b) || b == '-' && !isEdgeMark(t.peek(1)); b = t.peek(0) {
		t.buffer = append(t.buffer, t.take())
	}
	if bytes.IndexByte(t.buffer, '-') >= 0 && !tables.LooksNumeric(string(t.buffer)) {
		t.fail(fmt.Errorf("%.60q has a hyphen, so DOT needs it in quotes", t.buffer))
	}
	for _, keyword := range [...]string{"strict", "graph", "digraph", "subgraph", "node", "edge"} {
		if len(keyword) == len(t.buffer) && strings.EqualFold(keyword, string(t.buffer)) {
			t.kind = keyword
		}
	}
}

// quoted reads "text", or "text" + "more". A backslash escapes only a quote or a line end.
func (t *dotTokens) quoted() {
	for t.err == nil {
		switch b := t.take(); {
		case b == 0:
			t.fail(errors.New("the quote is never closed"))
		case b == '\\' && t.peek(0) == '"':
			t.buffer = append(t.buffer, t.take())
		case b == '\\' && t.peek(0) == '\\':
			t.buffer = append(t.buffer, b, t.take())
		case b == '\\' && (t.peek(0) == '\n' || t.peek(0) == '\r' && t.peek(1) == '\n'):
			if t.take() == '\r' {
				t.take()
			}
		case b != '"':
			t.buffer = append(t.buffer, b)
		default:
			t.skipSpace()
			if t.peek(0) != '+' {
				return
			}
			t.take()
			t.skipSpace()
			if t.take() != '"' {
				t.fail(errors.New("+ must stand between two quoted strings"))
			}
		}
	}
}

func (t *dotTokens) html() {
	for depth := 1; t.err == nil; {
		b := t.take()
		switch b {
		case 0:
			t.fail(errors.New("the < is never closed"))
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 {
				return
			}
		}
		t.buffer = append(t.buffer, b)
	}
}
