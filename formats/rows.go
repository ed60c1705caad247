package formats

import (
	"errors"
	"strings"
	"unsafe"
)

var (
	errOpenQuote  = errors.New("a quote is never closed")
	errAfterQuote = errors.New("text follows a closing quote")
	errBareQuote  = errors.New(`a quote stands in an unquoted cell; quote the cell and write it as ""`)
)

// rows splits one block into cells, as RFC 4180 says, and skips blank lines.
// Cells point into the block, so nothing is allocated.
type rows struct {
	cells []string
	line  int // where the current row starts
	err   error

	buffer    []byte
	text      string // the unread part of buffer
	nextLine  int
	separator byte
	quoted    bool // whether the block has any quote
}

func (r *rows) reset(block []byte, line int, separator byte) {
	text := unsafe.String(unsafe.SliceData(block), len(block))
	if line == 1 {
		text = strings.TrimPrefix(text, "\ufeff")
	}
	*r = rows{
		cells: r.cells[:0], buffer: block, text: text, nextLine: line,
		separator: separator, quoted: strings.Contains(text, `"`),
	}
}

// next moves to the next row. It returns false at the end, or with err set.
func (r *rows) next() bool {
	for r.text != "" {
		r.cells, r.line = r.cells[:0], r.nextLine
		r.nextLine++
		line, rest := cutAt(r.text, '\n')
		if r.quoted && strings.Contains(line, `"`) {
			r.err = r.splitQuoted()
			return r.err == nil
		}
		r.text = rest
		if line = strings.TrimSuffix(line, "\r"); line != "" {
			r.splitPlain(line)
			return true
		}
	}
	return false
}

func cutAt(text string, mark byte) (before, after string) {
	if at := strings.IndexByte(text, mark); at >= 0 {
		return text[:at], text[at+1:]
	}
	return text, ""
}

func (r *rows) splitPlain(line string) {
	for {
		at := strings.IndexByte(line, r.separator)
		if at < 0 {
			r.cells = append(r.cells, line)
			return
		}
		r.cells, line = append(r.cells, line[:at]), line[at+1:]
	}
}

func (r *rows) splitQuoted() error {
	for {
		take := r.takeBare
		if strings.HasPrefix(r.text, `"`) {
			take = r.takeQuoted
		}
		cell, err := take()
		if err != nil {
			return err
		}
		r.cells = append(r.cells, cell)
		if r.text != "" && r.text[0] == r.separator {
			r.text = r.text[1:]
			continue
		}
		var tail string
		if tail, r.text = cutAt(r.text, '\n'); tail != "" && tail != "\r" {
			return errAfterQuote
		}
		return nil
	}
}

func (r *rows) takeBare() (string, error) {
	end := 0
	for ; end < len(r.text) && r.text[end] != r.separator && r.text[end] != '\n'; end++ {
		if r.text[end] == '"' {
			return "", errBareQuote
		}
	}
	cell := r.text[:end]
	if r.text = r.text[end:]; r.text == "" || r.text[0] == '\n' {
		cell = strings.TrimSuffix(cell, "\r")
	}
	return cell, nil
}

// takeQuoted undoubles quotes in place, in bytes that no other cell points to.
func (r *rows) takeQuoted() (string, error) {
	cell := r.buffer[len(r.buffer)-len(r.text):][:0]
	for rest := r.text[1:]; ; {
		at := strings.IndexByte(rest, '"')
		if at < 0 {
			return "", errOpenQuote
		}
		r.nextLine += strings.Count(rest[:at], "\n")
		cell, rest = append(cell, rest[:at]...), rest[at+1:]
		if !strings.HasPrefix(rest, `"`) {
			r.text = rest
			return unsafe.String(unsafe.SliceData(cell), len(cell)), nil
		}
		cell, rest = append(cell, '"'), rest[1:]
	}
}
