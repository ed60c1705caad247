package fixedpoint

import "github.com/hdc/hdc/internal/linalg/sparse"

// quad is a row of a narrow block. The compiler keeps a struct, unlike an array, in registers.
type quad struct{ a, b, c, d float64 }

func load(block []float64, i int) quad {
	row := block[i*narrow : i*narrow+narrow : i*narrow+narrow]
	return quad{row[0], row[1], row[2], row[3]}
}

func store(block []float64, i int, q quad) {
	row := block[i*narrow : i*narrow+narrow : i*narrow+narrow]
	row[0], row[1], row[2], row[3] = q.a, q.b, q.c, q.d
}

func (q quad) plus(scale float64, r quad) quad {
	return quad{q.a + scale*r.a, q.b + scale*r.b, q.c + scale*r.c, q.d + scale*r.d}
}

// span is a matrix, or one of its triangles: row i has the entries from[i] up to to[i].
type span struct {
	a        *sparse.Matrix
	from, to []int
}

func whole(a *sparse.Matrix) span { return span{a, a.Start, a.Start[1:]} }

func (s *span) times(i int, x []float64) (sum float64) {
	values := s.a.Val[s.from[i]:s.to[i]]
	for at, j := range s.a.Col[s.from[i]:][:len(values)] {
		sum += values[at] * x[j]
	}
	return sum
}

func (s *span) timesQuad(i int, x []float64) (sum quad) {
	values := s.a.Val[s.from[i]:s.to[i]]
	for at, j := range s.a.Col[s.from[i]:][:len(values)] {
		sum = sum.plus(values[at], load(x, int(j)))
	}
	return sum
}

// The orders in which rows are taken.
const forwards, backwards = 1, -1

// addProduct sets y = b + Ax, row by row. Where y is x, that is a Gauss–Seidel sweep.
func (s span) addProduct(y, b, x []float64, width, order int) {
	i := 0
	if order == backwards {
		i = len(s.to) - 1
	}
	for ; uint(i) < uint(len(s.to)); i += order {
		if width == 1 {
			y[i] = b[i] + s.times(i, x)
		} else {
			store(y, i, load(b, i).plus(1, s.timesQuad(i, x)))
		}
	}
}

// restrict sets each group's sum to that of shareᵢ·(Ax)ᵢ over its members.
func (s span) restrict(sums, x []float64, width int, group []int32, share []float64) {
	clear(sums)
	for i, g := range group {
		if width == 1 {
			sums[g] += share[i] * s.times(i, x)
		} else {
			store(sums, int(g), load(sums, int(g)).plus(share[i], s.timesQuad(i, x)))
		}
	}
}
