package eigen

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// An operator is a square matrix known by its products, each of which reads
// about cost numbers.
type operator struct {
	size, cost int
	apply      func(to, from []float64)
	// What is known to hold; false promises nothing.
	symmetric, nonNegative bool
}

func product(a *sparse.Matrix) operator {
	return operator{size: a.Size(), cost: len(a.Val), symmetric: isSymmetric(a), nonNegative: !a.Signed(), apply: func(to, from []float64) {
		for i := range to {
			to[i] = a.RowTimes(i, from)
		}
	}}
}

// deflated is a − uuᵀ, for the unit vector u along exp(logs). If that is a right or
// left eigenvector for 1, this moves the 1 to 0 and keeps the others (Wielandt).
func deflated(a *sparse.Matrix, logs []float64) operator {
	u, largest := make([]float64, len(logs)), floats.Max(logs)
	for i, v := range logs {
		u[i] = math.Exp(v - largest)
	}
	floats.Scale(1/vec.Norm2(u), u)
	op := product(a)
	return operator{size: op.size, cost: op.cost, symmetric: op.symmetric, apply: func(to, from []float64) {
		op.apply(to, from)
		floats.AddScaled(to, -floats.Dot(u, from), u)
	}}
}

// cyclicClasses splits an irreducible a of period d into d sets of nodes, such
// that the rows of each refer only to the next.
func cyclicClasses(a *sparse.Matrix) [][]int32 {
	search := a.Graph().Search()
	search.From(0)
	levels, period := search.Hops, int32(0)
	for i := 0; i < len(levels) && period != 1; i++ {
		cols, _ := a.Row(i)
		for _, j := range cols {
			for rest := levels[i] + 1 - levels[j]; rest != 0; {
				period, rest = rest, period%rest
			}
		}
	}
	classes := make([][]int32, period)
	for i, level := range levels {
		classes[level%period] = append(classes[level%period], int32(i))
	}
	return classes
}

// cyclicProduct returns a multiple of aᵈ on one cyclic class, and the function that
// turns its radius into a's. It has one eigenvalue for every d that a has on a circle.
func cyclicProduct(a *sparse.Matrix) (op operator, root func(float64) float64) {
	classes := cyclicClasses(a)
	if len(classes) == 1 {
		return product(a), func(modulus float64) float64 { return modulus }
	}
	x, scales, exponent := make([]float64, a.Size()), make([]float64, len(classes)), 0.0
	// The first product fixes a scale for each class that keeps x near 1.
	op = operator{size: len(classes[0]), cost: len(a.Val), symmetric: isSymmetric(a), nonNegative: !a.Signed(), apply: func(to, from []float64) {
		for k, i := range classes[0] {
			x[i] = from[k]
		}
		for c := len(classes) - 1; c >= 0; c-- {
			size := 0.0
			for _, i := range classes[c] {
				x[i] = a.RowTimes(int(i), x)
				size = max(size, math.Abs(x[i]))
			}
			if scales[c] == 0 {
				scales[c] = vec.UnitScale(size)
				exponent -= math.Log2(scales[c])
			}
			for _, i := range classes[c] {
				x[i] *= scales[c]
			}
		}
		for k, i := range classes[0] {
			to[k] = x[i]
		}
	}}
	op.apply(make([]float64, op.size), startVector(op.size, firstSeed))
	return op, func(modulus float64) float64 {
		return math.Exp2((math.Log2(modulus) + exponent) / float64(len(classes)))
	}
}

// eigenvalues returns the operator's dense transpose and its eigenvalues, or nil.
func eigenvalues(op operator) (transpose *mat.Dense, values []complex128) {
	transpose, unit := mat.NewDense(op.size, op.size, nil), make([]float64, op.size)
	for j := range unit {
		unit[j] = 1
		op.apply(transpose.RawRowView(j), unit)
		unit[j] = 0
	}
	var eigen mat.Eigen
	if !vec.Finite(vec.MaxAbs(transpose.RawMatrix().Data)) || !eigen.Factorize(transpose, mat.EigenNone) {
		return nil, nil
	}
	return transpose, eigen.Values(nil)
}
