package matrices

import (
	"context"
	"encoding/binary"
	"io"
	"math"
	"regexp"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
)

const NPYMagic = "\x93NUMPY"

// npyHeader describes an array of one or two dimensions.
type npyHeader struct {
	rows, cols int
	byColumn   bool
	kind       byte // f, i, u or b
	size       int  // of an element, in bytes
	bigEndian  bool
}

// ReadNPY grows the array as its bytes arrive, so that a false shape costs no
// memory. Go's npyio allocates for the shape first.
func ReadNPY(ctx context.Context, s *input.Source) (*mat.Dense, error) {
	h, stream, err := readNPYHeader(s)
	if err != nil {
		return nil, err
	}
	count, block := h.rows*h.cols, make([]byte, input.BlockBytes)
	if s.Size > 0 && int64(count) > s.Size/int64(h.size) {
		return nil, s.Errorf(0, "the .npy header promises %d×%d numbers, but the file has only %d bytes", h.rows, h.cols, s.Size)
	}
	var values []float64
	if s.Size > 0 { // the shape is true
		if err := requireDenseMemory(s, h.rows, h.cols); err != nil {
			return nil, err
		}
		values = make([]float64, 0, count)
	}
	for len(values) < count {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block = block[:min(len(block)/h.size, count-len(values))*h.size]
		if _, err := io.ReadFull(stream, block); err == io.EOF || err == io.ErrUnexpectedEOF {
			return nil, s.Errorf(0, "the .npy file is truncated: its header promises %d×%d numbers", h.rows, h.cols)
		} else if err != nil {
			return nil, s.ReadError(err)
		}
		values, err = memory.Grow("reading on", values, len(block)/h.size, 0)
		if err != nil {
			return nil, s.Errorf(0, "%w", err)
		}
		for at := 0; at < len(block); at += h.size {
			values = append(values, h.element(block[at:at+h.size]))
		}
	}
	if _, err := io.ReadFull(stream, block[:1]); err == nil {
		return nil, s.Errorf(0, "the .npy file goes on after its %d×%d numbers", h.rows, h.cols)
	} else if err != io.EOF {
		return nil, s.ReadError(err)
	}
	dense := mat.NewDense(h.rows, h.cols, values)
	if h.byColumn {
		if err := requireDenseMemory(s, h.rows, h.cols); err != nil {
			return nil, err
		}
		dense = mat.DenseCopyOf(mat.NewDense(h.cols, h.rows, values).T())
	}
	for at, v := range dense.RawMatrix().Data {
		if !vec.Finite(v) {
			return nil, s.Errorf(0, "the value in row %d, column %d is %g, which is not a finite number", at/h.cols+1, at%h.cols+1, v)
		}
	}
	return dense, nil
}

func readNPYHeader(s *input.Source) (h npyHeader, rest io.Reader, err error) {
	data, start := s.Pending, len(NPYMagic)+4
	if len(data) < start+2 {
		return h, nil, s.Errorf(0, "the .npy file is truncated")
	}
	length := int64(binary.LittleEndian.Uint16(data[start-2:]))
	if data[len(NPYMagic)] > 1 {
		length, start = int64(binary.LittleEndian.Uint32(data[start-2:])), start+2
	}
	if length > int64(len(data)-start) {
		return h, nil, s.Errorf(0, "the .npy header claims %d bytes, which is more than the file or the limit", length)
	}
	text := string(data[start : start+int(length)])
	element := regexp.MustCompile(`['"]descr['"]:\s*['"]([<>|=]?)(f[48]|[iu][1248]|b1)['"]`).FindStringSubmatch(text)
	shape := regexp.MustCompile(`['"]shape['"]:\s*\(\s*(\d+)L?\s*,\s*(?:(\d+)L?\s*,?\s*)?\)`).FindStringSubmatch(text)
	order := regexp.MustCompile(`['"]fortran_order['"]:\s*(True|False)`).FindStringSubmatch(text)
	if element == nil || shape == nil || order == nil {
		return h, nil, s.Errorf(0, "the .npy array must have one or two dimensions of float64, float32, integers or booleans, but is %.100q", text)
	}
	h = npyHeader{cols: 1, byColumn: order[1] == "True", kind: element[2][0], size: int(element[2][1] - '0'), bigEndian: element[1] == ">"}
	h.rows, _ = strconv.Atoi(shape[1])
	if shape[2] != "" { // out of range, each is the largest int
		h.cols, _ = strconv.Atoi(shape[2])
	}
	if min(h.rows, h.cols) < 1 || max(h.rows, h.cols) > input.MaxNodes {
		return h, nil, s.Errorf(0, "the .npy array is %s×%d, but the limit is from 1 to %d each way", shape[1], h.cols, input.MaxNodes)
	}
	rest = s.Rest()
	_, err = io.CopyN(io.Discard, rest, int64(start)+length)
	return h, rest, err
}

func (h npyHeader) element(bytes []byte) float64 {
	var bits uint64
	for i, b := range bytes {
		if h.bigEndian {
			i = len(bytes) - 1 - i
		}
		bits |= uint64(b) << (8 * i)
	}
	switch spare := 64 - 8*h.size; {
	case h.kind == 'f' && h.size == 8:
		return math.Float64frombits(bits)
	case h.kind == 'f':
		return float64(math.Float32frombits(uint32(bits)))
	case h.kind == 'i':
		return float64(int64(bits) << spare >> spare)
	}
	return float64(bits)
}
