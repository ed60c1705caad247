package powers

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

// rowNorms follows a few rows of Φₜ − Π, and returns their largest 1-norm by round.
// Row i of Φₜ is yₜ + Lag∘yₜ₋₁, where y runs the transposed iteration from y₀ = eᵢ
// and y₋₁ = 0. The run ends after maxRounds, or once the norm is at most floor.
func (m *measurer) rowNorms(ctx context.Context, b *block, l limit, chosen []int, maxRounds int, floor float64) []float64 {
	clear(b.now)
	clear(b.earlier)
	for j, i := range chosen {
		b.now[i*b.width+j] = 1
	}
	l.remove(ctx, b)
	first := slices.Clone(b.now)
	for i, lag := range m.Lag {
		vec.AddScaled(first[i*b.width:][:b.width], lag, b.earlier[i*b.width:])
	}
	norms := []float64{b.largestColumnNorm(first)}
	for t := 1; t <= maxRounds && ctx.Err() == nil; t++ {
		s := b.step()
		norm := cleaned(vec.MaxAbs(s.columnNorms[:]))
		norms = append(norms, norm)
		if m.endsWithin(norms, floor) || norm > overflowNorm {
			break
		}
	}
	return norms
}

// allRowNorms returns ‖Φₜ − Π‖∞ for t up to rounds, and a bound on the norm of the
// last power as a map of both states.
func (m *measurer) allRowNorms(ctx context.Context, l limit, rounds int) (norms []float64, bothStates float64) {
	norms = make([]float64, rounds+1)
	blocks := make([]*block, parallel.Workers(m.Threads))
	var mutex sync.Mutex
	_ = parallel.Try(m.Threads, m.P.Size(), m.width, func(worker, lo, hi int) error {
		if blocks[worker] == nil {
			blocks[worker] = newBlock(m.transposed(), m.Lag, m.Lag, m.width, 1)
		}
		b := blocks[worker]
		var chosen []int
		for i := lo; i < hi; i++ {
			chosen = append(chosen, i)
		}
		own := m.rowNorms(ctx, b, l, chosen, rounds, -1)
		// The rows of that map are [yₜ, Lag∘yₜ₋₁] and [yₜ₋₁, yₜ − Pᵀyₜ₋₁].
		bound := b.largestColumnNorm(b.now)
		if m.Lag != nil {
			bound += (1 + m.normInf) * b.largestColumnNorm(b.earlier)
		}
		mutex.Lock()
		defer mutex.Unlock()
		raise(norms, own)
		for t := len(own); t < len(norms); t++ {
			norms[t] = math.Inf(1) // these rows overflowed
		}
		bothStates = max(bothStates, bound)
		return ctx.Err()
	})
	return norms, bothStates
}

// raise lifts each norm to the other of its round, where there is one.
func raise(norms, others []float64) {
	for t := range min(len(norms), len(others)) {
		norms[t] = max(norms[t], others[t])
	}
}

// cleaned takes the guard out of a norm, and makes an overflow +Inf.
func cleaned(norm float64) float64 {
	switch {
	case norm < zeroNorm:
		return 0
	case norm <= overflowNorm:
		return norm
	}
	return math.Inf(1)
}
