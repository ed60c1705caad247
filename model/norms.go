package model

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// Norm is the induced norm that measures P, and with it R.
type Norm int

// The norms.
const (
	NormInf Norm = iota // the largest row sum of magnitudes
	NormOne             // the largest column sum of magnitudes; it couples the sensors
	// NormWeighted is maxᵢ Σⱼ|Pᵢⱼ|vⱼ/vᵢ, with v chosen too; see [SensorBounds]. It
	// is the one to use where most sensors hear no anchor. It has no single program.
	NormWeighted
)

// String gives "inf", "1" or "weighted".
func (n Norm) String() string {
	switch n {
	case NormOne:
		return "1"
	case NormWeighted:
		return "weighted"
	}
	return "inf"
}

// Residual is the norm that measures each row of R.
type Residual int

// The row norms.
const (
	// ResidualL1 makes the cost a bound on every sensor's error for anchor
	// states of magnitude at most 1.
	ResidualL1 Residual = iota
	// ResidualL2 makes it a bound on every sensor's RMS error for uncorrelated
	// anchors of unit variance. The programs then have cones.
	ResidualL2
)

// String gives "l1" or "l2".
func (r Residual) String() string {
	if r == ResidualL2 {
		return "l2"
	}
	return "l1"
}

// Of measures a row.
func (r Residual) Of(row []float64) float64 {
	if r == ResidualL2 {
		return vec.Norm2(row)
	}
	return vec.Norm1(row)
}

// Norms says how a design is measured. The zero value is the ∞-norm throughout.
type Norms struct {
	Norm     Norm
	Residual Residual
}

// Validate reports norms that do not exist, or do not go together.
func (n Norms) Validate() error {
	if n.Norm < NormInf || n.Norm > NormWeighted {
		return fmt.Errorf("%w: there is no norm number %d", ErrInvalid, int(n.Norm))
	}
	if n.Residual < ResidualL1 || n.Residual > ResidualL2 {
		return fmt.Errorf("%w: there is no residual number %d", ErrInvalid, int(n.Residual))
	}
	if n.Norm == NormOne && n.Residual == ResidualL2 {
		return fmt.Errorf("%w: the l2 residual measures rows and the 1-norm columns, so together they bound no error", ErrInvalid)
	}
	return nil
}

func (n Norms) validateProgram() error {
	if n.Norm == NormWeighted {
		return fmt.Errorf("%w: the weighted norm is a sequence of programs, not one", ErrInvalid)
	}
	return n.Validate()
}

// TargetNorm is the size of W, of which tolerances are a share: ‖W‖₁ in [NormOne],
// and otherwise ‖W‖∞.
func (p *Problem) TargetNorm(n Norm) float64 {
	if n != NormOne {
		return p.targetNorm
	}
	columns := make([]float64, p.anchors)
	for i := range p.Sensors() {
		anchors, values := p.TargetEntries(i)
		addAbsAt(columns, anchors, values)
	}
	return slices.Max(columns)
}
