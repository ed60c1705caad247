package model

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/vec"
)

// Norm is the induced norm that measures P, and with it R.
type Norm int

// The norms.
const (
	NormInf Norm = iota // the largest row sum of magnitudes
	NormOne             // the largest column sum of magnitudes; it couples the sensors
)

// String gives "inf" or "1".
func (n Norm) String() string {
	if n == NormOne {
		return "1"
	}
	return "inf"
}

// Norms says how a design is measured. The zero value is the ∞-norm.
type Norms struct {
	Norm Norm
}

// Validate reports norms that do not exist.
func (n Norms) Validate() error {
	if n.Norm < NormInf || n.Norm > NormOne {
		return fmt.Errorf("%w: there is no norm number %d", ErrInvalid, int(n.Norm))
	}
	return nil
}

// Unit is the size of W of which tolerances are a share: ‖W‖₁ in the 1-norm,
// and otherwise ‖W‖∞.
func (p *Problem) Unit(n Norms) float64 {
	if n.Norm != NormOne {
		return p.targetNorm
	}
	columns := make([]float64, p.anchors)
	for i := range p.Sensors() {
		vec.AddAbs(columns, p.TargetRow(i))
	}
	return slices.Max(columns)
}
