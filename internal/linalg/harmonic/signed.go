package harmonic

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// ErrSingular means that weights of both signs leave the interior's values open.
var ErrSingular = errors.New("the negative link weights cancel the positive ones: the system is singular, or too nearly so to solve")

// signedSystem is Σⱼ wᵢⱼ(xᵢ − xⱼ) = 0 as x = Ax + b, each row times a scale of its own.
type signedSystem struct {
	matrix   sparse.Matrix
	boundary []entry
	sizes    []float64 // by row: Σⱼ|wᵢⱼ| times its scale, or 0 if the row is not reached
}

// SolveSigned is [Solve] with pass 1, for finite weights of either sign.
func SolveSigned(ctx context.Context, g Graph) (*mat.Dense, error) {
	s := newSignedSystem(g)
	if err := s.checkRegular(ctx); err != nil {
		return nil, err
	}
	x, err := solveColumns(ctx, &s.matrix, s.boundary, g.Boundary)
	if err != nil {
		return nil, asSingular(err)
	}
	return mat.NewDense(g.Interior, g.Boundary, x), nil
}

// CheckRegular returns ErrSingular if SolveSigned would find no unique solution.
func CheckRegular(ctx context.Context, g Graph) error { return newSignedSystem(g).checkRegular(ctx) }

func newSignedSystem(g Graph) *signedSystem {
	s := &signedSystem{matrix: sparse.Matrix{Start: []int{0}}, sizes: make([]float64, g.Interior)}
	a, k, reached, weights := &s.matrix, int32(g.Boundary), Reached(g), g.Weights
	var row []float64
	for i := range g.Interior {
		nodes := g.Neighbours(i)
		row, weights = append(row[:0], weights[:len(nodes)]...), weights[len(nodes):]
		if reached[i] {
			scaleRow(row)
			for at, node := range nodes {
				if node < k {
					s.boundary = append(s.boundary, entry{i*g.Boundary + int(node), row[at]})
				} else if reached[node-k] {
					a.Col, a.Val = append(a.Col, node-k), append(a.Val, row[at])
				}
			}
			a.Col, a.Val = append(a.Col, int32(i)), append(a.Val, 1-floats.Sum(row))
			s.sizes[i] = vec.Norm1(row)
		}
		a.Start = append(a.Start, len(a.Col))
	}
	return s
}

// scaleRow gives the row of A a negative entry, since package sparse refuses a nonnegative
// matrix whose powers diverge. That is −1 on the diagonal, or else the last weight.
func scaleRow(row []float64) {
	floats.Scale(vec.UnitScale(vec.MaxAbs(row)), row) // keeps the sums in range
	degree, size := floats.Sum(row), vec.Norm1(row)
	if math.Abs(degree) > leastDegree*size {
		floats.Scale(2/degree, row)
	} else {
		floats.Scale(-math.Copysign(1/size, row[len(row)-1]), row)
	}
}

// checkRegular solves for a random right-hand side, which singular equations cannot meet.
func (s *signedSystem) checkRegular(ctx context.Context) error {
	random := rand.New(rand.NewPCG(1, 2))
	probe := sparse.System{B: make([]float64, len(s.sizes)), X: make([]float64, len(s.sizes))}
	for i, size := range s.sizes {
		probe.B[i] = size * (0.5 + random.Float64())
	}
	if err := sparse.Solve(ctx, &s.matrix, probe); err != nil {
		return asSingular(err)
	}
	if !(vec.MaxAbs(probe.X) <= largestGain) {
		return ErrSingular
	}
	return nil
}

func asSingular(err error) error {
	if errors.Is(err, sparse.ErrDiverges) {
		return ErrSingular
	}
	return err
}
