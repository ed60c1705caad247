package foreign

import (
	"bytes"
	"encoding/binary"

	"github.com/hdc/hdc/formats/internal/input"
)

// isMATVersion4 checks the header that stands in for a banner: type, rows,
// columns, whether complex, and the length of a name that ends in a zero.
func isMATVersion4(head []byte) bool {
	const headerBytes = 20
	if len(head) <= headerBytes {
		return false
	}
	for machine, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		kind, imaginary, name := order.Uint32(head)-1000*uint32(machine), order.Uint32(head[12:]), order.Uint32(head[16:])
		if kind <= 52 && kind%10 <= 2 && imaginary <= 1 && name >= 2 && bytes.IndexByte(head[headerBytes:], 0) == int(name)-1 {
			return true
		}
	}
	return false
}

// IsMATFile knows MATLAB's .mat files of every version.
func IsMATFile(s *input.Source) bool {
	const bannerBytes = 128
	banner := s.Pending[:min(len(s.Pending), bannerBytes)]
	return isMATVersion4(s.Pending) || s.StartsWith("MATLAB ") && bytes.Contains(banner, []byte("MAT-file"))
}
