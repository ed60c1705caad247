package verdict

import (
	"math"
	"slices"

	"github.com/hdc/hdc/model/conic"
)

// sum is a value, with the total magnitude of the terms that formed it.
type sum struct{ value, size float64 }

func (s *sum) add(term float64) {
	s.value += term
	s.size += math.Abs(term)
}

// provenRay returns v, cleared of noise, if that passes the test. Otherwise it
// returns nil. The test may set entries of the wrong sign to zero.
func provenRay(p *conic.Program, v []float64, test func(*conic.Program, []float64) bool) []float64 {
	largest := 0.0
	for _, entry := range v {
		largest = max(largest, math.Abs(entry))
	}
	if largest == 0 {
		return nil
	}
	for _, noise := range noiseLevels {
		ray := slices.Clone(v)
		for i := range ray {
			ray[i] /= largest
			if math.Abs(ray[i]) < noise {
				ray[i] = 0
			}
		}
		if test(p, ray) {
			return ray
		}
	}
	return nil
}

// isFarkasRay reports whether y proves p infeasible. With r = −Aᵀy, every x has
// yᵀAx + rᵀx = 0, which cannot be if the bounds and cones keep that sum positive.
func isFarkasRay(p *conic.Program, y []float64) bool {
	var least sum
	r := make([]sum, len(p.Variables))
	for i, row := range p.Rows {
		bound := bindingBound(y[i], row.Lower, row.Upper)
		if math.IsInf(bound, 0) {
			y[i] = 0
			continue
		}
		least.add(y[i] * bound)
		for _, t := range row.Terms {
			r[t.Var].add(-t.Coef * y[i])
		}
	}
	for _, cone := range p.Cones {
		if !inCone(cone, r) {
			return false
		}
		r[cone.Head] = sum{}
		for _, j := range cone.Tail {
			r[j] = sum{}
		}
	}
	for j, v := range p.Variables {
		if bound := bindingBound(r[j].value, v.Lower, v.Upper); !math.IsInf(bound, 0) {
			least.value += r[j].value * bound
			least.size += r[j].size * math.Abs(bound)
		} else if math.Abs(r[j].value) > rayTol*r[j].size {
			return false
		}
	}
	return least.value > rayMargin*least.size
}

// bindingBound is the bound at which multiplier·value is least.
func bindingBound(multiplier, lower, upper float64) float64 {
	if multiplier < 0 {
		return upper
	}
	return lower
}

// isDescentRay reports whether the cost falls along d, and nothing ever blocks it.
func isDescentRay(p *conic.Program, d []float64) bool {
	var cost sum
	entries := make([]sum, len(d))
	for j, v := range p.Variables {
		d[j] = min(max(d[j], recession(v.Lower)), recession(v.Upper))
		cost.add(v.Cost * d[j])
		entries[j].add(d[j])
	}
	for _, row := range p.Rows {
		var change sum
		for _, t := range row.Terms {
			change.add(t.Coef * d[t.Var])
		}
		if max(recession(row.Lower)-change.value, change.value-recession(row.Upper)) > rayTol*change.size {
			return false
		}
	}
	for _, cone := range p.Cones {
		if !inCone(cone, entries) {
			return false
		}
	}
	return cost.value < -rayTol*cost.size
}

// recession is what a bound on a point asks of a direction.
func recession(bound float64) float64 {
	if math.IsInf(bound, 0) {
		return bound
	}
	return 0
}

func inCone(cone conic.Cone, v []sum) bool {
	norm, size := 0.0, v[cone.Head].size
	for _, j := range cone.Tail {
		norm, size = math.Hypot(norm, v[j].value), math.Hypot(size, v[j].size)
	}
	return norm-v[cone.Head].value <= rayTol*size
}
