package fixedpoint

import (
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
)

// pairUp groups each row with the free row on which it depends most, or else joins it
// to the group of the row on which it depends most. It counts the groups.
func pairUp(a *sparse.Matrix) (group []int32, groups int) {
	group = slices.Repeat([]int32{-1}, a.Size())
	for i := range group {
		if group[i] >= 0 {
			continue
		}
		strongest, partner := int32(-1), int32(i)
		var most, mostFree float64
		cols, values := a.Row(i)
		for at, j := range cols {
			if values[at] > most {
				strongest, most = j, values[at]
			}
			if values[at] > mostFree && group[j] < 0 {
				partner, mostFree = j, values[at]
			}
		}
		if mostFree < strongShare*most {
			group[i] = group[strongest]
			continue
		}
		group[i], group[partner] = int32(groups), int32(groups)
		groups++
	}
	return group, groups
}

// smoothVisits moves π towards π = Aᵀπ, the visits of a walk along A. A few steps get
// the ratios between neighbours right, and only those matter within a group.
func smoothVisits(a *sparse.Matrix, visits []float64) {
	arrivals := make([]float64, len(visits))
	for range visitSteps {
		for i, v := range visits {
			cols, values := a.Row(i)
			for at, j := range cols {
				arrivals[j] += v * values[at]
			}
		}
		for i, v := range arrivals {
			visits[i] = stayShare*visits[i] + (1-stayShare)*v
		}
		clear(arrivals)
	}
}

// merge gives x = Ax + b one unknown for each group, and sums the group's equations,
// each times its weight. The coarse rows are divided by their pivots, so they have
// no diagonal. It fails if a pivot is not positive.
func merge(a *sparse.Matrix, group []int32, groups int, weights []float64) (coarse *sparse.Matrix, pivots []float64, ok bool) {
	first, next := slices.Repeat([]int32{-1}, groups), make([]int32, len(group)) // lists of the members
	for i, g := range slices.Backward(group) {
		first[g], next[i] = int32(i), first[g]
	}
	rows := sparse.NewBuilder(groups, len(a.Col))
	coarse = rows.Matrix()
	pivots = make([]float64, groups)
	end := make([]int, groups) // one past each column's latest entry
	for g := range groups {
		start, pivot := len(coarse.Col), 0.0
		for i := first[g]; i >= 0; i = next[i] {
			pivot += weights[i]
			cols, values := a.Row(int(i))
			for at, j := range cols {
				switch h, flow := group[j], weights[i]*values[at]; {
				case int(h) == g:
					pivot -= flow
				case end[h] > start:
					coarse.Val[end[h]-1] += flow
				default:
					rows.Add(h, flow)
					end[h] = len(coarse.Col)
				}
			}
		}
		if !(pivot > 0) {
			return nil, nil, false
		}
		for at := start; at < len(coarse.Val); at++ {
			coarse.Val[at] /= pivot
		}
		pivots[g] = pivot
		rows.EndRow()
	}
	return coarse, pivots, true
}
