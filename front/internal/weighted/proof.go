package weighted

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model/conic"
)

// costGoal is a cost that a search must reach, or else prove out of reach.
type costGoal struct {
	cost     float64
	mostGain float64 // weights with more are put down to rounding in W
}

// disprove says why no weights meet the goal, or nothing if it finds no proof.
func (s *search) disprove(ctx context.Context, goal costGoal) (string, error) {
	if proof := s.knownProof(goal); proof != "" {
		return proof, nil
	}
	f, err := s.floorFromBelow(ctx, goal)
	if err != nil {
		return "", designer.Failure(ctx, err)
	}
	s.floors = append(s.floors, f)
	return s.knownProof(goal), nil
}

// knownProof is disprove without further solves.
func (s *search) knownProof(goal costGoal) string {
	var lost float64 // an isolated sensor's limit is 0, whatever the weights
	for _, i := range s.isolated {
		lost = max(lost, s.rowNorms[i])
	}
	if lost > goal.cost+s.Noise {
		return fmt.Sprintf("sensors that no anchor reaches keep the cost at %.6g or more", lost)
	}
	if bound := s.costLowerBound(goal.mostGain); bound > goal.cost+s.Noise {
		return fmt.Sprintf("the cost is at least %.6g at every gain up to %.0g", bound, goal.mostGain)
	}
	return ""
}

// costLowerBound is a cost that no weights with at most a gain can beat.
func (s *search) costLowerBound(gain float64) (bound float64) {
	for _, f := range s.floors {
		bound = max(bound, f.at(gain))
	}
	return bound
}

// floorFromBelow runs value iteration upwards from z = λ, on dual bounds alone. The
// equation for z is monotone, so every iterate is below its solution. That holds at
// prices far too low for policy iteration. It ends once it rules out the goal.
func (d *Designer) floorFromBelow(ctx context.Context, goal costGoal) (floor, error) {
	const chunk = 32
	price := proofPrice(d.Tolerances)
	z := slices.Repeat([]float64{price}, d.Problem.Sensors())
	f := floor{price, price}
	for range proofSweeps {
		next := slices.Clone(z)
		err := parallel.Try(d.Threads, len(z), chunk, func(worker, lo, hi int) error {
			return d.raise(ctx, worker, lo, hi, price, z, next)
		})
		if err != nil {
			return f, err
		}
		f.z = slices.Max(next)
		if f.at(goal.mostGain) > goal.cost+d.Noise || slices.Equal(next, z) {
			break
		}
		z = next
	}
	return f, nil
}

// raise lifts next, for the sensors from lo to hi, to the dual bound of their fits at z.
func (d *Designer) raise(ctx context.Context, worker, lo, hi int, price float64, z, next []float64) error {
	w, err := d.sensors.Worker(ctx, worker)
	if err != nil {
		return err
	}
	q := conic.Query{Budget: math.Inf(1), Price: 1, Tol: fitTol(d.Tolerances, price)}
	for i := lo; i < hi; i++ {
		scaledFit(&d.Task, i, z, &w.Fits[i-lo])
	}
	if err := w.SolveBatch(ctx, hi-lo, q); err != nil {
		return err
	}
	for i := lo; i < hi; i++ {
		bounds := w.Fits[i-lo].Certify(&w.Solutions[i-lo], q.Budget)
		next[i] = max(next[i], bounds.Lower(q)+price)
	}
	return nil
}
