// Package powers measures how the powers of a sparse iteration decay, in the ∞-norm.
//
// The iteration is xₜ₊₁ = Pxₜ + Lag∘xₜ₋₁ with x₋₁ = x₀, and Φₜ is the map from x₀ to xₜ.
// Without a lag, Φₜ = Pᵗ. The largest row sum of Φₜ is computed from all its rows where
// the work allows. Elsewhere probe vectors pick the rows that are likely to be the
// largest, and only those are computed, as in Hager's estimator of a matrix norm.
package powers

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/parallel"
)

const (
	// probeShare is the part of the work that one run of probes may take.
	probeShare = 0.125
	// A round on a tiny matrix costs as much as leastRoundWork entries. That is charged once
	// a run exceeds cheapRounds, and no run exceeds maxRounds.
	leastRoundWork, cheapRounds, maxRounds = 64, 100_000, 4_000_000
	// Beyond maxWideRows a wide block would run at the speed of the memory.
	maxWideRows = 50_000
	// Up to leastReordered rows, a block stays in the cache in any order.
	leastReordered = 1000
)

// Iteration is what to measure.
type Iteration struct {
	P   *sparse.Matrix
	Lag []float64 // nil without memory
	// HasLimit says to measure the distance from the limit Π of the powers, not from 0.
	// Averages says that Π is expected to be the mean within each component.
	HasLimit, Averages bool

	Threshold float64 // the norm that counts as settled
	Work      float64 // about the most updates of a block by an entry to spend
	Threads   int
}

// Decay is the result. Unless Exact, its norms and its peak are lower bounds.
type Decay struct {
	Norms   []float64 // ‖Φₜ − Π‖∞ from t = 0, up to the first within the threshold
	Peak    float64   // the largest ‖Φₜ‖∞ in those rounds
	Settled bool      // whether the last norm is within the threshold
	Exact   bool
	// Contracts says that some power of the map of both states, less its limit, has a
	// norm below 1. That proves convergence.
	Contracts bool
}

type measurer struct {
	Iteration
	width      int
	normInf    float64 // of [P | Lag]
	transposed func() *sparse.Matrix
}

// Measure fails only if ctx ends.
func Measure(ctx context.Context, it Iteration) (Decay, error) {
	if it.P.Size() > leastReordered {
		it = it.reordered()
	}
	m := &measurer{Iteration: it, width: wide, transposed: sync.OnceValue(it.P.Transposed)}
	m.normInf = it.P.NormInf() + vec.MaxAbs(it.Lag)
	// For P ≥ 0, ‖Pᵗ‖∞ = ‖Pᵗ1‖∞: the first probe is the worst case.
	onesAreWorst := m.isNonnegative() && !it.HasLimit
	if onesAreWorst || it.P.Size() > maxWideRows {
		m.width = narrow
	}

	l, probed := m.findLimit(ctx)
	d := m.decayOf(probed.norms)
	switch {
	case onesAreWorst:
		d.Exact, d.Contracts = d.Settled, m.endsWithin(probed.norms, math.Nextafter(1, 0))
	case vec.Finite(d.Peak):
		d = m.sharpen(ctx, l, probed)
	}
	if !l.isZero() && vec.Finite(d.Peak) {
		d.Peak = m.peakWithLimit(ctx, d)
	}
	return d, ctx.Err()
}

// reordered numbers the rows so that rounds run fast. That changes no norm.
func (it Iteration) reordered() Iteration {
	order, p, lag := it.P.LocalOrder(), it.P, it.Lag
	it.P = new(sparse.Matrix)
	it.P.Restrict(p, order, make([]int32, len(order)))
	if lag != nil {
		it.Lag = make([]float64, len(lag))
		for k, i := range order {
			it.Lag[k] = lag[i]
		}
	}
	return it
}

func (m *measurer) isNonnegative() bool {
	isNegative := func(v float64) bool { return v < 0 }
	return !slices.ContainsFunc(m.P.Val, isNegative) && !slices.ContainsFunc(m.Lag, isNegative)
}

// roundWork is the cost of one round of one block. A row costs about one entry more.
func (m *measurer) roundWork() float64 { return float64(len(m.P.Val) + m.P.Size()) }

func (m *measurer) probeRounds() int {
	work := probeShare * m.Work
	return int(max(2, min(work/m.roundWork(), max(cheapRounds, work/leastRoundWork), maxRounds)))
}

// findLimit returns Π, and the probes' distance from it. If the probes stall short of
// the expected limit, the power at which they do is the true one.
func (m *measurer) findLimit(ctx context.Context) (l limit, probed probing) {
	if m.HasLimit && m.Averages {
		l = meanLimit(m.P)
	}
	probed = m.probe(ctx, l, m.probeRounds())
	if m.HasLimit && probed.stalled {
		l = limit{rounds: len(probed.norms)}
		probed = m.probe(ctx, l, m.probeRounds())
	}
	return l, probed
}

// sharpen raises the probes' bounds by the worst rows, and then if it can by all rows.
func (m *measurer) sharpen(ctx context.Context, l limit, probed probing) Decay {
	if probed.stalled {
		return m.decayOf(probed.norms)
	}
	b := newBlock(m.transposed(), m.Lag, m.Lag, m.width, m.Threads)
	norms := m.rowNorms(ctx, b, l, probed.worst, m.probeRounds(), m.Threshold*thresholdSlack)
	if len(norms) < len(probed.norms) {
		norms, probed.norms = probed.norms, norms
	}
	raise(norms, probed.norms)
	d := m.decayOf(norms)

	blocks := float64(parallel.Chunks(m.P.Size(), m.width))
	work := m.Work
	// The estimate is nearly always the answer, so the first try goes little further.
	for rounds := len(norms) + len(norms)/32 + 2; d.Settled && ctx.Err() == nil; rounds += rounds / 2 {
		work -= blocks * float64(rounds+l.rounds) * m.roundWork()
		if work < 0 {
			break
		}
		all, bothStates := m.allRowNorms(ctx, l, rounds)
		exact := m.decayOf(all)
		if exact.Settled {
			exact.Exact, exact.Contracts = true, bothStates < 1
			return exact
		}
		// The worst case is known to take longer than this.
		d.Norms, d.Peak = append(all, m.Threshold), exact.Peak
	}
	return d
}

// peakWithLimit is the largest ‖Φₜ‖∞, for a decay that was measured less its limit.
func (m *measurer) peakWithLimit(ctx context.Context, d Decay) float64 {
	rounds := len(d.Norms) - 1
	if d.Exact && !m.isNonnegative() {
		norms, _ := m.allRowNorms(ctx, limit{}, rounds)
		return slices.Max(norms)
	}
	probed := m.probe(ctx, limit{}, rounds)
	if m.isNonnegative() {
		return slices.Max(probed.norms)
	}
	b := newBlock(m.transposed(), m.Lag, m.Lag, m.width, m.Threads)
	return max(slices.Max(probed.norms), slices.Max(m.rowNorms(ctx, b, limit{}, probed.worst, rounds, 0)))
}

// decayOf cuts norms off at the first from which they are within the threshold.
func (m *measurer) decayOf(norms []float64) Decay {
	for t := range norms {
		if m.endsWithin(norms[:t+1], m.Threshold*thresholdSlack) {
			norms = norms[:t+1-m.earlierStates()]
			return Decay{Norms: norms, Peak: math.Max(1, slices.Max(norms)), Settled: true}
		}
	}
	return Decay{Norms: norms, Peak: math.Max(1, slices.Max(norms))}
}

// endsWithin reports whether all stored states are within a bound. With memory an error
// that merely crosses zero comes back.
func (m *measurer) endsWithin(norms []float64, bound float64) bool {
	first := len(norms) - 1 - m.earlierStates()
	return first >= 0 && slices.Max(norms[first:]) <= bound
}

func (m *measurer) earlierStates() int { return min(len(m.Lag), 1) }
