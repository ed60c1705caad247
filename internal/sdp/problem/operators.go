package problem

import (
	"gonum.org/v1/gonum/blas"

	"github.com/hdc/hdc/internal/linalg/dense"
)

// Laplacian overwrites l with L + shift·I.
func (p Problem) Laplacian(l dense.Matrix, weights []float64, shift float64) {
	for i := range p.Nodes {
		row := dense.Row(l, i)
		clear(row)
		row[i] = shift
	}
	for e, link := range p.Links {
		i, j := link[0], link[1]
		first, second := dense.Row(l, i), dense.Row(l, j)
		first[i] += weights[e]
		second[j] += weights[e]
		first[j] -= weights[e]
		second[i] -= weights[e]
	}
}

// Deflate overwrites the symmetric A, of which it needs both triangles, with
// ΠAΠ + c·VVᵀ, where Π = I − VVᵀ. The kernel then has the eigenvalue c.
func (p Problem) Deflate(threads int, a dense.Matrix, c float64) {
	// The result is A − UVᵀ − VUᵀ, with U = AV − ½V(VᵀAV + cI).
	v := p.Kernel
	u, inner := dense.New(v.Rows, v.Cols), dense.New(v.Cols, v.Cols)
	dense.Gemm(threads, blas.NoTrans, blas.NoTrans, 1, a, v, 0, u)
	dense.Gemm(threads, blas.Trans, blas.NoTrans, 1, v, u, 0, inner)
	for k := range v.Cols {
		dense.Row(inner, k)[k] += c
	}
	dense.Gemm(threads, blas.NoTrans, blas.NoTrans, -0.5, v, inner, 1, u)
	dense.Gemm(threads, blas.NoTrans, blas.Trans, -1, u, v, 1, a)
	dense.Gemm(threads, blas.NoTrans, blas.Trans, -1, v, u, 1, a)
	dense.Mirror(a)
}

// Neighbours lists the neighbours of each node.
func (p Problem) Neighbours() [][]int {
	neighbours := make([][]int, p.Nodes)
	for _, link := range p.Links {
		neighbours[link[0]] = append(neighbours[link[0]], link[1])
		neighbours[link[1]] = append(neighbours[link[1]], link[0])
	}
	return neighbours
}
