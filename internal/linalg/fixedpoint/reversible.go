package fixedpoint

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

const (
	// maxRestarts bounds the fresh starts from the true residual, from which the updated one drifts.
	maxRestarts = 8
	// maxSteps is far above the few hundred that a start takes.
	maxSteps = 20000
	// mostBlocks bounds the blocks of columns that are in memory at once.
	mostBlocks = 8
)

// SolveReversible solves X = AX + B for a walk A ≥ 0 with no diagonal, under which the
// visits π balance: πᵢaᵢⱼ = πⱼaⱼᵢ. There conjugate gradients apply, which take less time
// and memory than [Solve]. It reorders the entries within a's rows, and gives use each
// block of columns, row by row and from any goroutine. ErrSingular means that they stalled.
func SolveReversible(ctx context.Context, a *sparse.Matrix, visits []float64, b *sparse.Matrix, columns int, use func(first, width int, x []float64)) error {
	var levels *multigrid
	if a.Size() > leastMultigrid && floats.Sum(a.Val) > (1-mostReversibleLeak)*float64(a.Size()) {
		var err error
		if levels, err = newMultigrid(ctx, a, slices.Clone(visits)); ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	solvers := make([]*blockSolver, min(parallel.Workers(0), mostBlocks))
	return parallel.Try(len(solvers), columns, narrow, func(worker, first, _ int) error {
		if solvers[worker] == nil {
			solvers[worker] = newBlockSolver(a, visits, levels)
		}
		s := solvers[worker]
		if err := s.solve(ctx, b, first); err != nil {
			return err
		}
		use(first, narrow, s.x)
		return nil
	})
}

// blockSolver is one goroutine's storage.
type blockSolver struct {
	CG
	a    *sparse.Matrix
	x, r []float64
}

func newBlockSolver(a *sparse.Matrix, visits []float64, levels *multigrid) *blockSolver {
	s := &blockSolver{a: a, x: make([]float64, a.Size()*narrow), r: make([]float64, a.Size()*narrow)}
	s.CG = CG{Width: narrow, Weights: visits, Multiply: s.multiply, Precondition: func(z, r []float64) { copy(z, r) }}
	s.direction, s.scratch = make([]float64, len(s.x)), make([]float64, len(s.x))
	if levels != nil {
		s.Precondition = levels.newCycle(narrow).solve
	}
	return s
}

// multiply sets y = (I−A)x.
func (s *blockSolver) multiply(y, x []float64) {
	rows := whole(s.a)
	for i := range s.a.Size() {
		store(y, i, load(x, i).plus(-1, rows.timesQuad(i, x)))
	}
}

// solve goes on until the true residual of every row is within the error of summing it.
func (s *blockSolver) solve(ctx context.Context, b *sparse.Matrix, first int) error {
	longest := 0
	for i := range s.a.Size() {
		longest = max(longest, s.a.Start[i+1]-s.a.Start[i])
	}
	clear(s.x)
	for range maxRestarts {
		s.setResidual(b, first)
		residual, size := vec.MaxAbs(s.r), vec.MaxAbs(s.x)
		if residual <= float64(extraRoundings+longest)*roundoff*size {
			return nil
		}
		steps := 0
		for range s.Steps(s.x, s.r) {
			if steps++; steps > maxSteps || ctx.Err() != nil {
				return cmp.Or(ctx.Err(), ErrSingular)
			}
			if !(vec.MaxAbs(s.r) > roundoff*max(size, residual)) {
				break
			}
		}
	}
	return ErrSingular
}

// setResidual sets r = b − (I−A)x.
func (s *blockSolver) setResidual(b *sparse.Matrix, first int) {
	s.multiply(s.r, s.x)
	floats.Scale(-1, s.r)
	for i := range b.Size() {
		cols, values := b.Row(i)
		for at, j := range cols {
			if c := int(j) - first; c >= 0 && c < narrow {
				s.r[i*narrow+c] += values[at]
			}
		}
	}
}
