package powers

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// stallInterval is how many rounds pass between two checks for a stall.
const stallInterval = 32

// probing is what a run of probe vectors has shown.
type probing struct {
	norms   []float64 // lower bounds, by round
	worst   []int     // the rows that were largest at the peak and at the end
	stalled bool
}

// probe runs a column of ones and columns of random signs. Since ‖x‖∞ = 1, each
// ‖(Φₜ − Π)x‖∞ is a lower bound on ‖Φₜ − Π‖∞.
func (m *measurer) probe(ctx context.Context, l limit, maxRounds int) probing {
	b := newBlock(m.P, m.Lag, nil, m.width, m.Threads)
	random := rand.New(rand.NewPCG(1, 2))
	for at := range b.now {
		b.now[at] = 1
		if at%b.width != 0 && random.Uint64()&1 == 0 {
			b.now[at] = -1
		}
	}
	copy(b.earlier, b.now)
	l.remove(ctx, b)

	p := probing{norms: []float64{vec.MaxAbs(b.now)}}
	atPeak, peak, peakRound := slices.Clone(b.now), p.norms[0], 0
	for t := 1; t <= maxRounds && ctx.Err() == nil; t++ {
		norm := cleaned(b.step().largest)
		p.norms = append(p.norms, norm)
		if m.endsWithin(p.norms, m.Threshold*thresholdSlack) || norm > overflowNorm {
			break
		}
		// Snapshots at rounds a tenth apart cost little, and find the same rows.
		if norm > peak && t >= peakRound+peakRound/10 {
			peak, peakRound = norm, t
			copy(atPeak, b.now)
		}
		if t%stallInterval == 0 && b.hasStalled() {
			p.stalled = true
			break
		}
	}
	p.worst = append(largestRows(b.now, b.width, b.width/2), largestRows(atPeak, b.width, b.width/2)...)
	return p
}

// largestRows lists up to count rows of a state, by falling 1-norm.
func largestRows(state []float64, width, count int) (found []int) {
	norm := func(i int) float64 { return vec.Norm1(state[i*width:][:width]) }
	for i := range len(state) / width {
		if len(found) == count && !(norm(i) > norm(found[count-1])) {
			continue
		}
		found = append(found[:min(len(found), count-1)], i)
		slices.SortStableFunc(found, func(i, j int) int { return cmp.Compare(norm(j), norm(i)) })
	}
	return found
}
