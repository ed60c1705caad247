package sparseprogram

import (
	"math"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// findRay returns to − from, cleared of noise, if proves accepts it.
func findRay(to, from []float64, proves func([]float64) bool) []float64 {
	ray := make([]float64, len(to))
	for _, level := range noiseLevels {
		copy(ray, to)
		vec.AddScaled(ray, -1, from)
		largest := vec.MaxAbs(ray)
		if largest == 0 || !vec.Finite(largest) {
			return nil
		}
		for j, v := range ray {
			ray[j] = v / largest
			if math.Abs(ray[j]) < level {
				ray[j] = 0
			}
		}
		if proves(ray) {
			return ray
		}
	}
	return nil
}

// provesInfeasible tests that −yᵀEu > 0 all over C, once y is rid of the entries
// that belong to a missing bound.
func (f *form) provesInfeasible(y []float64) bool {
	g, size := f.newVector(), f.newVector()
	for i, v := range y {
		if !vec.Finite(f.minimisingBound(f.n+i, v)) {
			y[i] = 0
			continue
		}
		g[f.n+i] = v
		cols, coefs := f.row(i)
		for at, j := range cols {
			g[j] -= coefs[at] * v
			size[j] += math.Abs(coefs[at] * v)
		}
	}
	for _, c := range f.cones { // each is its own dual, so gᵀu ≥ 0 on it if it holds g
		if head, radius := c.split(g); radius-head > rayTol*c.level(size) {
			return false
		}
		for _, j := range c {
			g[j] = 0
		}
	}
	least, terms := 0.0, 0.0
	for j, v := range g {
		if bound := f.minimisingBound(j, v); vec.Finite(bound) {
			least, terms = least+v*bound, terms+max(size[j], math.Abs(v))*math.Abs(bound)
		} else if math.Abs(v) > rayTol*size[j] {
			return false
		}
	}
	return least > rayTol*terms
}

// provesDescent tests that the cost falls along u and that no bound or row ever
// blocks it, once u is projected onto the directions that C allows.
func (f *form) provesDescent(u []float64) bool {
	far := f.recession()
	far.project(u, u)
	cost, terms := 0.0, 0.0
	for j, c := range f.cost {
		cost, terms = cost+c*u[j], terms+math.Abs(c*u[j])
	}
	if cost >= -rayTol*terms {
		return false
	}
	for i := range f.m {
		sum, size := 0.0, 0.0
		cols, coefs := f.row(i)
		for at, j := range cols {
			sum, size = sum+coefs[at]*u[j], size+math.Abs(coefs[at]*u[j])
		}
		if max(far.lower[f.n+i]-sum, sum-far.upper[f.n+i]) > rayTol*size {
			return false
		}
	}
	return true
}

// triviallyInfeasible reports bounds that cross, or an empty row that excludes 0.
func (f *form) triviallyInfeasible() bool {
	for j, lower := range f.lower {
		empty := j >= f.n && f.rowStart[j-f.n] == f.rowStart[j-f.n+1]
		if lower > f.upper[j] || empty && (lower > 0 || f.upper[j] < 0) {
			return true
		}
	}
	return false
}
