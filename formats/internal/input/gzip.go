package input

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
)

const gzipMagic = "\x1f\x8b"

var errAfterGzip = errors.New("other bytes follow the compressed data")

// gzipMembers unpacks one member after another, and skips the zeros with which tapes
// and block devices pad them. Anything else may be rows that were appended, and is refused.
type gzipMembers struct {
	packed *bufio.Reader
	member gzip.Reader
	inside bool
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	if !g.inside {
		if err := g.nextMember(); err != nil {
			return 0, err
		}
	}
	n, err := g.member.Read(p)
	g.inside = err != io.EOF
	if !g.inside {
		err = nil
	}
	return n, err
}

// nextMember returns io.EOF if there is none.
func (g *gzipMembers) nextMember() error {
	for {
		head, err := g.packed.Peek(len(gzipMagic))
		switch {
		case len(head) == 0, err != nil && err != io.EOF:
			return err
		case string(head) == gzipMagic:
			err := g.member.Reset(g.packed)
			g.member.Multistream(false)
			return err
		case head[0] != 0:
			return errAfterGzip
		}
		_, _ = g.packed.Discard(1) // cannot fail after Peek
	}
}
