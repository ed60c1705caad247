package cholesky

import "github.com/hdc/hdc/internal/linalg/dense"

// Solve overwrites the right-hand side x with the solution.
func (f *Factor) Solve(x []float64) {
	p := f.pattern
	reserve(&f.permuted, len(p.order)+p.widest)
	y, room := f.permuted[:len(p.order)], f.permuted[len(p.order):]
	for k, i := range p.order {
		y[k] = x[i]
	}
	for k := range p.supernodes {
		s := &p.supernodes[k]
		if s.rows > 1 {
			f.forwardPanel(s, y, room[:s.cols()])
			continue
		}
		row, v := f.row(s), y[s.first]*f.reciprocal[s.first]
		for at, j := range s.beyond {
			y[j] -= row[at] * v
		}
		y[s.first] = f.signs[s.first] * v
	}
	for k := len(p.supernodes) - 1; k >= 0; k-- {
		s := &p.supernodes[k]
		if s.rows > 1 {
			f.backwardPanel(s, y, room[:s.cols()])
			continue
		}
		row, sum := f.row(s), y[s.first]
		for at, j := range s.beyond {
			sum -= row[at] * y[j]
		}
		y[s.first] = sum * f.reciprocal[s.first]
	}
	for k, i := range p.order {
		x[i] = y[k]
	}
}

// forwardPanel is a step of solving UᵀSy = b. The local vector has the panel's columns.
func (f *Factor) forwardPanel(s *supernode, y, local []float64) {
	const band = 8 // rows that are subtracted in one pass
	u, cols, own := f.u[s.offset:], len(local), y[s.first:][:s.rows]
	copy(local, own)
	clear(local[s.rows:])
	for lo := 0; lo < s.rows; lo += band {
		hi := min(lo+band, s.rows)
		for i := lo; i < hi; i++ {
			v := local[i] * f.reciprocal[s.first+i]
			for j := i + 1; j < hi; j++ {
				local[j] -= u[i*cols+j] * v
			}
			local[i], own[i] = v, f.signs[s.first+i]*v
		}
		dense.Substitute(local[hi:], 1, local[lo:hi], u[lo*cols+hi:], cols)
	}
	for at, j := range s.beyond {
		y[j] += local[s.rows+at]
	}
}

// backwardPanel is a step of solving Ux = y.
func (f *Factor) backwardPanel(s *supernode, y, local []float64) {
	const band = 8 // rows whose long products need not wait for each other
	u, cols, own := f.u[s.offset:], len(local), y[s.first:][:s.rows]
	for at, j := range s.beyond {
		local[s.rows+at] = y[j]
	}
	for hi := s.rows; hi > 0; hi -= band {
		lo := max(hi-band, 0)
		for i := lo; i < hi; i++ {
			local[i] = own[i] - dense.Dot(local[hi:], u[i*cols+hi:])
		}
		for i := hi - 1; i >= lo; i-- {
			v := local[i] * f.reciprocal[s.first+i]
			for k := lo; k < i; k++ {
				local[k] -= u[k*cols+i] * v
			}
			local[i], own[i] = v, v
		}
	}
}
