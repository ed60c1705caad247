//go:build clp && cgo

package clp

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"

	"github.com/hdc/hdc/model/conic"
)

// maximises finds a sense that CLP's reader would ignore.
var maximises = regexp.MustCompile(`(?m)^OBJSENSE\s+MAX`)

// ReadMPS reads a minimisation from a plain-text MPS file with CLP's reader.
// Names, integrality and the objective's constant term are dropped.
//
// Deprecated: Build a [conic.Program] with its AddVariable and AddRow methods, or
// give the file to a solver that reads MPS.
func ReadMPS(path string) (*conic.Program, error) {
	absolute, err := filepath.Abs(path) // CLP takes "-" and "stdin" for standard input
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if maximises.Match(text) {
		return nil, fmt.Errorf("%s: %w: the objective is to be maximised; negate it instead", path, conic.ErrInvalid)
	}
	var m model
	if err := m.open(); err != nil {
		return nil, err
	}
	defer m.close()
	if err := m.readMPS(absolute); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p := m.program
	for j, v := range p.Variables {
		p.Variables[j].Lower, p.Variables[j].Upper = hugeToInf(v.Lower), hugeToInf(v.Upper)
	}
	for i, row := range p.Rows {
		p.Rows[i].Lower, p.Rows[i].Upper = hugeToInf(row.Lower), hugeToInf(row.Upper)
	}
	if err := p.Validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &p, nil
}

func hugeToInf(bound float64) float64 {
	if math.Abs(bound) >= conic.Huge {
		return math.Copysign(math.Inf(1), bound)
	}
	return bound
}
