package input

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const byteOrderMark = "\ufeff"

// Decode turns text into UTF-8 with LF or CRLF line ends, and refuses what is no
// text. Windows-1252 is left to AsUTF8, since its first sign may come late.
func (s *Source) Decode() error {
	if err := s.decodeCharacters(); err != nil {
		return err
	}
	for s.StartsWith(byteOrderMark) {
		s.Pending = s.Pending[len(byteOrderMark):]
	}
	if bytes.IndexByte(s.Pending, 0) >= 0 {
		return s.Errorf(0, "this is not a text file, nor in a known format")
	}
	s.isGuessed = !s.isDecoded
	s.doubtWindows1252(s.Pending)
	if bare := bytes.Count(s.Pending, []byte("\r")) - bytes.Count(s.Pending, []byte("\r\n")); bare > bytes.Count(s.Pending, []byte("\n")) {
		return s.replace(transform.NewReader(s.Rest(), new(returnsToNewlines)))
	}
	return nil
}

// decodeCharacters trusts the signs of UTF-16, UTF-32 and UTF-8 above Options.Encoding.
func (s *Source) decodeCharacters() error {
	if wide := s.wideEncoding(); wide != nil {
		s.isDecoded = true
		return s.replace(wide.NewDecoder().Reader(s.Rest()))
	}
	if s.Encoding == "" || s.StartsWith(byteOrderMark) {
		return nil
	}
	return s.decodeAsTold()
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, or UTF-16 by its zero bytes.
func (s *Source) wideEncoding() encoding.Encoding {
	var zeros [2]int
	head := s.Pending[:min(len(s.Pending), encodingProbeBytes)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case s.StartsWith("\xff\xfe\x00\x00"), s.StartsWith("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case s.StartsWith("\xff\xfe"), s.StartsWith("\xfe\xff"), zeros[1] > len(head)/4 && zeros[0] == 0:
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
			dst[written] = b
			if b == '\r' {
				dst[written] = '\n'
			}
			written++
		}
		t.afterReturn = b == '\r'
	}
	return written, read, nil
}
