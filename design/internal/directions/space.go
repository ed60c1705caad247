// Package directions finds the directions in which each sensor's weights may move.
//
// A sensor with the weights a on the nodes that it hears, the self-weight s and the
// lag m has the residual Σ aⱼFⱼ + (s + m − 1)Fᵢ, where F holds the values that the limit
// should reproduce. The right singular vectors of [Fⱼ … Fᵢ] are the directions, and a
// singular value says how fast the residual grows along one. Where it is zero the
// limit stays; a relaxation is such a direction. Moving weight from s to m, a momentum,
// is one more.
package directions

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

const (
	// Only a sensor's strongest links move apart from each other: at most maxFreeLinks,
	// and fewer where the directions would take more than maxNumbers numbers.
	maxFreeLinks, minFreeLinks = 64, 8
	maxNumbers                 = 20e6
	// sketchMargin keeps the free links fewer than the columns of a sketch, which would
	// otherwise show null directions that the true values lack.
	sketchMargin = 8

	sensorsPerTask = 256
)

// Options says what the weights must keep.
type Options struct {
	Values    *mat.Dense // F, with a row per node
	Sketched  bool       // whether F is a random sketch of more columns
	KeepsSums bool
	Exact     bool // whether to leave out the directions that move the limit
	// Usable, if set, says which links may get a weight. at is a place among those that the sensor hears.
	Usable  func(sensor, at int) bool
	Threads int
}

// Space is the directions of all sensors. They act on the flat form of the weights.
type Space struct {
	Layout
	// Sensitivities has the singular value of each direction, sensor by sensor.
	Sensitivities []float64

	directions [][]float64 // by sensor, one after another, each as long as the sensor's row
	transposed [][]float64
	counting   []int32 // 0, 1, 2, …
}

// New returns the directions at some weights. It fails only if ctx ends.
func New(ctx context.Context, w *model.Weights, opts Options) (*Space, error) {
	s := &Space{Layout: newLayout(w), directions: make([][]float64, w.Sensors())}
	s.transposed = make([][]float64, w.Sensors())
	for i := range w.Sensors() {
		for len(s.counting) <= s.Start(i+1)-s.Start(i) {
			s.counting = append(s.counting, int32(len(s.counting)))
		}
	}
	flat := s.Flatten(w)
	freeLinks := min(max(maxNumbers/len(flat), minFreeLinks), maxFreeLinks)
	if _, columns := opts.Values.Dims(); opts.Sketched {
		freeLinks = min(freeLinks, columns-sketchMargin)
	}
	sensitivities := make([][]float64, w.Sensors())
	err := parallel.Try(opts.Threads, w.Sensors(), sensorsPerTask, func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			s.directions[i], sensitivities[i] = s.findDirections(i, s.Row(flat, i), freeLinks, &opts)
			s.transpose(i)
		}
		return ctx.Err()
	})
	s.Sensitivities = slices.Concat(sensitivities...)
	return s, err
}

func (s *Space) findDirections(i int, row []float64, freeLinks int, opts *Options) (directions, sensitivities []float64) {
	self := len(s.Network.Hears(i))
	free := strongest(row[:self], freeLinks)
	if opts.Usable != nil {
		free = slices.DeleteFunc(free, func(at int) bool { return !opts.Usable(i, at) })
	}
	free = append(free, self)
	vectors, singular := s.singularVectors(i, free, opts)
	for k, sensitivity := range singular {
		if sensitivity <= nullTol {
			sensitivity = 0
		} else if opts.Exact {
			continue
		}
		direction := make([]float64, len(row))
		for at, place := range free {
			direction[place] = vectors.At(at, k)
		}
		directions, sensitivities = append(directions, direction...), append(sensitivities, sensitivity)
	}
	if own := relaxation(row, self, directions); own != nil {
		directions, sensitivities = append(directions, own...), append(sensitivities, 0)
	}
	if s.Memory {
		momentum := make([]float64, len(row))
		momentum[self], momentum[self+1] = math.Sqrt(0.5), -math.Sqrt(0.5)
		directions, sensitivities = append(directions, momentum...), append(sensitivities, 0)
	}
	return directions, sensitivities
}

// strongest lists the places of up to count weights of the largest magnitudes.
func strongest(weights []float64, count int) []int {
	places := make([]int, len(weights))
	for at := range places {
		places[at] = at
	}
	if len(places) > count {
		slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(math.Abs(weights[b]), math.Abs(weights[a])) })
	}
	return places[:min(count, len(places))]
}

// singularVectors returns orthonormal moves of the free weights, as columns, and the
// size of the residual that each makes.
func (s *Space) singularVectors(i int, free []int, opts *Options) (*mat.Dense, []float64) {
	moves := allowedMoves(len(free), opts.KeepsSums)
	if moves == nil {
		return nil, nil
	}
	_, columns := opts.Values.Dims()
	heard := mat.NewDense(len(free), columns, nil)
	for at, place := range free {
		heard.SetRow(at, opts.Values.RawRowView(s.Node(i, place)))
	}
	var residuals, right, vectors mat.Dense
	residuals.Mul(heard.T(), moves)
	var svd mat.SVD
	if !svd.Factorize(&residuals, mat.SVDFullV) {
		return nil, nil // the sensor keeps its relaxation and momentum
	}
	svd.VTo(&right)
	vectors.Mul(moves, &right)
	_, count := moves.Dims()
	singular := make([]float64, count)
	copy(singular, svd.Values(nil))
	return &vectors, singular
}

// allowedMoves is an orthonormal basis of the moves of n weights: the identity, or
// Helmert's contrasts, which keep the sum. It is nil if there is no move.
func allowedMoves(n int, keepsSum bool) mat.Matrix {
	if !keepsSum {
		return mat.NewDiagDense(n, slices.Repeat([]float64{1}, n))
	}
	if n == 1 {
		return nil
	}
	contrasts := mat.NewDense(n, n-1, nil)
	for k := 1; k < n; k++ {
		unit := 1 / math.Sqrt(float64(k*(k+1)))
		for at := range k {
			contrasts.Set(at, k-1, unit)
		}
		contrasts.Set(k, k-1, -float64(k)*unit)
	}
	return contrasts
}

// relaxation is the part of the direction (a, s + m − 1) that the others lack, or nil.
func relaxation(row []float64, self int, others []float64) []float64 {
	own := make([]float64, len(row))
	copy(own, row[:self])
	own[self] = floats.Sum(row[self:]) - 1
	length := vec.Norm2(own)
	for other := range slices.Chunk(others, len(row)) {
		vec.AddScaled(own, -vec.Dot(own, other), other)
	}
	remainder := vec.Norm2(own)
	if !(remainder > ownShare*length) {
		return nil
	}
	floats.Scale(1/remainder, own)
	return own
}

// Project sets each direction's slope, from the gradient by the flat weights.
func (s *Space) Project(slopes, gradient []float64) {
	clear(slopes)
	for i, byWeight := range s.transposed {
		row := s.Row(gradient, i)
		count := len(byWeight) / len(row)
		vec.AddRows(slopes[:count], byWeight, s.counting[:len(row)], 0, row)
		slopes = slopes[count:]
	}
}

// Move takes a step along each direction.
func (s *Space) Move(flat, steps []float64) {
	for i, directions := range s.directions {
		row := s.Row(flat, i)
		count := len(directions) / len(row)
		vec.AddRows(row, directions, s.counting[:count], 0, steps[:count])
		steps = steps[count:]
	}
}

// transpose keeps sensor i's directions weight by weight too, so that both products add whole rows.
func (s *Space) transpose(i int) {
	length := s.Start(i+1) - s.Start(i)
	count := len(s.directions[i]) / length
	s.transposed[i] = make([]float64, count*length)
	for at, v := range s.directions[i] {
		s.transposed[i][at%length*count+at/length] = v
	}
}

// Size is how many numbers the directions hold, and so the work of Project or Move.
func (s *Space) Size() (numbers int) {
	for _, directions := range s.directions {
		numbers += len(directions)
	}
	return numbers
}

// Shares gives each direction a factor on its steps, so that no sensor moves farther than one with so many directions.
func (s *Space) Shares(directions float64) (shares []float64) {
	for i, own := range s.directions {
		count := len(own) / (s.Start(i+1) - s.Start(i))
		shares = append(shares, slices.Repeat([]float64{math.Sqrt(min(1, directions/float64(count)))}, count)...)
	}
	return shares
}
