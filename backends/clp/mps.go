//go:build clp && cgo

package clp

import (
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/hdc/hdc/model/conic"
)

// ReadMPS reads a linear minimisation from an MPS file, plain or compressed, with
// CLP's reader. Names, integrality and the objective's constant term are dropped.
// Anything else that a program cannot hold is refused: a maximisation, quadratic
// terms, cones, special ordered sets and semi-continuous variables.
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
	if err := checkLinearMinimisation(text); err != nil {
		return nil, fmt.Errorf("%s: %w: %w", path, conic.ErrInvalid, err)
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
