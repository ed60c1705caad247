package input

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// AsUTF8 reads the bytes that are not valid UTF-8 as Windows-1252.
func AsUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	decoded := make([]byte, 0, len(text)+len(text)/8)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
			if r == utf8.RuneError {
				r = rune(text[0]) // one of its five gaps; keep such names apart
			}
		}
		decoded, text = utf8.AppendRune(decoded, r), text[size:]
	}
	return decoded
}

// repairUTF8 is AsUTF8 for a stream.
type repairUTF8 struct{ transform.NopResetter }

func (repairUTF8) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		} else if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		_, size := utf8.DecodeRune(src[read:])
		written += copy(dst[written:], AsUTF8(src[read:read+size]))
		read += size
	}
	return written, read, nil
}
