package directions

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// Aligner turns each sensor's directions that keep the limit onto the principal axes of their
// slopes. Neighbours hear nearly the same errors, so the slopes are strongly correlated. On
// those axes a method that scales each direction apart undoes that, as in SOAP (Vyas and others, 2024).
type Aligner struct {
	space   *Space
	first   []int       // by sensor: where its directions begin
	free    [][]int     // by sensor: those that keep the limit, counted from there
	moments [][]float64 // by sensor: the sum of the products of their slopes
	samples float64
	scratch []float64
}

// NewAligner begins with no slopes seen.
func (s *Space) NewAligner() *Aligner {
	a, first := &Aligner{space: s}, 0
	for i, directions := range s.directions {
		count := len(directions) / (s.Start(i+1) - s.Start(i))
		var free []int
		for k, sensitivity := range s.Sensitivities[first:][:count] {
			if sensitivity == 0 {
				free = append(free, k)
			}
		}
		a.first, a.free, a.moments = append(a.first, first), append(a.free, free), append(a.moments, make([]float64, len(free)*len(free)))
		first += count
	}
	return a
}

// See takes the slopes of a step.
func (a *Aligner) See(slopes []float64) {
	a.samples++
	for i, moments := range a.moments {
		own := a.gather(slopes, i)
		for k, slope := range own {
			floats.AddScaled(moments[k*len(own):][k:len(own)], slope, own[k:])
		}
	}
}

func (a *Aligner) gather(all []float64, i int) []float64 {
	a.scratch = a.scratch[:0]
	for _, k := range a.free[i] {
		a.scratch = append(a.scratch, all[a.first[i]+k])
	}
	return a.scratch
}

// Align turns the directions by the slopes seen since the last call. It turns the slopes'
// means along, and sets their mean squares on the new axes, times a factor.
func (a *Aligner) Align(means, squares []float64, factor float64) {
	for i, free := range a.free {
		n := len(free)
		var axes mat.EigenSym
		if n >= 2 && vec.Finite(vec.MaxAbs(a.moments[i])) && axes.Factorize(mat.NewSymDense(n, a.moments[i]), true) {
			a.turn(i, axes.RawQ(), means)
			for k, moment := range axes.RawValues() {
				squares[a.first[i]+free[k]] = factor * max(moment, leastMoment*axes.RawValues()[n-1]) / a.samples
			}
		}
		clear(a.moments[i])
	}
	a.samples = 0
}

// turn replaces sensor i's free directions by their combinations in the columns of axes.
func (a *Aligner) turn(i int, axes mat.Matrix, means []float64) {
	s := a.space
	length := s.Start(i+1) - s.Start(i)
	before, meansBefore := slices.Clone(s.directions[i]), a.gather(means, i)
	for to, k := range a.free[i] {
		direction, mean := s.directions[i][k*length:][:length], 0.0
		clear(direction)
		for from, l := range a.free[i] {
			vec.AddScaled(direction, axes.At(from, to), before[l*length:])
			mean += axes.At(from, to) * meansBefore[from]
		}
		means[a.first[i]+k] = mean
	}
	s.transpose(i)
}
