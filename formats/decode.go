package formats

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const byteOrderMark = "\ufeff"

// decode turns text into UTF-8 with LF or CRLF line ends, and refuses what is no
// text. Windows-1252 is left to asUTF8, since its first sign may come late.
func (s *source) decode() error {
	if err := s.refuseBinary(); err != nil {
		return err
	}
	if wide := s.wideEncoding(); wide != nil {
		if err := s.replace(wide.NewDecoder().Reader(s.rest())); err != nil {
			return err
		}
	}
	for s.startsWith(byteOrderMark) {
		s.pending = s.pending[len(byteOrderMark):]
	}
	if bytes.IndexByte(s.pending, 0) >= 0 {
		return s.errorf(0, "this is not a text file, nor in a known format")
	}
	if bare := bytes.Count(s.pending, []byte("\r")) - bytes.Count(s.pending, []byte("\r\n")); bare > bytes.Count(s.pending, []byte("\n")) {
		return s.replace(transform.NewReader(s.rest(), new(returnsToNewlines)))
	}
	return nil
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, or UTF-16 by its zero bytes.
func (s *source) wideEncoding() encoding.Encoding {
	var zeros [2]int
	head := s.pending[:min(len(s.pending), 256)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case s.startsWith("\xff\xfe\x00\x00"), s.startsWith("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case s.startsWith("\xff\xfe"), s.startsWith("\xfe\xff"), zeros[1] > len(head)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(head)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// returnsToNewlines ends lines with LF where they end with CR or CRLF.
type returnsToNewlines struct {
	transform.NopResetter
	afterReturn bool
}

func (t *returnsToNewlines) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		if written == len(dst) {
			return written, read, transform.ErrShortDst
		}
		b := src[read]
		if b != '\n' || !t.afterReturn {
			if dst[written] = b; b == '\r' {
				dst[written] = '\n'
			}
			written++
		}
		t.afterReturn = b == '\r'
	}
	return written, read, nil
}

// asUTF8 reads the bytes that are not valid UTF-8 as Windows-1252.
func asUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	decoded := make([]byte, 0, len(text)+len(text)/8)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			if r = charmap.Windows1252.DecodeByte(text[0]); r == utf8.RuneError {
				r = rune(text[0]) // one of its five gaps; keep such names apart
			}
		}
		decoded, text = utf8.AppendRune(decoded, r), text[size:]
	}
	return decoded
}
