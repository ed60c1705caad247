package formats

import (
	"bytes"
	"context"
	"fmt"
	"strings"
)

// format is a kind of file, as messages name it.
type format string

const (
	tableFormat   format = "a table"
	marketFormat  format = "Matrix Market"
	npyFormat     format = "NumPy's .npy"
	graphMLFormat format = "GraphML"
	dotFormat     format = "DOT"
)

// format tells a file's kind by its content.
func (s *source) format() format {
	head := bytes.TrimSpace(s.pending)
	start := strings.ToLower(string(head[:min(len(head), 4096)]))
	switch {
	case s.startsWith(npyMagic):
		return npyFormat
	case strings.HasPrefix(start, "%") && strings.HasPrefix(strings.TrimLeft(start, "% "), "matrixmarket"):
		return marketFormat
	case strings.HasPrefix(start, "<"):
		return xmlFormat(head)
	case isDOT(head):
		return dotFormat
	case s.isMETIS():
		return metisFormat
	}
	return foreignFormat(head)
}

func (s *source) refuse(f format, role string) error {
	return &Error{File: s.file, Cause: f.refusal(role)}
}

func (f format) refusal(role string) error {
	if hint := f.hint(); hint != "" {
		role += "; " + hint
	}
	return fmt.Errorf("this is %s, which cannot be read as %s", f, role)
}

// refuseBinary names the binary formats that people try.
func (s *source) refuseBinary() error {
	const matFile = "a MATLAB .mat file; save the matrix with writematrix, or as Matrix Market"
	if isMATVersion4(s.pending) {
		return s.errorf(0, "this is %s", matFile)
	}
	for _, known := range [][2]string{
		{"PK\x03\x04", "a ZIP archive, such as Excel's .xlsx or NumPy's .npz; save the sheet as CSV, or the array as .npy"},
		{"\xd0\xcf\x11\xe0", "an Excel .xls workbook; save the sheet as CSV"},
		{"MATLAB ", matFile},
		{"\x89HDF", "HDF5, such as a MATLAB .mat file of version 7.3; save the matrix as CSV or .npy"},
		{"PAR1\x15", "Parquet; save the table as CSV"},
		{"BZh91AY", "packed with bzip2; unpack it, or use gzip"},
		{"\xfd7zXZ", "packed with xz; unpack it, or use gzip"},
		{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or use gzip"},
	} {
		if s.startsWith(known[0]) && (known[0] != "MATLAB " || bytes.Contains(s.pending[:min(len(s.pending), 128)], []byte("MAT-file"))) {
			return s.errorf(0, "this is %s", known[1])
		}
	}
	return nil
}

// openTable opens a file that must be a table. The caller calls close.
func openTable(ctx context.Context, path string, opts Options) (*table, error) {
	s, t, err := openTarget(ctx, path, opts)
	if err == nil && t == nil {
		defer s.close()
		return nil, s.refuse(s.format(), "a table with a name in each row")
	}
	return t, err
}
