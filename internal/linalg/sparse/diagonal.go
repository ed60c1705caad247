package sparse

import "math"

// PlusDiagonal returns a new matrix A + diag(d), or a itself if d is nil. Entries on
// the diagonal come last in their rows, and are left out if they are zero.
func (a *Matrix) PlusDiagonal(d []float64) *Matrix {
	if d == nil {
		return a
	}
	sum := NewBuilder(len(d), len(a.Col)+len(d))
	for i, diagonal := range d {
		cols, values := a.Row(i)
		for at, j := range cols {
			if int(j) == i {
				diagonal += values[at]
			} else {
				sum.Add(j, values[at])
			}
		}
		if diagonal != 0 {
			sum.Add(int32(i), diagonal)
		}
		sum.EndRow()
	}
	return sum.Matrix()
}

// SymmetrisingLogs gives the logarithms of a diagonal D for which D⁻¹AD has |aᵢⱼ| = |aⱼᵢ|
// along a spanning forest. If any D does that for all entries, this one does.
func (a *Matrix) SymmetrisingLogs() []float64 {
	logs, search := make([]float64, a.Size()), a.Graph().Search()
	for root := range int32(a.Size()) {
		for edge := range search.Tree(root) {
			logs[edge.Node] = logs[edge.Parent]
			forth, back := a.Val[a.Start[edge.Parent]+edge.At], a.At(int(edge.Node), int(edge.Parent))
			if back != 0 {
				logs[edge.Node] += (math.Log(math.Abs(back)) - math.Log(math.Abs(forth))) / 2
			}
		}
	}
	return logs
}
