package tables

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"github.com/hdc/hdc/formats/internal/input"
)

var (
	errOpenQuote  = errors.New("a quote is never closed")
	errAfterQuote = errors.New("text follows a closing quote")
	errTooWide    = fmt.Errorf("the row has more than %d cells", maxCells)
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// endOfFile is DOS's mark for it.
const endOfFile = "\x1a"

// Rows splits one block into cells, as RFC 4180 says. It trims unquoted cells and
// skips rows with nothing in them. Cells point into the block, so nothing is allocated.
type Rows struct {
	Cells []string
	Line  int // where the current row starts
	// A marked row starts with # or %. A comment is one that goes on like a comment.
	Marked, Comment bool
	startsQuoted    bool
	Err             error

	size      int // of the whole block, with the rows that went to a Grid
	buffer    []byte
	text      string // the unread part of buffer
	nextLine  int
	separator byte
	quoted    bool // whether the block has any quote
	nested    bool // whether a cell in brackets stays whole; Reset keeps it
}

// Reset starts on a block, whose first line has the given number.
func (r *Rows) Reset(block []byte, line int, separator byte) {
	block = input.AsUTF8(bytes.TrimSuffix(block, []byte(endOfFile)))
	text := unsafe.String(unsafe.SliceData(block), len(block))
	*r = Rows{
		Cells: r.Cells[:0], size: len(block), buffer: block, text: text, nextLine: line,
		separator: separator, quoted: strings.Contains(text, `"`), nested: r.nested,
	}
}

// Next moves to the next row. It returns false at the end, or with Err set.
func (r *Rows) Next() bool {
	for r.text != "" {
		r.Cells, r.Line = r.Cells[:0], r.nextLine
		r.nextLine++
		line, rest := cutAt(r.text, '\n')
		r.Marked, r.Comment = marks(line)
		if len(line) > maxCells && !r.Comment && countSeparators(line, r.separator) > maxCells {
			r.Err = errTooWide
			return false
		}
		r.startsQuoted = r.quoted && strings.HasPrefix(line, `"`)
		if r.nested && !r.Comment && r.splitNested(line) {
			r.text = rest
		} else if r.quoted && !r.Comment && strings.Contains(line, `"`) {
			r.Err = r.splitQuoted()
			if r.Err != nil {
				return false
			}
		} else if r.separator == Blanks {
			r.text = rest
			r.splitAtBlanks(line)
		} else {
			r.text = rest
			r.splitPlain(line)
		}
		if len(r.Cells) > 0 && r.Cells[0] != "" || slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" }) {
			return true
		}
	}
	return false
}

func marks(line string) (marked, comment bool) {
	for line != "" && IsBlank(line[0]) {
		line = line[1:]
	}
	if line == "" || line[0] != '#' && line[0] != '%' {
		return false, false
	}
	return true, len(line) == 1 || line[1] == line[0] || IsBlank(line[1])
}

func IsBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\r' }

func cutAt(text string, mark byte) (before, after string) {
	if at := strings.IndexByte(text, mark); at >= 0 {
		return text[:at], text[at+1:]
	}
	return text, ""
}

func mayBePadded(cell string) bool {
	return cell != "" && !(isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]))
}

// isVisibleASCII needs one comparison, since a byte below '!' wraps around.
func isVisibleASCII(b byte) bool { return b-'!' <= '~'-'!' }

func trim(cell string) string {
	if mayBePadded(cell) {
		return strings.TrimSpace(cell)
	}
	return cell
}

// splitPlain looks at eight bytes at a time. A search for each cell would cost
// more to start than to finish.
func (r *Rows) splitPlain(line string) {
	const ones = 0x0101010101010101
	cells, start, at := r.Cells, 0, 0
	for ; at+8 <= len(line); at += 8 {
		word := binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(line[at:]), 8)) ^ uint64(r.separator)*ones
		for zeros := zeroBytes(word); zeros != 0; zeros &= zeros - 1 {
			end := at + bits.TrailingZeros64(zeros)/8
			cells, start = append(cells, line[start:end]), end+1
		}
	}
	for ; at < len(line); at++ {
		if line[at] == r.separator {
			cells, start = append(cells, line[start:at]), at+1
		}
	}
	r.Cells = append(cells, line[start:])
	for i, cell := range r.Cells {
		if mayBePadded(cell) {
			r.Cells[i] = strings.TrimSpace(cell)
		}
	}
}

// zeroBytes sets the top bit of each byte of word that is zero, and no other bit
// (Warren, Hacker's Delight, section 6-1).
func zeroBytes(word uint64) uint64 {
	const low7 = 0x7f7f7f7f7f7f7f7f
	return ^(word&low7 + low7 | word | low7)
}

// splitAtBlanks drops a comment at the end, and keeps NetworkX's {attributes} whole.
func (r *Rows) splitAtBlanks(line string) {
	for at := 0; at < len(line); at++ {
		start := at
		for at < len(line) && !IsBlank(line[at]) {
			at++
		}
		switch cell := line[start:at]; {
		case cell == "":
		case cell == "#" && len(r.Cells) >= 2:
			return
		case cell[0] == '{' && len(r.Cells) == 2:
			r.Cells = append(r.Cells, trim(line[start:]))
			return
		default:
			r.Cells = append(r.Cells, cell)
		}
	}
}

func separates(b, separator byte) bool { return b == separator || separator == Blanks && IsBlank(b) }

func countSeparators(line string, separator byte) (count int) {
	for at := 1; at < len(line); at++ {
		if separates(line[at], separator) && (separator != Blanks || !IsBlank(line[at-1])) {
			count++
		}
	}
	return count
}
