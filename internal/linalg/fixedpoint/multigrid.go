package fixedpoint

import (
	"context"
	"errors"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

var errNoHierarchy = errors.New("the matrix has no coarse levels")

// multigrid is one level of a preconditioner for I − A with A ≥ 0, by double pairwise
// aggregation (Notay, "An aggregation-based algebraic multigrid method", 2010). A is far
// from symmetric, so the equations of a group count by how often a walk along A visits them.
type multigrid struct {
	a      *sparse.Matrix
	middle []int // where the entries right of the diagonal begin, in each row

	group  []int32   // each row's row on the coarse level
	share  []float64 // of each row's residual in that row
	coarse *multigrid
	exact  factors // on the last level, which has no coarse one
}

// suitsMultigrid reports whether the rows are many, are ≥ 0 with no diagonal, and sum to nearly 1,
// which leaves smooth errors that an incomplete LU is slow to remove.
func suitsMultigrid(a *sparse.Matrix, rows []int32) bool {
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

// newMultigrid takes a guess of the visits, and uses it up. It reorders the entries within a's rows.
func newMultigrid(ctx context.Context, a *sparse.Matrix, visits []float64) (*multigrid, error) {
	m := &multigrid{a: a}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if a.Size() <= smallComponent {
		if m.exact.factorise(ctx, a, 0, true) != nil {
			return nil, errNoHierarchy
		}
		return m, nil
	}
	smoothVisits(a, visits)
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
	return m, nil
}

// coarsen pairs the rows, and then the pairs.
func (m *multigrid) coarsen(visits []float64) (coarse *sparse.Matrix, pivots []float64, ok bool) {
	pair, pairs := pairUp(m.a)
	half, pivots, ok := merge(m.a, pair, pairs, visits)
	if !ok {
		return nil, nil, false
	}
	group, groups := pairUp(half)
	if coarse, pivots, ok = merge(half, group, groups, pivots); !ok {
		return nil, nil, false
	}
	m.group, m.share = pair, visits
	for i, p := range pair {
		m.group[i] = group[p]
		m.share[i] /= pivots[group[p]]
	}
	return coarse, pivots, true
}

// split moves each row's entries left of the diagonal to its front.
func (m *multigrid) split() {
	m.middle = make([]int, m.a.Size())
	for i := range m.middle {
		cols, values := m.a.Row(i)
		left := 0
		for at, j := range cols {
			if int(j) < i {
				cols[at], cols[left] = cols[left], j
				values[at], values[left] = values[left], values[at]
				left++
			}
		}
		m.middle[i] = m.a.Start[i] + left
	}
}
