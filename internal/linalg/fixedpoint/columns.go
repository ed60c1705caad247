package fixedpoint

import (
	"cmp"
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// SolveColumns is [Solve] for many right-hand sides, of which it holds so many at a time.
// load fills the systems of the columns from first on, whose B and X are zero before.
// use gets the solutions, in order.
func SolveColumns(ctx context.Context, a *sparse.Matrix, columns, atOnce int, load func(first int, block []System), use func(c int, x []float64)) error {
	block := make([]System, min(columns, atOnce))
	for first := 0; first < columns; first += len(block) {
		block = block[:min(len(block), columns-first)]
		for c, s := range block {
			if s.B == nil {
				block[c] = System{B: make([]float64, a.Size()), X: make([]float64, a.Size())}
			}
			clear(s.B)
			clear(s.X)
		}
		load(first, block)
		if err := Solve(ctx, a, block...); err != nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		for c, s := range block {
			use(first+c, s.X)
		}
	}
	return nil
}

// CheckRegular gives ErrSingular unless x = Ax + b has one solution. It solves for a random
// b, which singular equations cannot meet. sizes, if not nil, has the scale of each equation.
func CheckRegular(ctx context.Context, a *sparse.Matrix, sizes []float64) error {
	random := rand.New(rand.NewPCG(1, 2))
	probe := System{B: make([]float64, a.Size()), X: make([]float64, a.Size())}
	for i := range probe.B {
		probe.B[i] = 0.5 + random.Float64()
	}
	if sizes != nil {
		floats.Mul(probe.B, sizes)
	}
	if err := Solve(ctx, a, probe); err != nil {
		return err
	}
	if !(vec.MaxAbs(probe.X) <= largestGain) {
		return ErrSingular
	}
	return nil
}
