package sparse

import (
	"context"
	"errors"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

var errNoHierarchy = errors.New("the matrix has no coarse levels")

// multigrid is one level of a preconditioner for I − A with A ≥ 0, by double pairwise
// aggregation (Notay, "An aggregation-based algebraic multigrid method", 2010). A is far
// from symmetric, so the equations of a group count by how often a walk along A visits them.
type multigrid struct {
	a            *Matrix
	lower, upper Matrix // the triangles of a

	group  []int32   // each row's row on the coarse level
	share  []float64 // of each row's residual in that row
	coarse *multigrid
	exact  factors // on the last level, which has no coarse one

	b, x, residual, correction []float64 // for the level above
}

// suitsMultigrid reports whether the rows are many, are ≥ 0 with no diagonal, and sum to nearly 1,
// which leaves smooth errors that an incomplete LU is slow to remove.
func (a *Matrix) suitsMultigrid(rows []int32) bool {
	if len(rows) <= leastMultigrid {
		return false
	}
	var sum float64
	for _, i := range rows {
		cols, values := a.Row(int(i))
		for at, v := range values {
			if v < 0 || cols[at] == i {
				return false
			}
			sum += v
		}
	}
	return sum > (1-mostLeak)*float64(len(rows))
}

// newMultigrid takes a guess of the visits, and uses it up.
func newMultigrid(ctx context.Context, a *Matrix, visits []float64) (*multigrid, error) {
	m := &multigrid{a: a}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if a.Size() <= smallComponent {
		if m.exact.factorise(ctx, a, 0) != nil {
			return nil, errNoHierarchy
		}
		return m, nil
	}
	a.smoothVisits(visits)
	coarse, pivots, ok := m.coarsen(visits)
	// A cycle visits the coarse level twice, so it must be well under half the size.
	if !ok || 3*coarse.Size() > a.Size() {
		return nil, errNoHierarchy
	}
	m.split()
	var err error
	if m.coarse, err = newMultigrid(ctx, coarse, pivots); err != nil {
		return nil, err
	}
	n := coarse.Size()
	m.coarse.b, m.coarse.x = make([]float64, n), make([]float64, n)
	m.coarse.residual, m.coarse.correction = make([]float64, n), make([]float64, n)
	return m, nil
}

// coarsen pairs the rows, and then the pairs.
func (m *multigrid) coarsen(visits []float64) (coarse *Matrix, pivots []float64, ok bool) {
	pair, pairs := m.a.pairs()
	half, pivots, ok := m.a.merge(pair, pairs, visits)
	if !ok {
		return nil, nil, false
	}
	group, groups := half.pairs()
	if coarse, pivots, ok = half.merge(group, groups, pivots); !ok {
		return nil, nil, false
	}
	m.group, m.share = pair, visits
	for i, p := range pair {
		m.group[i] = group[p]
		m.share[i] /= pivots[group[p]]
	}
	return coarse, pivots, true
}

func (m *multigrid) split() {
	var below int
	for i := range m.a.Size() {
		cols, _ := m.a.Row(i)
		for _, j := range cols {
			if int(j) < i {
				below++
			}
		}
	}
	m.lower.reserve(m.a.Size(), below)
	m.upper.reserve(m.a.Size(), len(m.a.Col)-below)
	for i := range m.a.Size() {
		cols, values := m.a.Row(i)
		for at, j := range cols {
			if int(j) < i {
				m.lower.add(j, values[at])
			} else {
				m.upper.add(j, values[at])
			}
		}
		m.lower.endRow()
		m.upper.endRow()
	}
}

// solve sets x near (I−A)⁻¹b by a W-cycle: Gauss–Seidel forwards, a correction from the
// coarse level, and Gauss–Seidel backwards.
func (m *multigrid) solve(x, b []float64) {
	c := m.coarse
	if c == nil {
		m.exact.solve(x, b)
		return
	}
	for i, v := range b {
		x[i] = v + m.lower.RowTimes(i, x)
	}
	clear(c.b)
	for i, g := range m.group {
		c.b[g] += m.share[i] * m.upper.RowTimes(i, x) // the residual is Ux
	}
	c.solveTwice()
	for i, g := range m.group {
		x[i] += overCorrection * c.x[g]
	}
	for i, v := range slices.Backward(b) {
		x[i] = v + m.a.RowTimes(i, x)
	}
}

// solveTwice sets m.x from m.b by two cycles.
func (m *multigrid) solveTwice() {
	m.solve(m.x, m.b)
	if m.coarse == nil {
		return
	}
	for i, v := range m.b {
		m.residual[i] = v - m.x[i] + m.a.RowTimes(i, m.x)
	}
	m.solve(m.correction, m.residual)
	vec.AddScaled(m.x, 1, m.correction)
}
