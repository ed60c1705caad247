package tables

import (
	"bytes"
	"strings"
	"unsafe"
)

func (r *Rows) splitQuoted() error {
	for len(r.Cells) <= maxCells {
		r.skipPadding()
		if strings.HasPrefix(r.text, `"`) {
			cell, err := r.takeQuoted()
			if err != nil {
				return err
			}
			r.Cells = append(r.Cells, cell)
		} else if cell := r.takeBare(); cell != "" || r.separator != Blanks {
			r.Cells = append(r.Cells, cell)
		}
		padded := r.skipPadding()
		switch {
		case r.text == "" || r.text[0] == '\n':
			_, r.text = cutAt(r.text, '\n')
			return nil
		case r.text[0] == r.separator:
			r.text = r.text[1:]
		case r.separator != Blanks || !padded:
			return errAfterQuote
		}
	}
	return errTooWide
}

func (r *Rows) skipPadding() (skipped bool) {
	for r.text != "" && IsBlank(r.text[0]) && (r.text[0] != r.separator || r.separator == Blanks) {
		r.text, skipped = r.text[1:], true
	}
	return skipped
}

func (r *Rows) takeBare() (cell string) {
	end := 0
	for end < len(r.text) && r.text[end] != '\n' && !separates(r.text[end], r.separator) {
		end++
	}
	cell, r.text = r.text[:end], r.text[end:]
	return trim(cell)
}

// takeQuoted undoubles quotes in place, in bytes that no other cell points to.
func (r *Rows) takeQuoted() (string, error) {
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

// wholeRows returns the length of data up to its last line end outside quotes.
func wholeRows(data []byte, separator byte) (end int) {
	if bytes.IndexByte(data, '"') < 0 {
		return bytes.LastIndexByte(data, '\n') + 1
	}
	text := unsafe.String(unsafe.SliceData(data), len(data))
	_, comment := marks(text)
	// A quote opens a cell only at its start, or straight after one that closed it.
	for at, inside, mayOpen := 0, false, true; at < len(text); at++ {
		switch b := text[at]; {
		case inside:
			inside = b != '"'
		case b == '\n':
			end, mayOpen = at+1, true
			_, comment = marks(text[end:])
		case b == '"':
			inside = mayOpen && !comment
		default:
			mayOpen = separates(b, separator) || mayOpen && IsBlank(b)
		}
	}
	return end
}
