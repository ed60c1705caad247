package sparse

// PlusDiagonal returns a new matrix A + diag(d), or a itself if d is nil. Entries on
// the diagonal come last in their rows, and are left out if they are zero.
func (a *Matrix) PlusDiagonal(d []float64) *Matrix {
	if d == nil {
		return a
	}
	room := len(a.Col) + len(d)
	sum := &Matrix{Start: make([]int, 1, len(d)+1), Col: make([]int32, 0, room), Val: make([]float64, 0, room)}
	for i, diagonal := range d {
		cols, values := a.Row(i)
		for at, j := range cols {
			if int(j) == i {
				diagonal += values[at]
			} else {
				sum.add(j, values[at])
			}
		}
		if diagonal != 0 {
			sum.add(int32(i), diagonal)
		}
		sum.endRow()
	}
	return sum
}
