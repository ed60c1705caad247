package persensor

import "github.com/hdc/hdc/front/internal/designer"

// straightShare is how near the largest δᵢ(0) must come to ‖W‖ for the front to
// count as straight. It allows for a target that was rounded to a few digits.
const straightShare = 1 - 1e-4

// wantedGap is the accuracy to ask of a backend at epsilon: half the tolerance,
// since curvedSlack may take the other half.
func wantedGap(t designer.Tolerances, epsilon float64) float64 {
	return t.Tol / 2 * designer.Taper(epsilon)
}

// curvedSlack is how far chords may stay above tangents on a curved front, where
// they never meet.
func curvedSlack(t designer.Tolerances) float64 { return t.Tol / 2 }

// provenUpTo is the sum of the magnitudes of a sensor's weights, in the problem's unit, up to
// which its limits are proved infeasible. It magnifies the error of a backend's multipliers.
const provenUpTo = 1e4
