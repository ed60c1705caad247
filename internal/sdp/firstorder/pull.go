package firstorder

import (
	"context"
	"math"

	"github.com/hdc/hdc/internal/linalg/dense"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// followModes iterates until the modes that count stand still.
func (o *objective) followModes(ctx context.Context) error {
	o.lagging = true
	for range mostModeSteps {
		if err := ctx.Err(); err != nil {
			return err
		}
		width := float64(o.modes.vectors.Cols)
		o.work += width * (modeWork*float64(o.pattern.Nonzeros()) + 6*width*float64(o.Nodes) + pencilWork*width*width)
		if !o.modes.step(o.lower.factor) {
			return errOutside
		}
		o.soft, o.shares, o.powers = softMinimum(o.modes.values, o.power)
		if vec.Dot(o.shares, o.modes.change) <= modeTolerance*o.mu*o.mu {
			o.lagging = false
			break
		}
	}
	for o.shares[len(o.shares)-1] < leastShare {
		o.shares = o.shares[:len(o.shares)-1]
	}
	return nil
}

// lowest estimates the lowest eigenvalue.
func (o *objective) lowest() float64 {
	if o.bulk {
		return o.soft
	}
	return o.modes.values[0]
}

// crowded tells whether the block should be wider: its highest mode is so near its
// lowest that the iteration is slow, and modes that count may be missing.
func (o *objective) crowded() bool {
	values := o.modes.values
	return !o.bulk && len(values) < o.modes.most() && (o.lagging || values[len(values)-1] < leastSpread*values[0])
}

// low is the factor of Y₁ = low·lowᵀ. It is zero while there are no modes.
func (o *objective) low() dense.Matrix {
	low := dense.New(o.Nodes, max(1, len(o.shares)))
	for j, share := range o.shares {
		scale, u := math.Sqrt(o.lowScale*share/o.modes.values[j]), o.modes.vectors
		for i := range o.Nodes {
			low.Data[i*low.Stride+j] = scale * u.Data[i*u.Stride+j]
		}
	}
	return low
}

func (o *objective) setPull() {
	low := o.low()
	for e, link := range o.Links {
		to := dense.Row(low, link[1])
		sum := 0.0
		for j, from := range dense.Row(low, link[0]) {
			sum += (from - to[j]) * (from - to[j])
		}
		o.pull[e] = sum
	}
}
