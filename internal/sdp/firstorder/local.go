package firstorder

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// localInverse is a sparse approximation FᵀF of the inverse of
//
//	Hₑf = cᵤ(aₑᵀZa_f)² + cₗ(aₑᵀGa_f)² + 2(aₑᵀY₁a_f)(aₑᵀGa_f),  Z = (I − L)⁻¹, G = (L + pins)⁻¹,
//
// the curvature of the two barriers and of the modes' turning. H is dense and very badly
// conditioned, but a link's neighbours screen it from the rest. So F takes each patch's
// rows from the inverse Cholesky factor of H on that patch alone. This is Vecchia's
// approximation by blocks, also known as the factorised sparse approximate inverse.
type localInverse struct {
	*cover
	rows []dense.Matrix // of F, for each patch: own × all its links

	pattern      *cholesky.Pattern // of the cover's pairs
	factor       *cholesky.Factor
	linkPlaces   []int32 // of the links among the pairs
	upper, lower sparseMatrix
	work         float64 // of a refresh

	hessian, gathered, reduced []float64
	kernels, difference        []kernelEntry
}

// sparseMatrix is symmetric, with a value for each of the cover's pairs.
type sparseMatrix struct{ diagonal, values []float64 }

// kernelEntry holds one entry of each of Z, G and Y₁.
type kernelEntry struct{ upper, lower, pull float64 }

func newLocalInverse(c *cover, pattern *cholesky.Pattern, o *objective, threads int) *localInverse {
	l := &localInverse{cover: c, pattern: pattern, factor: pattern.NewFactor(threads), work: 6 * pattern.Flops()}
	l.upper = sparseMatrix{make([]float64, o.Nodes), make([]float64, len(c.pairs))}
	l.lower = sparseMatrix{make([]float64, o.Nodes), make([]float64, len(c.pairs))}
	l.linkPlaces = make([]int32, len(o.Links))
	for _, piece := range c.patches {
		size := len(piece.links)
		l.rows = append(l.rows, dense.New(piece.own, size))
		l.work += float64(size*size) * float64(size/3+piece.own+entryWork)
		for k, e := range piece.links {
			a, b := slices.Max(piece.ends[k][:]), slices.Min(piece.ends[k][:])
			l.linkPlaces[e] = piece.places[a*(a-1)/2+b]
		}
	}
	return l
}

// refresh computes F for the objective, which stands at these weights.
func (l *localInverse) refresh(ctx context.Context, o *objective, weights []float64) error {
	if err := l.invert(ctx, l.upper, o.upper, weights, 0); err != nil {
		return err
	}
	if err := l.invert(ctx, l.lower, o.lower, weights, o.shift); err != nil {
		return err
	}
	low := o.low()
	for k, piece := range l.patches {
		l.gather(piece, low)
		var hessian dense.Matrix
		err := errOutside
		for ridge := patchRidge; ridge < 1 && errors.Is(err, errOutside); ridge *= ridgeGrowth {
			hessian = l.patchHessian(o, piece, weights, ridge)
			err = dense.Cholesky(ctx, 1, hessian)
		}
		if err != nil {
			return err
		}
		rows := l.rows[k]
		clear(rows.Data)
		for r := range rows.Rows {
			dense.Row(rows, r)[rows.Cols-rows.Rows+r] = 1
		}
		dense.Trsm(1, blas.Right, blas.NoTrans, hessian, rows)
	}
	o.work += l.work
	return nil
}

// invert sets inverse to that of the barrier's matrix, on the cover's pairs.
func (l *localInverse) invert(ctx context.Context, inverse sparseMatrix, b *logDet, weights []float64, shift float64) error {
	b.assemble(weights, shift)
	clear(inverse.values)
	for e, place := range l.linkPlaces {
		inverse.values[place] = b.values[e]
	}
	if err := b.update(ctx, l.factor, inverse.values); err != nil {
		return err
	}
	return l.factor.Inverse(ctx, inverse.diagonal, inverse.values)
}

// gather sets kernels to Z, G and Y₁ = low·lowᵀ on the patch's nodes.
func (l *localInverse) gather(piece patch, low dense.Matrix) {
	n := len(piece.nodes)
	l.kernels = vec.Resize(l.kernels, n*n)
	places := piece.places
	for a, i := range piece.nodes {
		row := dense.Row(low, i)
		l.kernels[a*n+a] = kernelEntry{l.upper.diagonal[i], l.lower.diagonal[i], vec.Dot(row, row)}
		for b, place := range places[:a] {
			entry := kernelEntry{l.upper.values[place], l.lower.values[place], vec.Dot(row, dense.Row(low, piece.nodes[b]))}
			l.kernels[a*n+b], l.kernels[b*n+a] = entry, entry
		}
		places = places[a:]
	}
}

// patchHessian is the lower triangle of H on the patch, with its diagonal raised by a share.
func (l *localInverse) patchHessian(o *objective, piece patch, weights []float64, ridge float64) dense.Matrix {
	n, size := len(piece.nodes), len(piece.links)
	hessian := matrixIn(&l.hessian, size, size)
	l.difference = vec.Resize(l.difference, n)
	difference := l.difference
	upperWeight, lowerWeight := o.upperWeight(), o.lowerWeight()
	for e, ends := range piece.ends {
		from, to := l.kernels[ends[0]*n:][:n], l.kernels[ends[1]*n:][:n]
		for a := range difference {
			difference[a] = kernelEntry{from[a].upper - to[a].upper, from[a].lower - to[a].lower, from[a].pull - to[a].pull}
		}
		row := dense.Row(hessian, e)[:e+1]
		for f, other := range piece.ends[:e+1] {
			x, y := &difference[other[0]], &difference[other[1]]
			upper, lower, pull := x.upper-y.upper, x.lower-y.lower, x.pull-y.pull
			row[f] = upperWeight*upper*upper + (lowerWeight*lower+turning*pull)*lower
		}
		row[e] *= 1 + ridge
		if o.Nonnegative {
			w := weights[piece.links[e]]
			row[e] += o.linkWeight() / (w * w)
		}
	}
	return hessian
}

// addProduct adds FᵀF times each row of g to that row of x.
func (l *localInverse) addProduct(x, g dense.Matrix) {
	for k, piece := range l.patches {
		rows := l.rows[k]
		gathered := matrixIn(&l.gathered, g.Rows, rows.Cols)
		for r := range g.Rows {
			from, to := dense.Row(g, r), dense.Row(gathered, r)
			for a, e := range piece.links {
				to[a] = from[e]
			}
		}
		reduced := matrixIn(&l.reduced, g.Rows, rows.Rows)
		if g.Rows == 1 { // a product of matrices would spend its time on packing
			for r := range rows.Rows {
				reduced.Data[r] = floats.Dot(dense.Row(rows, r), gathered.Data)
			}
			clear(gathered.Data)
			for r, part := range reduced.Data {
				floats.AddScaled(gathered.Data, part, dense.Row(rows, r))
			}
		} else {
			dense.Gemm(1, blas.NoTrans, blas.Trans, 1, gathered, rows, 0, reduced)
			dense.Gemm(1, blas.NoTrans, blas.NoTrans, 1, reduced, rows, 0, gathered)
		}
		for r := range g.Rows {
			from, to := dense.Row(gathered, r), dense.Row(x, r)
			for a, e := range piece.links {
				to[e] += from[a]
			}
		}
	}
}

// matrixIn lays a matrix with unspecified entries in room, which grows as needed.
func matrixIn(room *[]float64, rows, cols int) dense.Matrix {
	*room = vec.Resize(*room, rows*cols)
	return dense.Matrix{Rows: rows, Cols: cols, Stride: cols, Data: *room}
}
