package designer

const (
	// Roundoff is the share of ‖W‖ below which a difference in δ means nothing.
	Roundoff = 1e-11
	// leastTaper stops Taper short of an accuracy that no backend can deliver.
	leastTaper = 0.02
)

// Tolerances are the scales from which every designer derives its own.
type Tolerances struct {
	RelTol float64 // the widest gap that is certified, as a share of ‖W‖
	Unit   float64 // ‖W‖
	Tol    float64 // RelTol in W's units
	Noise  float64 // the difference in δ that counts as none; always well below Tol
}

// NewTolerances scales a relative tolerance to a target whose norm is unit.
func NewTolerances(relTol, unit float64) Tolerances {
	return Tolerances{RelTol: relTol, Unit: unit, Tol: relTol * unit, Noise: min(Roundoff, relTol/8) * unit}
}

// Taper tightens a tolerance towards ε = 1, where the cost δ/(1−ε) magnifies every error.
func Taper(epsilon float64) float64 { return max(1-epsilon, leastTaper) }

// LeastMiss is the least by which limits count as out of reach: far above a backend's error.
func (t Tolerances) LeastMiss() float64 { return max(t.RelTol/100, Roundoff) }
