package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unsafe"
)

var (
	errOpenQuote  = errors.New("a quote is never closed")
	errAfterQuote = errors.New("text follows a closing quote")
	errTooWide    = fmt.Errorf("the row has more than %d cells", maxCells)
)

// maxCells bounds the memory for a row, in which a cell of one byte takes sixteen.
const maxCells = 2 * maxColumns

// blanks is the separator that stands for any run of spaces and tabs.
const blanks = ' '

// rows splits one block into cells, as RFC 4180 says. It trims unquoted cells and
// skips rows with nothing in them. Cells point into the block, so nothing is allocated.
type rows struct {
	cells []string
	line  int // where the current row starts
	// A marked row starts with # or %. A remark is one that goes on like a comment.
	marked, remark bool
	startsQuoted   bool
	err            error

	buffer    []byte
	text      string // the unread part of buffer
	nextLine  int
	separator byte
	quoted    bool // whether the block has any quote
}

func (r *rows) reset(block []byte, line int, separator byte) {
	block = asUTF8(bytes.TrimSuffix(block, []byte{0x1a})) // DOS's end of file
	text := unsafe.String(unsafe.SliceData(block), len(block))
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
		r.marked, r.remark = marks(line)
		if len(line) > maxCells && !r.remark && countSeparators(line, r.separator) > maxCells {
			r.err = errTooWide
			return false
		}
		r.startsQuoted = r.quoted && strings.HasPrefix(line, `"`)
		if r.quoted && !r.remark && strings.Contains(line, `"`) {
			if r.err = r.splitQuoted(); r.err != nil {
				return false
			}
		} else if r.text = rest; r.separator == blanks {
			r.splitAtBlanks(line)
		} else {
			r.splitPlain(line)
		}
		if len(r.cells) > 0 && r.cells[0] != "" || slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" }) {
			return true
		}
	}
	return false
}

func marks(line string) (marked, remark bool) {
	for line != "" && isBlank(line[0]) {
		line = line[1:]
	}
	if line == "" || line[0] != '#' && line[0] != '%' {
		return false, false
	}
	return true, len(line) == 1 || line[1] == line[0] || isBlank(line[1])
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\r' }

func cutAt(text string, mark byte) (before, after string) {
	if at := strings.IndexByte(text, mark); at >= 0 {
		return text[:at], text[at+1:]
	}
	return text, ""
}

// mayBePadded has one test for both the control characters and all that is not ASCII.
func mayBePadded(cell string) bool {
	return cell != "" && (cell[0]-'!' > '~'-'!' || cell[len(cell)-1]-'!' > '~'-'!')
}

func trim(cell string) string {
	if mayBePadded(cell) {
		return strings.TrimSpace(cell)
	}
	return cell
}

// splitPlain looks at eight bytes at a time. A search for each cell would cost
// more to start than to finish.
func (r *rows) splitPlain(line string) {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	cells, start, at := r.cells, 0, 0
	for ; at+8 <= len(line); at += 8 {
		word := binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(line[at:]), 8)) ^ uint64(r.separator)*ones
		for zeros := ^(word&low7 + low7 | word | low7); zeros != 0; zeros &= zeros - 1 {
			end := at + bits.TrailingZeros64(zeros)/8
			cells, start = append(cells, line[start:end]), end+1
		}
	}
	for ; at < len(line); at++ {
		if line[at] == r.separator {
			cells, start = append(cells, line[start:at]), at+1
		}
	}
	r.cells = append(cells, line[start:])
	for i, cell := range r.cells {
		if mayBePadded(cell) {
			r.cells[i] = strings.TrimSpace(cell)
		}
	}
}

// splitAtBlanks drops a comment at the end, and keeps NetworkX's {attributes} whole.
func (r *rows) splitAtBlanks(line string) {
	for at := 0; at < len(line); at++ {
		start := at
		for at < len(line) && !isBlank(line[at]) {
			at++
		}
		switch cell := line[start:at]; {
		case cell == "":
		case cell == "#" && len(r.cells) >= 2:
			return
		case cell[0] == '{' && len(r.cells) == 2:
			r.cells = append(r.cells, trim(line[start:]))
			return
		default:
			r.cells = append(r.cells, cell)
		}
	}
}

func separates(b, separator byte) bool { return b == separator || separator == blanks && isBlank(b) }

func countSeparators(line string, separator byte) (count int) {
	for at := 1; at < len(line); at++ {
		if separates(line[at], separator) && (separator != blanks || !isBlank(line[at-1])) {
			count++
		}
	}
	return count
}
