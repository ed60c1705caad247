package cholesky

import "github.com/hdc/hdc/internal/linalg/dense"

// SolveBlock is Solve for each column of the n×k matrix x.
func (f *Factor) SolveBlock(x dense.Matrix) {
	p, n := f.pattern, len(f.pattern.order)
	if x.Cols == 0 {
		return
	}
	reserve(&f.permuted, (n+p.mostBeyond)*x.Cols)
	y, room := block(f.permuted, n, x.Cols), f.permuted[n*x.Cols:]
	for k, i := range p.order {
		copy(dense.Row(y, k), dense.Row(x, int(i)))
	}
	for k := range p.supernodes {
		f.forwardBlock(&p.supernodes[k], y, room)
	}
	for k := len(p.supernodes) - 1; k >= 0; k-- {
		f.backwardBlock(&p.supernodes[k], y, room)
	}
	for k, i := range p.order {
		copy(dense.Row(x, int(i)), dense.Row(y, k))
	}
}

func (f *Factor) forwardBlock(s *supernode, y dense.Matrix, room []float64) {
	if s.rows == 1 {
		own, row := dense.Row(y, s.first), f.row(s)
		dense.Substitute(own, f.reciprocal[s.first], nil, nil, 0)
		for at, j := range s.beyond {
			dense.Substitute(dense.Row(y, int(j)), 1, row[at:at+1], own, 0)
		}
		if f.signs[s.first] < 0 {
			dense.Substitute(own, -1, nil, nil, 0)
		}
		return
	}
	panel, beyond := f.panel(s), gather(room, y, s.beyond)
	panel.Forward(block(y.Data[s.first*y.Cols:], s.rows, y.Cols), beyond)
	for at, j := range s.beyond {
		copy(dense.Row(y, int(j)), dense.Row(beyond, at))
	}
}

func (f *Factor) backwardBlock(s *supernode, y dense.Matrix, room []float64) {
	beyond := gather(room, y, s.beyond)
	if s.rows == 1 {
		dense.Substitute(dense.Row(y, s.first), f.reciprocal[s.first], f.row(s), beyond.Data, y.Cols)
		return
	}
	panel := f.panel(s)
	panel.Backward(block(y.Data[s.first*y.Cols:], s.rows, y.Cols), beyond)
}

// gather copies some rows of y into room.
func gather(room []float64, y dense.Matrix, rows []int32) dense.Matrix {
	gathered := block(room, len(rows), y.Cols)
	for at, i := range rows {
		copy(dense.Row(gathered, at), dense.Row(y, int(i)))
	}
	return gathered
}
