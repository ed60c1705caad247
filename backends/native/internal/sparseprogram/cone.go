package sparseprogram

import "math"

// cone is the second-order cone u[head] ≥ ‖u[tail]‖: its variables, head first.
//
// Any v = (t, x) is a sum of multiples of the orthonormal p, q = (1, ±x/‖x‖)/√2,
// and Π clips those two multiples at zero.
type cone []int

// split returns t and ‖x‖.
func (c cone) split(v []float64) (head, radius float64) {
	for _, j := range c[1:] {
		radius += v[j] * v[j]
	}
	return v[c[0]], math.Sqrt(radius)
}

// project sets the cone's part of u to Π(v). The two may be one slice.
func (c cone) project(u, v []float64) {
	head, radius := c.split(v)
	shrink := 1.0
	if radius <= -head {
		head, shrink = 0, 0
	} else if radius > head {
		head = (head + radius) / 2
		shrink = head / radius
	}
	u[c[0]] = head
	for _, j := range c[1:] {
		u[j] = shrink * v[j]
	}
}

// rankTwo is what a cone adds to the diagonal aI of a Jacobian: rise·ppᵀ − a(1 − keep)·qqᵀ.
type rankTwo struct{ rise, keep float64 }

// jacobian sets the cone's part of d's diagonal and axis, and returns the rest.
func (c cone) jacobian(d *derivative, v []float64, smoothing float64) rankTwo {
	head, radius := c.split(v)
	alongP := boxSlope((head+radius)/math.Sqrt2, 0, math.Inf(1), smoothing)
	alongQ := boxSlope((head-radius)/math.Sqrt2, 0, math.Inf(1), smoothing)
	a, scale := alongP, 0.0
	if radius > 0 {
		// The smoothing also keeps a step along the surface to about the radius.
		height := max(head+radius, 0) + smoothing*math.Sqrt(alongP)
		a, scale = clamp(height/(2*radius), alongQ, alongP), 1/(math.Sqrt2*radius)
	}
	for _, j := range c {
		d.diagonal[j], d.axis[j] = a, scale*v[j]
	}
	d.axis[c[0]] = 1 / math.Sqrt2
	if a == 0 {
		return rankTwo{alongP, 1}
	}
	return rankTwo{alongP - a, alongQ / a}
}

// curvature returns what b adds to xᵀJx.
func (c cone) curvature(d *derivative, b rankTwo, x []float64) float64 {
	head, tail := d.axis[c[0]]*x[c[0]], 0.0
	for _, j := range c[1:] {
		tail += d.axis[j] * x[j]
	}
	p, q := head+tail, head-tail
	return b.rise*p*p - d.diagonal[c[0]]*(1-b.keep)*q*q
}

// secondOrderTerm sets the cone's part of u to the t² term of Π(v + t·dv) that comes of
// the growth of ‖x‖. alongP is pᵀJp, so that the term is smoothed as J is.
func (c cone) secondOrderTerm(u, v, dv []float64, alongP float64) {
	head, radius := c.split(v)
	if radius <= max(head, 0) {
		return
	}
	radial, square := 0.0, 0.0
	for _, j := range c[1:] {
		radial, square = radial+dv[j]*v[j]/radius, square+dv[j]*dv[j]
	}
	u[c[0]] = alongP * max(square-radial*radial, 0) / (4 * radius)
	outward := u[c[0]] * min(-head/radius, 1) / radius
	for _, j := range c[1:] {
		u[j] = outward * v[j]
	}
}

// level raises the cone's entries of sizes to the largest of them, and returns it.
func (c cone) level(sizes []float64) (largest float64) {
	for _, j := range c {
		largest = max(largest, sizes[j])
	}
	for _, j := range c {
		sizes[j] = largest
	}
	return largest
}
