package harmonic

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

const (
	// maxRestarts bounds the fresh starts from the true residual, from which
	// the updated one drifts.
	maxRestarts = 8
	// maxSteps is far above the few hundred that a start takes.
	maxSteps = 20000
)

var errStalled = errors.New("neighbour averaging did not converge to rounding error")

// solver runs k independent conjugate gradient iterations in step.
type solver struct {
	a            *laplacian
	k            int
	precondition func(z, r []float64)
	x, r, p      []float64
	scratch      []float64 // holds Ap, then the preconditioned residual
}

// conjugateGradients solves AX = B until the true residual of every row, over
// its diagonal, is within the error of summing that row.
func conjugateGradients(ctx context.Context, a *laplacian, b []entry, k int, precondition func(z, r []float64)) ([]float64, error) {
	vector := func() []float64 { return make([]float64, a.size()*k) }
	s := &solver{a, k, precondition, vector(), vector(), vector(), vector()}
	longest := 0
	for i := range a.size() {
		longest = max(longest, len(a.neighbours(i)))
	}
	for range maxRestarts {
		s.setResidual(b)
		residual, size := s.largestResidual(), vec.MaxAbs(s.x)
		if residual <= float64(extraRoundings+longest)*roundoff*size {
			return s.x, nil
		}
		if err := s.iterate(ctx, roundoff*max(size, residual)); err != nil {
			return nil, err
		}
	}
	return nil, errStalled
}

// setResidual sets r = b − Ax.
func (s *solver) setResidual(b []entry) {
	s.a.eachRow(func(i int) {
		s.a.multiplyRow(s.row(s.r, i), s.x, i)
		floats.Scale(-1, s.row(s.r, i))
	})
	for _, e := range b {
		s.r[e.at] += e.value
	}
}

func (s *solver) row(v []float64, i int) []float64 { return v[i*s.k:][:s.k] }

// largestResidual is max |rᵢ|/dᵢ.
func (s *solver) largestResidual() float64 {
	return s.maxOverRows(s.rowResidual)
}

func (s *solver) rowResidual(i int) float64 { return s.a.step(i, 1) * vec.MaxAbs(s.row(s.r, i)) }

func (s *solver) iterate(ctx context.Context, tolerance float64) error {
	previous := make([]float64, s.k)
	for range maxSteps {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.precondition(s.scratch, s.r)
		rz := s.sumOverRows(func(sum []float64, i int) { addProducts(sum, s.row(s.r, i), s.row(s.scratch, i)) })
		s.updateDirection(ratios(rz, previous))
		curvature := s.sumOverRows(func(sum []float64, i int) {
			s.a.multiplyRow(s.row(s.scratch, i), s.p, i)
			addProducts(sum, s.row(s.p, i), s.row(s.scratch, i))
		})
		if residual := s.advance(ratios(rz, curvature)); !(residual > tolerance) {
			return nil
		}
		previous = rz
	}
	return errStalled
}

// updateDirection sets p = z + βp.
func (s *solver) updateDirection(beta []float64) {
	s.a.eachRow(func(i int) {
		p, z := s.row(s.p, i), s.row(s.scratch, i)
		for c, b := range beta {
			p[c] = z[c] + b*p[c]
		}
	})
}

// advance moves x by αp and r by −αAp, and returns the largest residual.
func (s *solver) advance(alpha []float64) float64 {
	return s.maxOverRows(func(i int) float64 {
		x, r, p, product := s.row(s.x, i), s.row(s.r, i), s.row(s.p, i), s.row(s.scratch, i)
		for c, a := range alpha {
			x[c] += a * p[c]
			r[c] -= a * product[c]
		}
		return s.rowResidual(i)
	})
}

func (s *solver) maxOverRows(value func(i int) float64) float64 {
	parts := make([]float64, parallel.Chunks(s.a.size(), chunkRows))
	parallel.For(0, s.a.size(), chunkRows, func(_, lo, hi int) {
		largest := 0.0
		for i := lo; i < hi; i++ {
			largest = max(largest, value(i))
		}
		parts[lo/chunkRows] = largest
	})
	return vec.MaxAbs(parts)
}

// sumOverRows adds up k sums in an order that no thread count changes.
func (s *solver) sumOverRows(add func(sum []float64, i int)) []float64 {
	parts := make([][]float64, parallel.Chunks(s.a.size(), chunkRows))
	parallel.For(0, s.a.size(), chunkRows, func(_, lo, hi int) {
		sum := make([]float64, s.k)
		for i := lo; i < hi; i++ {
			add(sum, i)
		}
		parts[lo/chunkRows] = sum
	})
	for _, part := range parts[1:] {
		floats.Add(parts[0], part)
	}
	return parts[0]
}

func addProducts(sum, u, v []float64) {
	for c := range sum {
		sum[c] += u[c] * v[c]
	}
}

// ratios divides column by column, and gives 0 for a column that is already solved.
func ratios(top, bottom []float64) []float64 {
	out := make([]float64, len(top))
	for c := range out {
		if bottom[c] > 0 {
			out[c] = top[c] / bottom[c]
		}
	}
	return out
}
