package matrices

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

// marketHeader is what the first lines of a Matrix Market file promise.
type marketHeader struct {
	array, pattern bool
	mirror         float64 // 1 if symmetric, −1 if skew, else 0
	rows, cols     int
	entries        int
	line           int // of the size
}

func readMarketHeader(s *input.Source, m *Sparse) (h marketHeader, err error) {
	var line string
	for banner := true; ; {
		line, err = s.NextLine()
		if err == io.EOF {
			return h, s.Errorf(0, "the Matrix Market file ends before its size")
		} else if err != nil {
			return h, err
		}
		h.line = s.Line - 1
		switch {
		case line == "":
		case banner:
			banner = false
			if err := h.parseBanner(line); err != nil {
				return h, &input.Error{File: s.File, Line: h.line, Cause: err}
			}
		case line[0] == '%':
			m.noteName(line)
		default:
			if err := h.parseSize(line, s.Size); err != nil {
				return h, &input.Error{File: s.File, Line: h.line, Cause: err}
			}
			return h, nil
		}
	}
}

func (h *marketHeader) parseBanner(line string) error {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(line, "% ")))
	if len(words) == 4 {
		words = append(words, "general")
	}
	if len(words) != 5 || words[1] != "matrix" || words[2] != "coordinate" && words[2] != "array" {
		return fmt.Errorf("the Matrix Market banner must name a matrix, coordinate or array, a field and a symmetry, but is %.80q", line)
	}
	h.array, h.pattern = words[2] == "array", words[3] == "pattern"
	if !slices.Contains([]string{"real", "double", "integer", "unsigned-integer", "pattern"}, words[3]) || h.array && h.pattern {
		return fmt.Errorf("a Matrix Market %s of the field %.20q cannot be read; save it as real", words[2], words[3])
	}
	var known bool
	h.mirror, known = map[string]float64{"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}[words[4]]
	if !known {
		return fmt.Errorf("the Matrix Market symmetry %.20q is unknown", words[4])
	}
	return nil
}

func (h *marketHeader) parseSize(line string, fileSize int64) error {
	fields, into := strings.Fields(line), []*int{&h.rows, &h.cols, &h.entries}
	if h.array {
		into = into[:2]
	}
	if len(fields) != len(into) {
		return fmt.Errorf("the Matrix Market size must be %d numbers, but is %.60q", len(into), line)
	}
	for i, field := range fields {
		var err error
		*into[i], err = strconv.Atoi(field)
		if err != nil || *into[i] < 0 {
			return fmt.Errorf("the Matrix Market size %.60q is not made of counts within the limits", line)
		}
	}
	if min(h.rows, h.cols) < 1 || max(h.rows, h.cols) > input.MaxNodes {
		return fmt.Errorf("the matrix is %d×%d, but the limit is from 1 to %d each way", h.rows, h.cols, input.MaxNodes)
	}
	if h.mirror != 0 && h.rows != h.cols {
		return fmt.Errorf("a %d×%d matrix cannot be symmetric", h.rows, h.cols)
	}
	if h.array {
		h.entries = h.rows * h.cols
		if h.mirror != 0 {
			h.entries = h.rows * (h.rows + int(h.mirror)) / 2
		}
	}
	if fileSize > 0 && int64(h.entries) > fileSize {
		return fmt.Errorf("the file promises %d entries, but has only %d bytes", h.entries, fileSize)
	}
	return checkEmptyRows(h.rows, h.cols, h.entries)
}
