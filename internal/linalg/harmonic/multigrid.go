package harmonic

const (
	// damping keeps a Jacobi step a contraction: D⁻¹A has eigenvalues up to 2.
	damping = 0.8
	// overCorrection makes up for piecewise constant corrections, which fall short
	// (Braess, "Towards algebraic multigrid for elliptic problems of second order", 1995).
	overCorrection = 1.6
)

// multigrid is one level of an aggregation preconditioner. Its cycle is
// symmetric and positive definite, as conjugate gradients need.
type multigrid struct {
	a       *laplacian
	k       int
	product []float64

	group            []int32 // each row's row on the coarse level, or −1
	coarse           *multigrid
	coarseZ, coarseR []float64
}

func newMultigrid(a *laplacian, k int) *multigrid {
	m := &multigrid{a: a, k: k}
	if len(a.column) == 0 {
		return m
	}
	var members [][]int32
	m.group, members = aggregate(a)
	m.coarse = newMultigrid(coarsen(a, m.group, members), k)
	m.product = make([]float64, a.size()*k)
	m.coarseZ, m.coarseR = make([]float64, len(members)*k), make([]float64, len(members)*k)
	return m
}

// aggregate groups each row whose neighbours are all free with them, and joins
// the rest to a neighbour's group. A group has at least two rows.
func aggregate(a *laplacian) (group []int32, members [][]int32) {
	group = make([]int32, a.size())
	for i := range group {
		group[i] = -1
	}
	join := func(i, g int32) { group[i], members[g] = g, append(members[g], i) }
	for i := range group {
		if group[i] < 0 && len(a.neighbours(i)) > 0 && firstGroup(group, a.neighbours(i)) < 0 {
			g := int32(len(members))
			members = append(members, nil)
			join(int32(i), g)
			for _, j := range a.neighbours(i) {
				join(j, g)
			}
		}
	}
	cores := append([]int32(nil), group...)
	for i := range group {
		if g := firstGroup(cores, a.neighbours(i)); group[i] < 0 && g >= 0 {
			join(int32(i), g)
		}
	}
	return group, members
}

func firstGroup(group, rows []int32) int32 {
	for _, j := range rows {
		if group[j] >= 0 {
			return group[j]
		}
	}
	return -1
}

// coarsen sums the rows and the columns of each group.
func coarsen(a *laplacian, group []int32, members [][]int32) *laplacian {
	c := &laplacian{start: []int{0}, leak: make([]float64, len(members)), pass: 1}
	end := make([]int, len(members)) // one past each column's latest entry
	for g, rows := range members {
		for _, i := range rows {
			c.leak[g] += a.leak[i]
			for n, j := range a.neighbours(int(i)) {
				h := group[j]
				if int(h) == g {
					continue
				}
				if end[h] <= c.start[g] {
					c.column, c.weight = append(c.column, h), append(c.weight, 0)
					end[h] = len(c.column)
				}
				c.weight[end[h]-1] += a.link(a.start[i] + n)
			}
		}
		c.start = append(c.start, len(c.column))
	}
	c.setDiagonal()
	return c
}

// cycle sets z near A⁻¹r: smooth, correct on the coarse level, smooth.
func (m *multigrid) cycle(z, r []float64) {
	a, k := m.a, m.k
	a.scale(z, r, k, damping)
	if m.coarse == nil {
		return
	}
	m.multiply(z)
	m.restrict(r)
	m.coarse.cycle(m.coarseZ, m.coarseR)
	a.eachRow(func(i int) {
		if g := int(m.group[i]); g >= 0 {
			for c, v := range m.coarseZ[g*k:][:k] {
				z[i*k+c] += overCorrection * v
			}
		}
	})
	m.multiply(z)
	a.eachRow(func(i int) {
		step := a.step(i, damping)
		for at := i * k; at < (i+1)*k; at++ {
			z[at] += step * (r[at] - m.product[at])
		}
	})
}

func (m *multigrid) multiply(z []float64) {
	m.a.eachRow(func(i int) { m.a.multiplyRow(m.product[i*m.k:][:m.k], z, i) })
}

// restrict sums the residual r − Az over each group.
func (m *multigrid) restrict(r []float64) {
	clear(m.coarseR)
	for i, g := range m.group {
		if g >= 0 {
			sum := m.coarseR[int(g)*m.k:][:m.k]
			for c := range sum {
				sum[c] += r[i*m.k+c] - m.product[i*m.k+c]
			}
		}
	}
}
