package powers

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/internal/rounds"
)

// The work on a noise gain buys noiseRuns runs of the settling rounds, within these bounds.
const (
	noiseRuns                     = 8
	leastNoiseWork, mostNoiseWork = 2e7, 4e8
	// noiseFade is the response beyond which the rest adds too little variance to count.
	noiseFade = 1e-4
	// Beyond noisePatch weights only the part around the largest of them is run.
	noisePatch = 50_000
)

// NoiseGain is the largest steady standard deviation of a sensor, if every message has
// independent noise of deviation 1. The weights must settle, in about so many rounds.
// An estimate is a lower bound.
func NoiseGain(ctx context.Context, w rounds.Weights, settling float64, threads int) (gain float64, estimate bool, err error) {
	variances := make([]float64, w.Sensors())
	for i := range variances {
		variances[i] = vec.Dot(w.LinkWeights(i), w.LinkWeights(i))
	}
	it := rounds.PatchOf(w, floats.MaxIdx(variances), noisePatch)
	inputs := make([]float64, len(it.Self))
	for row, i := range it.Sensors() {
		inputs[row] = variances[i]
	}
	work := min(max(noiseRuns*settling*it.Work(), leastNoiseWork), mostNoiseWork)
	if len(inputs) < w.Sensors() {
		work = min(work, noiseRuns*settling*it.Work())
	}
	gain, exact, err := noise(ctx, Iteration{P: it.Matrix(), Lag: it.LagOrNil(), Threshold: noiseFade, Work: work, Threads: threads}, inputs)
	return gain, !exact || len(inputs) < w.Sensors(), err
}

// noise is the steady response to independent noise, which enters row i with the variance
// inputs[i] in each round. It returns the largest standard deviation of a row, which is
//
//	√(Σₜ Σₖ yₜ[k]²·inputs[k])
//
// where y runs the transposed iteration from that row's unit vector. Where the work does not
// cover all rows, it takes those that probes find noisiest, and the result is a lower bound.
func noise(ctx context.Context, it Iteration, inputs []float64) (deviation float64, exact bool, err error) {
	m := &measurer{Iteration: it, width: wide}
	rounds := int(max(2, min(it.Work/m.roundWork()/4, maxRounds)))
	rows, ran := m.noisiestRows(ctx, inputs, rounds)
	b := newBlock(it.P.Transposed(), it.Lag, nil, wide, it.Threads)
	affordable := max(1, int(it.Work/m.roundWork()/float64(ran))) * wide
	exact = affordable >= len(rows)
	for chosen := range slices.Chunk(rows[:min(len(rows), affordable)], wide) {
		clear(b.now)
		clear(b.earlier)
		for j, i := range chosen {
			b.now[i*wide+j] = 1
		}
		var variances [wide]float64
		_, faded := m.fade(ctx, b, rounds, func(k int, y []float64) {
			for j, v := range y {
				variances[j] += v * v * inputs[k]
			}
		})
		deviation, exact = max(deviation, math.Sqrt(vec.MaxAbs(variances[:]))), exact && faded
	}
	return deviation, exact, ctx.Err()
}

// noisiestRows orders the rows by their response to one round of noise, in a few runs.
func (m *measurer) noisiestRows(ctx context.Context, inputs []float64, rounds int) (rows []int, ran int) {
	b, random := newBlock(m.P, m.Lag, nil, wide, m.Threads), rand.New(rand.NewPCG(1, 2))
	unit := 1 / math.Sqrt(max(vec.MaxAbs(inputs), zeroNorm))
	for at := range b.now {
		b.now[at] = unit * math.Sqrt(inputs[at/wide]) * (float64(random.Uint64()&2) - 1)
	}
	energies := make([]float64, len(inputs))
	ran, _ = m.fade(ctx, b, rounds, func(i int, x []float64) { energies[i] += vec.Dot(x, x) })
	for i := range inputs {
		rows = append(rows, i)
	}
	slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(energies[j], energies[i]) })
	return rows, ran
}

// fade shows see each row of a block in each round, until the block is within the threshold.
func (m *measurer) fade(ctx context.Context, b *block, rounds int, see func(row int, lanes []float64)) (ran int, faded bool) {
	var norms []float64
	for !faded && len(norms) < rounds && ctx.Err() == nil {
		for i := range m.P.Size() {
			see(i, b.now[i*wide:][:wide])
		}
		s := b.step()
		norms = append(norms, vec.MaxAbs(s.columnNorms[:]))
		if !(s.largest <= overflowNorm) {
			break
		}
		faded = m.endsWithin(norms, m.Threshold)
	}
	return max(1, len(norms)), faded
}
