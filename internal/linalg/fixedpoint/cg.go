package fixedpoint

import (
	"iter"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// CG is the preconditioned conjugate gradient method (Hestenes and Stiefel, 1952) for Mx = b,
// on a block of independent columns that is stored row by row.
type CG struct {
	Width int // 1 or 4
	// Multiply sets y = Mx, and Precondition z near M⁻¹r. Both must be self-adjoint and
	// positive under the inner product Σ Weightsᵢ·xᵢyᵢ. Nil weights are all 1.
	Multiply     func(y, x []float64)
	Precondition func(z, r []float64)
	Weights      []float64

	direction, scratch []float64
}

// Steps improves x, and keeps r its residual. Before each step it yields each column's
// rᵀz, which is about its squared error in M's norm. The caller ends the steps.
func (cg *CG) Steps(x, r []float64) iter.Seq[[narrow]float64] {
	return func(yield func([narrow]float64) bool) {
		cg.direction, cg.scratch = vec.Zeros(cg.direction, len(x)), vec.Resize(cg.scratch, len(x))
		p, z := cg.direction, cg.scratch
		var previous [narrow]float64
		for {
			cg.Precondition(z, r)
			sizes := cg.dot(r, z)
			if !yield(sizes) {
				return
			}
			cg.combine(p, z, ratios(sizes, previous, 1), p)
			cg.Multiply(z, p)
			curvatures := cg.dot(p, z)
			cg.combine(x, x, ratios(sizes, curvatures, 1), p)
			cg.combine(r, r, ratios(sizes, curvatures, -1), z)
			previous = sizes
		}
	}
}

// ratios divides column by column, and gives 0 for a column that is already solved.
func ratios(top, bottom [narrow]float64, sign float64) (quotients [narrow]float64) {
	for c := range quotients {
		if bottom[c] > 0 {
			quotients[c] = sign * top[c] / bottom[c]
		}
	}
	return quotients
}

func (cg *CG) dot(x, y []float64) [narrow]float64 {
	var sum quad
	for i := range len(x) / cg.Width {
		weight := 1.0
		if cg.Weights != nil {
			weight = cg.Weights[i]
		}
		if cg.Width == 1 {
			sum.a += weight * x[i] * y[i]
		} else {
			u, v := load(x, i), load(y, i)
			sum = sum.plus(weight, quad{u.a * v.a, u.b * v.b, u.c * v.c, u.d * v.d})
		}
	}
	return [narrow]float64{sum.a, sum.b, sum.c, sum.d}
}

// combine sets sum = x + scale·y, with a scale for each column.
func (cg *CG) combine(sum, x []float64, scale [narrow]float64, y []float64) {
	if cg.Width == 1 {
		floats.AddScaledTo(sum, x, scale[0], y)
		return
	}
	for i := range len(x) / narrow {
		u, v := load(x, i), load(y, i)
		store(sum, i, quad{u.a + scale[0]*v.a, u.b + scale[1]*v.b, u.c + scale[2]*v.c, u.d + scale[3]*v.d})
	}
}
