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

const zipMagic = "PK\x03\x04"

// IsODS looks for the media type, which OpenDocument stores unpacked in its first part.
func IsODS(s *input.Source) bool {
	return s.StartsWith(zipMagic) && bytes.Contains(s.Pending, []byte("application/vnd.oasis.opendocument.spreadsheet"))
}

// IsXLSB looks for the name of the main part of Excel's binary workbook.
func IsXLSB(s *input.Source) bool {
	return s.StartsWith(zipMagic) && bytes.Contains(s.Pending, []byte("xl/workbook.bin"))
}

// IsPickle knows protocols 2 to 5, which begin with their number.
func IsPickle(s *input.Source) bool {
	return s.StartsWith("\x80") && len(s.Pending) > 1 && s.Pending[1] >= 2 && s.Pending[1] <= 5
}

// IsBzip2 skips the digit that gives the size of the blocks.
func IsBzip2(s *input.Source) bool {
	return s.StartsWith("BZh") && len(s.Pending) > 4 && bytes.HasPrefix(s.Pending[4:], []byte("1AY&SY"))
}
