package spectrum

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// normalise brings a's largest entry near 1, and returns the factor.
func normalise(a *sparse.Matrix) float64 {
	unit := vec.UnitScale(vec.MaxAbs(a.Val))
	floats.Scale(unit, a.Val)
	return unit
}

// balance applies the diagonal similarity that gives |aᵢⱼ| = |aⱼᵢ| along a spanning
// tree, if that lowers the Frobenius norm. Without it, rounding moves the
// eigenvalues of a long chain that leans one way by a large share of their size.
func balance(a *sparse.Matrix) {
	logs := make([]float64, a.Size())
	breadthFirst(a, func(i, j int32, forward float64) {
		logs[j] = logs[i]
		cols, values := a.Row(int(j))
		if at := slices.Index(cols, i); at >= 0 {
			logs[j] += (math.Log(math.Abs(values[at])) - math.Log(math.Abs(forward))) / 2
		}
	})
	scaled, squares, before := make([]float64, 0, len(a.Val)), 0.0, vec.Dot(a.Val, a.Val)
	for i := range logs {
		cols, values := a.Row(i)
		for at, j := range cols {
			v := values[at] * math.Exp(logs[j]-logs[i])
			scaled, squares = append(scaled, v), squares+v*v
		}
		if !(squares < before) {
			return
		}
	}
	copy(a.Val, scaled)
}

// dropSigns replaces an irreducible a by |a| if a = ±S|a|S for a diagonal S of
// signs. The radius is the same, and that of |a| has bounds on both sides.
func dropSigns(a *sparse.Matrix) {
	flipped := make([]bool, a.Size())
	fits := func(negated bool) bool {
		breadthFirst(a, func(i, j int32, v float64) { flipped[j] = flipped[i] != (v < 0) != negated })
		for i := range flipped {
			cols, values := a.Row(i)
			for at, j := range cols {
				if flipped[j] != (flipped[i] != (values[at] < 0) != negated) {
					return false
				}
			}
		}
		return true
	}
	if Signed(a) && (fits(false) || fits(true)) {
		a.Abs()
	}
}

// breadthFirst visits the entries aᵢⱼ of a spanning tree from node 0.
func breadthFirst(a *sparse.Matrix, visit func(i, j int32, v float64)) {
	seen, queue := make([]bool, a.Size()), make([]int32, 1, a.Size())
	seen[0] = true
	for next := 0; next < len(queue); next++ {
		cols, values := a.Row(int(queue[next]))
		for at, j := range cols {
			if !seen[j] {
				seen[j], queue = true, append(queue, j)
				visit(queue[next], j, values[at])
			}
		}
	}
}
