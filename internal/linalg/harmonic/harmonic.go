// Package harmonic finds the limit of neighbour averaging on a network.
package harmonic

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// multigridPass is the share above which multigrid repays its cost. Below it,
// scaling by the diagonal leaves a condition number of at most 2/(1−pass).
const multigridPass = 0.97

// Solve returns the M×K matrix X for which
//
//	xᵢ = pass · Σⱼ wᵢⱼxⱼ / Σⱼ wᵢⱼ
//
// to rounding error, where j runs over the nodes that sensor i hears and anchor
// k holds the k-th unit vector. Sensors with no path to an anchor get zeros.
//
// weights lists wᵢⱼ sensor by sensor, in step with Hears; nil means all ones.
// They must be positive. pass is in (0, 1].
func Solve(ctx context.Context, network *model.Network, weights []float64, pass float64) (*mat.Dense, error) {
	switch {
	case !(pass > 0 && pass <= 1):
		return nil, fmt.Errorf("%w: the share passed on must be above 0 and at most 1, not %g", model.ErrInvalid, pass)
	case network.Sensors() == 0 || network.Anchors() == 0:
		return nil, fmt.Errorf("%w: it needs at least one anchor and one sensor", model.ErrInvalid)
	case weights != nil && len(weights) != network.Links():
		return nil, fmt.Errorf("%w: there are %d weights for %d links", model.ErrInvalid, len(weights), network.Links())
	}
	a, b, err := assemble(network, weights, pass)
	if err != nil {
		return nil, err
	}
	k := network.Anchors()
	var x []float64
	symmetric := a.symmetric()
	if symmetric {
		x, err = conjugateGradients(ctx, a, b, k, preconditioner(a, k))
	}
	if !symmetric || errors.Is(err, errStalled) {
		x, err = solveGeneral(ctx, a, b, k, Reached(network))
	}
	if err != nil {
		return nil, err
	}
	for i, v := range x {
		x[i] = max(pass*v, 0) // only rounding can make it negative
	}
	return mat.NewDense(network.Sensors(), k, x), nil
}

// entry is one nonzero of the right-hand side, at a flat position.
type entry struct {
	at    int
	value float64
}

// assemble states the equations for y = x/pass, times each sensor's degree d:
// dᵢyᵢ − pass·Σⱼ wᵢⱼyⱼ = its weights on anchors, with j over sensors.
func assemble(network *model.Network, weights []float64, pass float64) (*laplacian, []entry, error) {
	m, k := network.Sensors(), network.Anchors()
	a := &laplacian{
		start: make([]int, 1, m+1), column: make([]int32, 0, network.Links()),
		leak: make([]float64, m), pass: pass,
	}
	if weights != nil {
		a.weight = make([]float64, 0, len(weights))
	}
	var b []entry
	unit := vec.UnitScale(vec.MaxAbs(weights)) // keeps the degrees in range
	for i := range m {
		for _, node := range network.Hears(i) {
			w := 1.0
			if a.weight != nil {
				w, weights = weights[0], weights[1:]
			}
			if !(w > 0 && vec.Finite(w)) {
				return nil, nil, fmt.Errorf("%w: the link from %q to %q has weight %g, which is not positive and finite",
					model.ErrInvalid, network.Name(int(node)), network.SensorName(i), w)
			}
			if a.weight != nil {
				w *= unit
			}
			if int(node) < k {
				a.leak[i] += w
				b = append(b, entry{i*k + int(node), w})
				continue
			}
			a.leak[i] += (1 - pass) * w
			a.column = append(a.column, node-int32(k))
			if a.weight != nil {
				a.weight = append(a.weight, w)
			}
		}
		a.start = append(a.start, len(a.column))
	}
	a.setDiagonal()
	return a, b, nil
}

func preconditioner(a *laplacian, k int) func(z, r []float64) {
	if a.pass > multigridPass {
		return newMultigrid(a, k).cycle
	}
	return func(z, r []float64) { a.scale(z, r, k, 1) }
}
