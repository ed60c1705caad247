// Package inertia checks weights and lower bounds on graphs too large for dense
// matrices. It proves what it states by sparse factorisation, up to rounding, and
// shares no code with the method that found them.
package inertia

import (
	"context"

	"github.com/hdc/hdc/internal/linalg/cholesky"
	"github.com/hdc/hdc/internal/sdp/problem"
)

// checker holds room for matrices on a problem's graph.
type checker struct {
	problem          problem.Problem
	factor           *cholesky.Factor
	diagonal, values []float64
}

// newChecker fails only if ctx ends or the factor is too large.
func newChecker(ctx context.Context, p problem.Problem, threads int) (*checker, error) {
	entries := make([]cholesky.Entry, len(p.Links))
	for e, link := range p.Links {
		entries[e] = cholesky.Entry{Row: int32(link[0]), Col: int32(link[1])}
	}
	pattern, err := cholesky.Analyse(ctx, p.Nodes, entries)
	if err != nil {
		return nil, err
	}
	return &checker{
		problem:  p,
		factor:   pattern.NewFactor(threads),
		diagonal: make([]float64, p.Nodes),
		values:   make([]float64, len(p.Links)),
	}, nil
}

// assemble sets the matrix to shift·I + sign·L.
func (c *checker) assemble(shift, sign float64, weights []float64) {
	for i := range c.diagonal {
		c.diagonal[i] = shift
	}
	for e, link := range c.problem.Links {
		c.values[e] = -sign * weights[e]
		c.diagonal[link[0]] += sign * weights[e]
		c.diagonal[link[1]] += sign * weights[e]
	}
}
