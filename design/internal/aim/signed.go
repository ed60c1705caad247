package aim

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// signedSteps turns link weights of both signs into the weights of
//
//	xᵢ ← xᵢ + sᵢ Σⱼ wᵢⱼ(xⱼ − xᵢ).
//
// The mean, sᵢ = 1/dᵢ with dᵢ = Σⱼ wᵢⱼ, diverges across a series capacitor: both its ends
// have dᵢ < 0, but it gives the Laplacian only one negative eigenvalue. So sᵢ takes the sign
// of the sensor's pivot in Gaussian elimination, and the sensors that are eliminated later
// take shorter steps. That is a start, with no promise that it converges.
func signedSteps(links *model.Weights) *model.Weights {
	w := model.NewWeights(links.Network)
	for i := range w.Sensors() {
		row := w.LinkWeights(i)
		copy(row, links.LinkWeights(i))
		floats.Scale(vec.UnitScale(vec.MaxAbs(row)), row) // keeps the sum in range
		floats.Scale(1/vec.Norm1(row), row)
	}
	pivots := negativePivots(w)
	steps := make([]float64, w.Sensors())
	for i := range steps {
		_, coupling := eliminated(w, i, pivots)
		switch {
		case pivots[i] < 0 && coupling == 0:
			steps[i] = 1 / pivots[i]
		case pivots[i] < 0:
			steps[i] = -1 / (1 + separation*coupling)
		default:
			steps[i] = 1 / (1 + separation*coupling)
		}
	}
	for i, step := range steps {
		floats.Scale(step, w.LinkWeights(i))
		w.SelfWeights()[i] = 1 - floats.Sum(w.LinkWeights(i))
	}
	return w
}

// negativePivots eliminates the sensors of negative degree, the lowest first, as long as
// their pivots stay negative. The pivots of all others are left at zero.
func negativePivots(w *model.Weights) []float64 {
	degrees := make([]float64, w.Sensors())
	var order []int
	for i := range degrees {
		degrees[i] = floats.Sum(w.LinkWeights(i))
		if degrees[i] < -leastPivot {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(degrees[i], degrees[j]) })
	pivots := make([]float64, w.Sensors())
	for _, i := range order {
		if change, _ := eliminated(w, i, pivots); degrees[i]-change < -leastPivot {
			pivots[i] = degrees[i] - change
		}
	}
	return pivots
}

// eliminated sums wᵢⱼwⱼᵢ/pivotⱼ, and its magnitude, over the neighbours j that have a pivot.
func eliminated(w *model.Weights, i int, pivots []float64) (sum, magnitude float64) {
	k := w.Anchors()
	for at, node := range w.Hears(i) {
		j := int(node) - k
		if j < 0 || pivots[j] == 0 {
			continue
		}
		if back, mutual := slices.BinarySearch(w.Hears(j), int32(k+i)); mutual {
			term := w.LinkWeights(i)[at] * w.LinkWeights(j)[back] / pivots[j]
			sum, magnitude = sum+term, magnitude+math.Abs(term)
		}
	}
	return sum, magnitude
}
