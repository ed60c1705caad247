package input

import (
	"io"

	"golang.org/x/text/transform"
)

// JSONText is the rest of the source, with quotes around the NaN and Infinity
// that Python writes and JSON lacks.
func (s *Source) JSONText() io.Reader {
	return transform.NewReader(s.Rest(), transform.Chain(repairUTF8{}, new(quoteNonFinite)))
}

type quoteNonFinite struct {
	inString, escaped, inWord bool
}

func (q *quoteNonFinite) Reset() { *q = quoteNonFinite{} }

func (q *quoteNonFinite) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		b, isLast := src[read], read == len(src)-1
		if len(dst)-written < 2 {
			return written, read, transform.ErrShortDst
		} else if b == '-' && isLast && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		begins := !q.inString && !q.inWord && (b == 'N' || b == 'I' || b == '-' && !isLast && src[read+1] == 'I')
		ends := q.inWord && !('a' <= b && b <= 'z' || 'A' <= b && b <= 'Z')
		if begins || ends {
			q.inWord, dst[written] = begins, '"'
			written++
		}
		if b == '"' && !q.escaped {
			q.inString = !q.inString
		}
		q.escaped = b == '\\' && !q.escaped
		dst[written] = b
		written++
	}
	return written, read, nil
}
