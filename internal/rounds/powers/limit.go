package powers

import (
	"context"
	"slices"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// limit is the matrix Π that the powers tend to. The zero value is Π = 0.
type limit struct {
	// groups, if set, makes Π the mean within each group of rows.
	groups [][]int32
	// rounds, if positive, makes Π the power at which the states have stalled.
	rounds int
}

func (l limit) isZero() bool { return l.groups == nil && l.rounds == 0 }

// remove takes from a block's states the part that never decays.
func (l limit) remove(ctx context.Context, b *block) {
	for _, state := range [][]float64{b.now, b.earlier} {
		for _, group := range l.groups {
			removeMean(state, b.width, group)
		}
	}
	if l.rounds == 0 {
		return
	}
	now, earlier := slices.Clone(b.now), slices.Clone(b.earlier)
	for t := 0; t < l.rounds && ctx.Err() == nil; t++ {
		b.step()
	}
	vec.AddScaled(now, -1, b.now)
	vec.AddScaled(earlier, -1, b.now)
	b.now, b.earlier = now, earlier
}

func removeMean(state []float64, width int, group []int32) {
	var sum [wide]float64
	for _, i := range group {
		vec.AddScaled(sum[:width], 1, state[int(i)*width:])
	}
	for _, i := range group {
		vec.AddScaled(state[int(i)*width:][:width], -1/float64(len(group)), sum[:])
	}
}

// meanLimit is the limit of an averaging iteration: the mean within each component.
func meanLimit(a *sparse.Matrix) (l limit) {
	for group := range a.Components() {
		l.groups = append(l.groups, slices.Clone(group))
	}
	return l
}
