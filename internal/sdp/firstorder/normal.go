package firstorder

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/blas"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// normal is a factor of K = C·FᵀF·Cᵀ + diag(compliance), for an F with rows on the
// patches of a cover.
type normal struct {
	*nodeRows
	cover  *cover
	factor *cholesky.Factor
	work   float64 // of a factorisation

	sparseMatrix             // as analyse lays it out
	product, block []float64 // room
}

func newNormal(ctx context.Context, rows *nodeRows, c *cover, threads int) (*normal, error) {
	width := rows.width
	pattern, err := analyse(ctx, rows.nodes, width, c.pairs)
	if err != nil {
		return nil, err
	}
	if err := memory.Check("the sparse factorisation of the nodes' constraints", pattern.Bytes()); err != nil {
		return nil, err
	}
	k := &normal{nodeRows: rows, cover: c, factor: pattern.NewFactor(threads), work: pattern.Flops()}
	k.diagonal = make([]float64, rows.nodes*width)
	k.values = make([]float64, len(c.pairs)*width*width+rows.nodes*width*(width-1)/2)
	return k, nil
}

// newProjector factorises CCᵀ: each link is a patch, and F = I.
func newProjector(ctx context.Context, p problem.Problem, rows *nodeRows, threads int) (*normal, error) {
	k, err := newNormal(ctx, rows, newCover(p, 1, 0), threads)
	if err != nil {
		return nil, err
	}
	one := dense.New(1, 1)
	one.Data[0] = 1
	return k, k.factorise(ctx, slices.Repeat([]dense.Matrix{one}, len(p.Links)), nil)
}

// factorise takes F's rows for each patch. The rows of equilibrium are dependent, since
// rigid motions do no work, so the diagonal is raised as little as lets it through.
func (k *normal) factorise(ctx context.Context, rows []dense.Matrix, compliance []float64) error {
	clear(k.diagonal)
	clear(k.values)
	for i, piece := range k.cover.patches {
		k.addPatch(piece, rows[i])
	}
	vec.AddScaled(k.diagonal[:len(compliance)], 1, compliance)
	err := errOutside
	for ridge := rowRidge; ridge < 1 && errors.Is(err, errOutside); ridge *= ridgeGrowth {
		for block := range slices.Chunk(k.diagonal, k.width) {
			raise := ridge * vec.Norm1(block)
			if raise == 0 { // all the node's neighbours stand where it does
				raise = 1
			}
			for a := range block {
				block[a] += raise
			}
		}
		err = k.factor.Update(ctx, k.diagonal, k.values)
	}
	return err
}

func (k *normal) addPatch(piece patch, rows dense.Matrix) {
	width := k.width
	size := len(piece.nodes) * width
	product := matrixIn(&k.product, rows.Rows, size) // F·Cᵀ
	clear(product.Data)
	for r := range rows.Rows {
		to := dense.Row(product, r)
		for a, entry := range dense.Row(rows, r) {
			k.addColumn(to, entry, piece.links[a], piece.ends[a])
		}
	}
	block := matrixIn(&k.block, size, size)
	dense.Syrk(1, blas.Trans, 1, product, 0, block)

	triangles := k.values[len(k.cover.pairs)*width*width:]
	for a, i := range piece.nodes {
		for c := range width {
			row := dense.Row(block, a*width+c)
			for b, place := range piece.places[a*(a-1)/2:][:a] {
				for d := range width {
					k.values[(int(place)*width+c)*width+d] += row[b*width+d]
				}
			}
			for d := range c {
				triangles[i*width*(width-1)/2+c*(c-1)/2+d] += row[a*width+d]
			}
			k.diagonal[i*width+c] += row[a*width+c]
		}
	}
}

// multipliers returns K⁻¹Cx.
func (k *normal) multipliers(x []float64) []float64 {
	y := k.times(x)
	k.factor.Solve(y)
	return y
}

// project moves x onto Cx = 0 by subtracting Cᵀy, and returns y. F must be I.
func (k *normal) project(x []float64) []float64 {
	y := k.multipliers(x)
	k.subtractTransposed(x, y)
	return y
}
