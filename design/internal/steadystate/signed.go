package steadystate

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
// The mean, sᵢ = 1/dᵢ with dᵢ = Σⱼ wᵢⱼ, diverges unless as many dᵢ are negative as the
// Laplacian has negative eigenvalues. A series capacitor gives it one, and may leave two
// degrees negative, or none. So sᵢ takes the sign of the sensor's pivot in a local Gaussian
// elimination, and the sensors that are eliminated later take shorter steps. That is a
// start, with no promise that it converges.
func signedSteps(links *model.Weights) *model.Weights {
	w := unitSteps(links)
	order := eliminationOrder(w)
	steps := slices.Repeat([]float64{1}, w.Sensors())
	first := negativePivots(w, order)
	second := make([]float64, w.Sensors()) // the positive pivots that the first leave
	for i := range steps {
		change, coupling := eliminated(w, i, first)
		steps[i] = 1 / (1 + separation*coupling)
		switch pivot := degree(w, i) - change; {
		case first[i] < 0 && coupling == 0:
			steps[i] = 1 / first[i]
		case first[i] < 0:
			steps[i] = -steps[i]
		case pivot > leastPivot:
			second[i] = pivot
		}
	}
	// A sensor whose pivot turns negative once its neighbours are eliminated goes last.
	for _, i := range order {
		if change, coupling := eliminated(w, i, second); first[i] == 0 && second[i]-change < 0 {
			second[i], steps[i] = 0, -1/(1/steps[i]+separation*coupling)
		}
	}
	for i, step := range steps {
		floats.Scale(step, w.LinkWeights(i))
		w.SelfWeights()[i] = 1 - floats.Sum(w.LinkWeights(i))
	}
	return w
}

// unitSteps is that iteration with sᵢ = 1/Σⱼ|wᵢⱼ|.
func unitSteps(links *model.Weights) *model.Weights {
	w := model.NewWeights(links.Network)
	for i := range w.Sensors() {
		row := w.LinkWeights(i)
		copy(row, links.LinkWeights(i))
		floats.Scale(vec.UnitScale(vec.MaxAbs(row)), row) // keeps the sum in range
		floats.Scale(1/vec.Norm1(row), row)
		w.SelfWeights()[i] = 1 - floats.Sum(row)
	}
	return w
}

func degree(w *model.Weights, i int) float64 { return floats.Sum(w.LinkWeights(i)) }

// eliminationOrder lists the sensors that have negative links. Those with the fewest come
// first, so that each such link can have an end to itself, and then those of least degree.
func eliminationOrder(w *model.Weights) (order []int) {
	counts := make([]int, w.Sensors())
	for i := range counts {
		counts[i] = floats.Count(func(weight float64) bool { return weight < 0 }, w.LinkWeights(i))
		if counts[i] > 0 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(counts[i], counts[j]), cmp.Compare(degree(w, i), degree(w, j)))
	})
	return order
}

// negativePivots eliminates in order the sensors whose pivots are negative. The pivots
// of all others are left at zero.
func negativePivots(w *model.Weights, order []int) []float64 {
	pivots := make([]float64, w.Sensors())
	for _, i := range order {
		if change, _ := eliminated(w, i, pivots); degree(w, i)-change < -leastPivot {
			pivots[i] = degree(w, i) - change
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
