package firstorder

import (
	"context"
	"errors"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// startAveraging takes positive weights with diag L < 1/2, which are inside all barriers.
func (d *descent) startAveraging() {
	degrees := make([]int, d.Nodes)
	for _, link := range d.Links {
		degrees[link[0]]++
		degrees[link[1]]++
	}
	for e, link := range d.Links {
		d.weights[e] = startDiagonal / float64(max(degrees[link[0]], degrees[link[1]]))
	}
}

// startStress seeks a stress that is definite off the kernel, by the method of centres:
// from w = 0 it moves towards the analytic centre of −τI ≺ L + pins, L ≺ I, and lowers τ
// as far as that allows. It is done when L + pins is definite.
func (d *descent) startStress(ctx context.Context, report func()) error {
	d.mu, d.shift = 1, firstShift
	for d.shift > leastShift && d.work < workLimit {
		err := d.restart(ctx)
		for err == nil && !d.settled(centreGain) && d.work < workLimit {
			err = d.step(ctx)
			report()
		}
		if err != nil && !errors.Is(err, errStalled) && !errors.Is(err, errOutside) {
			return err
		}
		// Definite with room to spare, so that rounding alone cannot pass for a stress.
		err = d.lower.factorise(ctx, d.weights, -leastShift)
		if !errors.Is(err, errOutside) {
			d.shift = 0
			return err
		}
		room, err := d.room(ctx)
		if err != nil {
			return err
		}
		if room == 0 {
			break
		}
		d.shift -= toBoundary * room
	}
	return &problem.InfeasibleError{Reason: "the search for a positive semidefinite stress of full rank ended without one, which does not prove that there is none"}
}

// room is an amount by which the shift can fall, within a factor of 2 of the most.
func (d *descent) room(ctx context.Context) (float64, error) {
	room := d.shift * toBoundary
	for range mostBacktracks {
		err := d.lower.factorise(ctx, d.weights, d.shift-room)
		if !errors.Is(err, errOutside) {
			return room, err
		}
		room /= 2
	}
	return 0, nil
}
