package interior

import (
	"context"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// slack is the matrix S = sign·L + (offset + slope·λ)·I, off the kernel.
type slack struct{ sign, slope, offset float64 }

// cone is one of the two semidefinite constraints. Its matrices keep a row for each
// node, where L is sparse, and vanish on the kernel. So that they can be factorised,
// s and xFactor have a positive eigenvalue there instead.
type cone struct {
	problem.Problem
	slack
	threads        int
	x, dx, xFactor dense.Matrix
	s, ds, sFactor dense.Matrix
	inverse        dense.Matrix // S⁻¹
	product        dense.Matrix // X·dS + W, and zero once dX has taken it in

	xRoot, inverseRoot dense.Matrix // Pᵀ and Qᵀ, once the solver uses formGram
}

func newCone(p problem.Problem, threads int, slack slack, multiplier float64) *cone {
	c := &cone{Problem: p, slack: slack, threads: threads}
	for _, matrix := range []*dense.Matrix{&c.x, &c.dx, &c.xFactor, &c.s, &c.ds, &c.sFactor, &c.inverse, &c.product} {
		*matrix = dense.New(p.Nodes, p.Nodes)
	}
	for i := range p.Nodes {
		dense.Row(c.x, i)[i] = multiplier
	}
	c.Deflate(threads, c.x, 0)
	return c
}

// evaluate sets a to F(y) + offset·I, with the given eigenvalue on the kernel.
func (c *cone) evaluate(a dense.Matrix, y []float64, offset, onKernel float64) {
	weights := floats.ScaleTo(make([]float64, len(c.Links)), c.sign, y[1:])
	c.Laplacian(a, weights, offset+c.slope*y[0])
	c.Deflate(c.threads, a, onKernel)
}

func (c *cone) setSlack(ctx context.Context, y []float64) error {
	c.evaluate(c.s, y, c.offset, 1)
	copy(c.sFactor.Data, c.s.Data)
	return dense.Cholesky(ctx, c.threads, c.sFactor)
}

func (c *cone) invertSlack(ctx context.Context) error {
	copy(c.inverse.Data, c.sFactor.Data)
	err := dense.Invert(ctx, c.threads, c.inverse)
	c.Deflate(c.threads, c.inverse, 0)
	return err
}

// factorMultiplier factorises X + step·dX, with its mean eigenvalue on the kernel.
func (c *cone) factorMultiplier(ctx context.Context, step float64) error {
	floats.AddScaledTo(c.xFactor.Data, c.x.Data, step, c.dx.Data)
	c.Deflate(c.threads, c.xFactor, trace(c.xFactor)/float64(c.Nodes))
	return dense.Cholesky(ctx, c.threads, c.xFactor)
}

func (c *cone) moveMultiplier(step float64) {
	floats.AddScaled(c.x.Data, step, c.dx.Data)
	c.Deflate(c.threads, c.x, 0)
}

func (c *cone) gapAfter(xStep, yStep float64) float64 {
	sum := 0.0
	for i, x := range c.x.Data {
		sum += (x + xStep*c.dx.Data[i]) * (c.s.Data[i] + yStep*c.ds.Data[i])
	}
	return sum
}

// addToDirection takes sym((X·F(change) + product)·S⁻¹) from dX, and sets dS = F(dy).
func (c *cone) addToDirection(change, dy []float64) {
	hasRoots := c.xRoot.Data != nil
	if !hasRoots {
		c.addTimesSlack(c.product, c.x, change)
	}
	dense.Gemm(c.threads, blas.NoTrans, blas.NoTrans, -1, c.product, c.inverse, 1, c.dx)
	clear(c.product.Data)
	if hasRoots {
		c.subtractThroughRoots(change)
	}
	for i := range c.Nodes {
		row := dense.Row(c.dx, i)
		for j := range i {
			row[j] = (row[j] + c.dx.Data[j*c.Nodes+i]) / 2
		}
	}
	dense.Mirror(c.dx)
	c.Deflate(c.threads, c.dx, 0)
	c.evaluate(c.ds, dy, 0, 0)
}

// addTimesSlack adds A·F(y) to sum, for an A that vanishes on the kernel.
func (c *cone) addTimesSlack(sum, a dense.Matrix, y []float64) {
	weights := floats.ScaleTo(make([]float64, len(c.Links)), c.sign, y[1:])
	parallel.For(c.threads, c.Nodes, rowChunk, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			out, in := dense.Row(sum, i), dense.Row(a, i)
			floats.AddScaled(out, c.slope*y[0], in)
			for e, link := range c.Links {
				flow := weights[e] * (in[link[0]] - in[link[1]])
				out[link[0]] += flow
				out[link[1]] -= flow
			}
		}
	})
}

// addAdjoint adds scale·F*(A) to sum: slope·tr A for λ, and sign·aₑᵀAaₑ for link e.
func (c *cone) addAdjoint(sum []float64, scale float64, a dense.Matrix) {
	sum[0] += scale * c.slope * trace(a)
	for e, link := range c.Links {
		i, j := link[0], link[1]
		first, second := dense.Row(a, i), dense.Row(a, j)
		sum[1+e] += scale * c.sign * ((first[i] - first[j]) - (second[i] - second[j]))
	}
}

// addAdjointOfProduct adds scale·F*(A·S⁻¹) to sum, without forming the product.
func (c *cone) addAdjointOfProduct(sum []float64, scale float64, a dense.Matrix) {
	sum[0] += scale * c.slope * floats.Dot(a.Data, c.inverse.Data)
	parallel.For(c.threads, len(c.Links), rowChunk, func(_, lo, hi int) {
		left, right := make([]float64, c.Nodes), make([]float64, c.Nodes)
		for e := lo; e < hi; e++ {
			timesLink(left, a, c.Links[e])
			timesLink(right, c.inverse, c.Links[e])
			sum[1+e] += scale * c.sign * floats.Dot(left, right)
		}
	})
}

// timesLink sets out to Aᵀaₑ.
func timesLink(out []float64, a dense.Matrix, link [2]int) {
	floats.AddScaledTo(out, dense.Row(a, link[0]), -1, dense.Row(a, link[1]))
}
