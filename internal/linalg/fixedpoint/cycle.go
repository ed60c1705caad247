package fixedpoint

import "gonum.org/v1/gonum/floats"

// cycle is the storage in which one goroutine applies a multigrid to a block of columns.
// A block is stored row by row, and its width is 1 or narrow.
type cycle struct {
	*multigrid
	width                      int
	below                      *cycle
	b, x, residual, correction []float64 // for the level above
}

func (m *multigrid) newCycle(width int) *cycle {
	c := &cycle{multigrid: m, width: width}
	if m.coarse != nil {
		c.below = m.coarse.newCycle(width)
		for _, block := range []*[]float64{&c.below.b, &c.below.x, &c.below.residual, &c.below.correction} {
			*block = make([]float64, m.coarse.a.Size()*width)
		}
	}
	return c
}

// solve sets x near (I−A)⁻¹b by a W-cycle: Gauss–Seidel forwards, a correction from the
// coarse level, and Gauss–Seidel backwards. For a reversible walk and its true visits
// that is symmetric and positive definite, as conjugate gradients need.
func (c *cycle) solve(x, b []float64) {
	if c.below == nil {
		c.solveExactly(x, b)
		return
	}
	lower, upper := span{c.a, c.a.Start, c.middle}, span{c.a, c.middle, c.a.Start[1:]}
	lower.addProduct(x, b, x, c.width, forwards)
	upper.restrict(c.below.b, x, c.width, c.group, c.share) // the residual is Ux
	c.below.solveTwice()
	prolong(x, c.below.x, c.width, c.group)
	whole(c.a).addProduct(x, b, x, c.width, backwards)
}

// solveTwice sets c.x from c.b by two cycles.
func (c *cycle) solveTwice() {
	c.solve(c.x, c.b)
	if c.below == nil {
		return
	}
	floats.SubTo(c.residual, c.b, c.x)
	whole(c.a).addProduct(c.residual, c.residual, c.x, c.width, forwards)
	c.solve(c.correction, c.residual)
	floats.Add(c.x, c.correction)
}

func (c *cycle) solveExactly(x, b []float64) {
	var storage [smallComponent]float64
	column := storage[:c.a.Size()]
	for first := range c.width {
		for i := range column {
			column[i] = b[i*c.width+first]
		}
		c.exact.solve(column, column)
		for i, v := range column {
			x[i*c.width+first] = v
		}
	}
}

// prolong adds each group's correction to its members.
func prolong(x, coarse []float64, width int, group []int32) {
	for i, g := range group {
		if width == 1 {
			x[i] += overCorrection * coarse[g]
		} else {
			store(x, i, load(x, i).plus(overCorrection, load(coarse, int(g))))
		}
	}
}
