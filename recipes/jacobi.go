package recipes

import (
	"fmt"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/absent"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Jacobi returns the weights P = I − ωD⁻¹A and B = ωD⁻¹, with D = diag A, and the
// anchor states with which the sensors' limit solves AX = b. The relaxation ω
// lies between 0 and 2; 1 is the plain method. The sensors are named 1 to n after
// the unknowns, and the anchors b1 to bn hold the rows of b.
//
// The network converges only if ρ(P) < 1, which Jacobi does not check.
func Jacobi(a, b mat.Matrix, relaxation float64) (*model.Weights, *mat.Dense, error) {
	if !(relaxation > 0 && relaxation < 2) {
		return nil, nil, fmt.Errorf("%w: the relaxation must lie between 0 and 2, not %g", model.ErrInvalid, relaxation)
	}
	system, diagonal, err := systemMatrix(a)
	if err != nil {
		return nil, nil, err
	}
	n := len(diagonal)
	states, err := jacobiStates(b, n)
	if err != nil {
		return nil, nil, err
	}
	links := make([]model.Link, 0, len(system)+n)
	for i := range n {
		links = append(links, model.Link{Source: int32(i), Target: int32(n + i)})
	}
	for _, e := range system {
		links = append(links, model.Link{Source: int32(n + e.col), Target: int32(n + e.row)})
	}
	network, err := model.NewNetwork(jacobiNames(n), n, links, true)
	if err != nil {
		return nil, nil, err
	}
	weights := model.NewWeights(network)
	for i, d := range diagonal {
		if err := weights.SetWeight(network.Name(i), network.SensorName(i), relaxation/d); err != nil {
			return nil, nil, err
		}
	}
	for _, e := range system {
		weight := -relaxation * (e.value / diagonal[e.row])
		if e.row == e.col {
			weight = 1 - relaxation
		}
		if err := weights.SetWeight(network.SensorName(e.col), network.SensorName(e.row), weight); err != nil {
			return nil, nil, err
		}
	}
	return weights, states, nil
}

func jacobiNames(n int) *model.Names {
	names := new(model.Names)
	for _, prefix := range []string{"b", ""} {
		for i := range n {
			names.Add(prefix + strconv.Itoa(i+1))
		}
	}
	return names
}

func jacobiStates(b mat.Matrix, n int) (*mat.Dense, error) {
	if absent.Matrix(b) {
		return nil, fmt.Errorf("%w: there is no right-hand side", model.ErrInvalid)
	}
	rows, cols := b.Dims()
	switch {
	case rows != n || cols < 1:
		return nil, fmt.Errorf("%w: the right-hand side is %d×%d, but needs a row for each of the %d unknowns", model.ErrInvalid, rows, cols, n)
	case cols > maxStoredEntries/n:
		return nil, fmt.Errorf("%w: the right-hand side is %d×%d, which is more than %d entries", model.ErrInvalid, rows, cols, maxStoredEntries)
	}
	if err := requireMemory("the right-hand side", numberBytes*float64(rows)*float64(cols)); err != nil {
		return nil, err
	}
	states := mat.NewDense(rows, cols, nil)
	for _, e := range matrixEntries(b) {
		if !vec.Finite(e.value) {
			return nil, fmt.Errorf("%w: row %d of the right-hand side holds %g", model.ErrInvalid, e.row+1, e.value)
		}
		states.Set(e.row, e.col, e.value)
	}
	return states, nil
}
