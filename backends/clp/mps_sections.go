//go:build clp && cgo

package clp

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

var (
	linearSections = []string{"NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}
	// Some writers put these after ENDATA, where other text is harmless.
	nonlinearSections = []string{"QUADOBJ", "QSECTION", "QMATRIX", "QCMATRIX", "CSECTION", "SOS"}
)

// checkLinearMinimisation reports the first thing in an MPS file that CLP's reader
// would skip although it changes the program.
func checkLinearMinimisation(file []byte) error {
	text, err := decompressed(file)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(text)
	section := ""
	for number := 1; lines.Scan(); number++ {
		line := strings.ToUpper(lines.Text())
		fields := strings.Fields(line)
		if len(fields) == 0 || line[0] == '*' || line[0] == '#' {
			continue
		}
		isHeader := strings.HasPrefix(line, fields[0])
		switch {
		case !isHeader || section == "OBJSENSE" && isSense(fields[0]):
		case slices.Contains(linearSections, fields[0]):
			section, fields = fields[0], fields[1:]
		case section != "ENDATA" || slices.Contains(nonlinearSections, fields[0]):
			return fmt.Errorf("line %d: a linear program has no section %.20q", number, fields[0])
		}
		if err := checkEntry(section, fields); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	return lines.Err()
}

func isSense(word string) bool {
	return strings.HasPrefix(word, "MAX") || strings.HasPrefix(word, "MIN")
}

func checkEntry(section string, fields []string) error {
	switch {
	case len(fields) == 0:
		return nil
	case section == "OBJSENSE" && !strings.HasPrefix(fields[0], "MIN"):
		return errors.New("the objective is not to be minimised; negate it instead")
	case section == "BOUNDS" && fields[0] == "SC":
		return errors.New("a linear program has no semi-continuous variables")
	case section == "COLUMNS" && slices.Contains(fields, "'SOSORG'"):
		return errors.New("a linear program has no special ordered sets")
	}
	return nil
}

// decompressed knows the same two formats as CLP's reader, by their first bytes.
func decompressed(file []byte) (io.Reader, error) {
	raw := bytes.NewReader(file)
	switch {
	case bytes.HasPrefix(file, []byte("\x1f\x8b")):
		return gzip.NewReader(raw)
	case bytes.HasPrefix(file, []byte("BZh")):
		return bzip2.NewReader(raw), nil
	}
	return raw, nil
}
