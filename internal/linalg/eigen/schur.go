package eigen

import (
	"math"

	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// schur is the real Schur form Q·T·Qᵀ of an n×n matrix.
type schur struct {
	n    int
	t, q *mat.Dense
}

func newSchur(h mat.Matrix) (s schur, ok bool) {
	var impl gonum.Implementation
	n, _ := h.Dims()
	s = schur{n, mat.DenseCopyOf(h), mat.NewDense(n, n, nil)}
	t, q := s.t.RawMatrix().Data, s.q.RawMatrix().Data
	if !vec.Finite(vec.MaxAbs(t)) {
		return s, false
	}
	tau, scratch := make([]float64, n-1), make([]float64, 64*n)
	impl.Dgehd2(n, 0, n-1, t, n, tau, scratch)
	copy(q, t)
	impl.Dorghr(n, 0, n-1, q, n, tau, scratch, len(scratch))
	for i := 2; i < n; i++ {
		clear(t[i*n : i*n+i-1])
	}
	return s, impl.Dlahqr(true, true, n, 0, n-1, t, n, make([]float64, n), make([]float64, n), 0, n-1, q, n) == 0
}

// block returns the modulus and the order of T's diagonal block at row i.
func (s schur) block(i int) (modulus float64, order int) {
	if i+1 == s.n || s.t.At(i+1, i) == 0 {
		return math.Abs(s.t.At(i, i)), 1
	}
	return math.Hypot(s.t.At(i, i), math.Sqrt(math.Abs(s.t.At(i, i+1)*s.t.At(i+1, i)))), 2
}

// sort moves the blocks of largest modulus to the first rows, and returns how
// many those are: count, or one more to keep a block whole.
func (s schur) sort(count int) (rows int) {
	scratch := make([]float64, s.n)
	for rows < count {
		best, largest := rows, -1.0
		for i := rows; i < s.n; {
			modulus, order := s.block(i)
			if modulus > largest {
				best, largest = i, modulus
			}
			i += order
		}
		// A swap fails only between blocks too close to tell apart.
		gonum.Implementation{}.Dtrexc(lapack.UpdateSchur, s.n, s.t.RawMatrix().Data, s.n, s.q.RawMatrix().Data, s.n, best, rows, scratch)
		_, order := s.block(rows)
		rows += order
	}
	return rows
}
