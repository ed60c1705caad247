package matrices

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// NPYMagic begins every .npy file.
const NPYMagic = "\x93NUMPY"

var errTruncatedNPY = errors.New("the .npy file is truncated")

var (
	npyElement = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`['"]descr['"]:\s*['"]([<>|=]?)(f[48]|[iu][1248]|b1|[SU][1-9]\d{0,6})['"]`)
	})
	npyShape = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`['"]shape['"]:\s*\(((?:\s*\d+L?\s*,)*\s*(?:\d+L?\s*)?)\)`)
	})
	npyOrder = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`['"]fortran_order['"]:\s*(True|False)`)
	})
)

// npyHeader describes an array. See numpy.lib.format.
type npyHeader struct {
	text      string
	shape     []int
	byColumn  bool
	kind      byte // f, i, u or b for numbers; S or U for strings
	size      int  // of an element, in bytes
	bigEndian bool
}

func readNPYHeader(r io.Reader) (npyHeader, error) {
	start := make([]byte, len(NPYMagic)+2)
	if err := readFull(r, start); err != nil {
		return npyHeader{}, err
	}
	if !strings.HasPrefix(string(start), NPYMagic) {
		return npyHeader{}, errors.New("this is no .npy array")
	}
	field, fieldBytes := make([]byte, 4), 4
	if major := start[len(NPYMagic)]; major <= 1 {
		fieldBytes = 2
	}
	if err := readFull(r, field[:fieldBytes]); err != nil {
		return npyHeader{}, err
	}
	length := binary.LittleEndian.Uint32(field)
	tooLong := fmt.Errorf("the .npy header claims %d bytes, which is more than the file or the limit", length)
	if length > npyHeaderBytes {
		return npyHeader{}, tooLong
	}
	text := make([]byte, length)
	if err := readFull(r, text); err == errTruncatedNPY {
		return npyHeader{}, tooLong
	} else if err != nil {
		return npyHeader{}, err
	}
	return parseNPYHeader(string(text))
}

func readFull(r io.Reader, data []byte) error {
	_, err := io.ReadFull(r, data)
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return errTruncatedNPY
	}
	return err
}

func parseNPYHeader(text string) (npyHeader, error) {
	h := npyHeader{text: text}
	element, shape, order := npyElement().FindStringSubmatch(text), npyShape().FindStringSubmatch(text), npyOrder().FindStringSubmatch(text)
	if element == nil || shape == nil || order == nil {
		return h, h.notAMatrix()
	}
	h.byColumn, h.kind, h.bigEndian = order[1] == "True", element[2][0], element[1] == ">"
	h.size, _ = strconv.Atoi(element[2][1:])
	if h.kind == 'U' {
		h.size *= runeBytes
	}
	for _, digits := range strings.FieldsFunc(shape[1], func(r rune) bool { return r < '0' || r > '9' }) {
		size, _ := strconv.Atoi(digits) // out of range, it is the largest int
		h.shape = append(h.shape, size)
	}
	return h, nil
}

func (h npyHeader) notAMatrix() error {
	return fmt.Errorf("the .npy array must have one or two dimensions of float64, float32, integers or booleans, but is %.100q", h.text)
}

func (h npyHeader) holdsStrings() bool { return h.kind == 'S' || h.kind == 'U' }

// count is how many elements the header claims, or the largest int.
func (h npyHeader) count() int {
	count := 1
	for _, size := range h.shape {
		if size > 0 && count > math.MaxInt/size {
			return math.MaxInt
		}
		count *= size
	}
	return count
}

// dimensions spells the shape out, as 3×4.
func (h npyHeader) dimensions() string {
	if len(h.shape) == 0 {
		return "1"
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(h.shape), "[]"), " ", "×")
}

func (h npyHeader) bits(bytes []byte) (bits uint64) {
	for i, b := range bytes {
		if h.bigEndian {
			i = len(bytes) - 1 - i
		}
		bits |= uint64(b) << (8 * i)
	}
	return bits
}

func (h npyHeader) number(bytes []byte) float64 {
	switch bits, spare := h.bits(bytes), 64-8*h.size; {
	case h.kind == 'f' && h.size == 8:
		return math.Float64frombits(bits)
	case h.kind == 'f':
		return float64(math.Float32frombits(uint32(bits)))
	case h.kind == 'i':
		return float64(int64(bits) << spare >> spare)
	default:
		return float64(bits)
	}
}

// word is a string without its padding, or a number as text.
func (h npyHeader) word(bytes []byte) string {
	if !h.holdsStrings() {
		return strconv.FormatFloat(h.number(bytes), 'f', -1, 64)
	}
	if h.kind == 'S' {
		return strings.TrimRight(string(bytes), "\x00")
	}
	var word strings.Builder
	for ; len(bytes) > 0; bytes = bytes[runeBytes:] {
		word.WriteRune(rune(h.bits(bytes[:runeBytes])))
	}
	return strings.Clone(strings.TrimRight(word.String(), "\x00"))
}
