package firstorder

import (
	"context"
	"errors"
	"math"
)

// On expanders and around hubs, the lowest eigenvalue of the optimum is shared by more modes
// than a block can hold. Averaging then goes on without modes. The terms −log s and
// −cₗ·log det(L + pins) give way to the least, over s, of
//
//	−log s − cₗ·log det(L − sI)   off the kernel,
//
// a barrier that is too steep for a few modes, but mild when many share it.

// enterBulk drops the modes. They stand at the present weights.
func (o *objective) enterBulk() {
	o.bulk, o.shares = true, nil
	o.lower.offset, o.lower.negative = make([]float64, o.Nodes), 1
	clear(o.pull)
}

// placeShift finds the s that minimises the objective at these weights, and leaves the lower
// barrier inverted there. It takes the secant method from the last s, kept within a bracket.
func (o *objective) placeShift(ctx context.Context, weights []float64) error {
	below, above := 0.0, 1.0
	s, lastS, lastRoom := o.soft, math.NaN(), math.NaN()
	retreat := o.lowerWeight()
	for range mostShiftSteps {
		room, err := o.roomAt(ctx, weights, s)
		if errors.Is(err, errOutside) {
			above, retreat = s, min(retreat*retreatGrowth, toBoundary)
			s = max(s*(1-retreat), (below+above)/2)
			continue
		}
		if err != nil || math.Abs(room) <= shiftTolerance*s {
			o.soft, o.shift = s, -s
			return err
		}
		if room > 0 {
			below = s
		} else {
			above = s
		}
		slope := (room - lastRoom) / (s - lastS)
		if !(slope < 0) {
			slope = o.roomSlope
		}
		if !(slope < 0) {
			slope = -1 / o.lowerWeight() // as for a lone mode
		}
		o.roomSlope, lastS, lastRoom = slope, s, room
		s -= room / slope
		if !(below < s && s < above) {
			s = (below + above) / 2
		}
	}
	return errOutside
}

// roomAt is 1/push − 1/pull, for the forces that the barrier and the rest of the objective
// put on s. It falls with s, and almost linearly.
func (o *objective) roomAt(ctx context.Context, weights []float64, s float64) (float64, error) {
	o.work += 3 * o.factorWork()
	if err := o.lower.factorise(ctx, weights, -s); err != nil {
		return 0, err
	}
	if err := o.lower.invert(ctx); err != nil {
		return 0, err
	}
	pull := 1 / s
	if o.Nonnegative {
		if !o.setSlack(weights, s) {
			return s, nil // s must rise to let the diagonal in
		}
		for _, slack := range o.slack {
			pull += o.nodeWeight() / slack / 2
		}
	}
	return 1/o.bulkTrace(s) - 1/pull, nil
}

// bulkTrace is the trace of cₗ(L − sI)⁻¹ off the kernel, whose eigenvalue is −s.
func (o *objective) bulkTrace(s float64) float64 {
	return o.lowerWeight() * (o.lower.trace + 1/s)
}
