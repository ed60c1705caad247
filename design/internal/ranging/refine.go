package ranging

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/hdc/hdc/internal/linalg/gram"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// system is the normal equations JᵀWJ + D of the nodes that can move.
type system struct {
	*Estimate
	rows            []int // by node: that of its first coordinate, or −1
	size, links     int
	factor          *gram.Factor
	slopes, weights []float64 // J by link, and W
	stiffness, pull []float64 // by row: the sum of its node's weights, and JᵀW·residuals
}

// newSystem gives nil if no node can move.
func (e *Estimate) newSystem(ctx context.Context) (*system, error) {
	s := &system{Estimate: e, rows: slices.Repeat([]int{-1}, len(e.Ranges))}
	for node := e.fixed; node < len(s.rows); node++ {
		if e.Placed[node] {
			s.rows[node], s.size = s.size, s.size+e.Dimensions
		}
	}
	var entries []gram.Entry
	for node, r := range e.Links() {
		s.eachSlope(node, r, r3.Vec{}, func(row int, _ float64) { entries = append(entries, gram.Entry{Row: int32(row), Col: int32(s.links)}) })
		s.links++
	}
	if s.links == 0 {
		return nil, nil
	}
	pattern, err := gram.Analyse(ctx, s.size, s.links, entries)
	if err != nil {
		return nil, err
	}
	s.factor, err = pattern.NewFactor()
	return s, err
}

// eachSlope gives the entries of a link's row of J, whose direction is that from r.To to node.
func (s *system) eachSlope(node int32, r Range, direction r3.Vec, use func(row int, slope float64)) {
	for c, slope := range []float64{direction.X, direction.Y, direction.Z}[:s.Dimensions] {
		use(s.rows[node]+c, slope)
		if s.rows[r.To] >= 0 {
			use(s.rows[r.To]+c, -slope)
		}
	}
}

// update factorises the system at the present positions, with D as a share of the stiffness.
func (s *system) update(ctx context.Context, damping float64) error {
	s.slopes, s.weights, s.stiffness, s.pull = s.slopes[:0], s.weights[:0], vec.Zeros(s.stiffness, s.size), vec.Zeros(s.pull, s.size)
	for node, r := range s.Links() {
		direction, residual, weight := s.linearise(s.At[node], r)
		s.weights = append(s.weights, weight)
		s.eachSlope(node, r, direction, func(row int, slope float64) {
			s.slopes = append(s.slopes, slope)
			s.stiffness[row] += damping * weight
			s.pull[row] += weight * residual * slope
		})
	}
	floats.AddConst(math.SmallestNonzeroFloat32, s.stiffness)
	s.factor.Set(0, s.slopes)
	return s.factor.Update(ctx, s.weights, s.stiffness)
}

// part is a node's part of a vector by rows.
func (s *system) part(x []float64, node int) r3.Vec {
	var v [3]float64
	copy(v[:s.Dimensions], x[s.rows[node]:])
	return r3.Vec{X: v[0], Y: v[1], Z: v[2]}
}

// refine takes steps of Levenberg and Marquardt on the whole map, and estimates the noise anew after each.
func (e *Estimate) refine(ctx context.Context, steps int) error {
	s, err := e.newSystem(ctx)
	if s == nil || err != nil {
		return err
	}
	for damping := leastDamping; steps > 0 && damping <= mostDamping; {
		if err := s.update(ctx, damping); err != nil {
			return err
		}
		s.factor.Solve(s.pull)
		before, loss := slices.Clone(e.At), e.misfit(e.noise)
		for node, row := range s.rows {
			if row >= 0 {
				e.At[node] = r3.Add(e.At[node], s.part(s.pull, node))
			}
		}
		isSlight := vec.MaxAbs(s.pull) <= leastMove*e.noise*e.typical
		if !(e.misfit(e.noise) <= loss) {
			e.At, damping = before, damping*dampingGrowth
		} else {
			steps, damping = steps-1, max(damping/dampingGrowth, leastDamping)
		}
		noise := e.noise
		if s.estimateNoise(); isSlight && e.noise > noise/2 {
			break
		}
	}
	return nil
}

// estimateNoise goes by the median residual, and allows for the part of it that the fit has
// taken up.
func (s *system) estimateNoise() {
	spare := s.links - s.size
	if spare < leastSpare {
		return
	}
	var residuals []float64
	for node, r := range s.Links() {
		residuals = append(residuals, math.Abs(s.Residual(node, r))/s.Estimate.size(r))
	}
	s.noise = max(deviationPerMedian*median(residuals)*math.Sqrt(float64(s.links)/float64(spare)), leastNoise)
}

// Dilutions estimates, for each node, the deviation of its position over that of a typical
// range, which it also returns. That is about 1e5 where the ranges leave a node free.
func (e *Estimate) Dilutions(ctx context.Context) (dilutions []float64, rangeDeviation float64, _ error) {
	dilutions, rangeDeviation = make([]float64, len(e.Ranges)), e.noise*e.typical
	s, err := e.newSystem(ctx)
	if s != nil && err == nil {
		err = s.update(ctx, leastDamping)
	}
	if s == nil || err != nil {
		return dilutions, rangeDeviation, err
	}
	// A right side with the matrix for its covariance has a solution with the inverse.
	for range dilutionSamples {
		for row, stiffness := range s.stiffness {
			s.pull[row] = math.Sqrt(stiffness) * e.random.NormFloat64()
		}
		for node, r := range e.Links() {
			direction, _, weight := e.linearise(e.At[node], r)
			noise := math.Sqrt(weight) * e.random.NormFloat64()
			s.eachSlope(node, r, direction, func(row int, slope float64) { s.pull[row] += noise * slope })
		}
		s.factor.Solve(s.pull)
		for node, row := range s.rows {
			if row >= 0 {
				dilutions[node] = math.Hypot(dilutions[node], r3.Norm(s.part(s.pull, node))/math.Sqrt(dilutionSamples))
			}
		}
	}
	return dilutions, rangeDeviation, nil
}
