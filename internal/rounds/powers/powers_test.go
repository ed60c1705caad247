package powers

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/sparse"
	"github.com/hdc/hdc/internal/simd/simdtest"
)

func compress(a *mat.Dense) *sparse.Matrix {
	n, _ := a.Dims()
	m := &sparse.Matrix{Start: []int{0}}
	for i := range n {
		for j, v := range a.RawRowView(i) {
			if v != 0 {
				m.Col, m.Val = append(m.Col, int32(j)), append(m.Val, v)
			}
		}
		m.Start = append(m.Start, len(m.Col))
	}
	return m
}

// densePowers returns Φ₀ to Φ_count.
func densePowers(p *mat.Dense, lag []float64, count int) []*mat.Dense {
	n, _ := p.Dims()
	earlier := mat.DenseCopyOf(mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)))
	found := []*mat.Dense{earlier}
	for t := range count {
		var next, memory mat.Dense
		next.Mul(p, found[t])
		if lag != nil {
			memory.Mul(mat.NewDiagDense(n, lag), earlier)
			next.Add(&next, &memory)
		}
		earlier, found = found[t], append(found, &next)
	}
	return found
}

// example makes iterations of five kinds: nonnegative, signed, averaging on two
// components, with rows but not columns that sum to 1, and with a limit of rank 2.
// Odd seeds have memory.
func example(seed uint64) (Iteration, *mat.Dense) {
	r := rand.New(rand.NewPCG(seed, 0))
	n, kind := 6+r.IntN(30), seed%5
	p := mat.NewDense(n, n, nil)
	add := func(i, j int, v float64) { p.Set(i, j, p.At(i, j)+v) }
	for i := range n {
		for _, j := range []int{(i + 1) % n, (i + 2) % n, r.IntN(n), r.IntN(n)} {
			switch v := 0.05 + 0.1*r.Float64(); {
			case kind == 0:
				add(i, j, 2*v)
			case kind == 1:
				add(i, j, 0.35*r.NormFloat64())
			case kind == 2 && (i-j)%2 == 0:
				add(i, j, v)
				add(j, i, v)
			case kind == 3 || kind == 4 && i > 1:
				add(i, j, 3*v-0.17)
			}
		}
	}
	it := Iteration{HasLimit: kind >= 2, Averages: kind == 2, Threshold: 1e-6, Work: 1e8}
	for i := range n {
		lag := 0.0
		if seed%2 == 1 {
			lag = -0.1
			if kind != 2 {
				lag *= 2 * r.Float64()
			}
			it.Lag = append(it.Lag, lag)
		}
		if it.HasLimit {
			add(i, i, 1-lag-mat.Sum(p.RowView(i)))
		}
	}
	it.P = compress(p)
	return it, p
}

func TestNormsAreThoseOfDensePowers(t *testing.T) {
	settled := map[uint64]int{}
	for seed := range uint64(30) {
		it, p := example(seed)
		got, err := Measure(t.Context(), it)
		if err != nil {
			t.Fatal(err)
		}
		all := densePowers(p, it.Lag, 1500)
		limit, peak := all[len(all)-1], 0.0
		var norms []float64
		for _, power := range all[:500] {
			var distance mat.Dense
			distance.CloneFrom(power)
			if it.HasLimit {
				distance.Sub(power, limit)
			}
			norms, peak = append(norms, mat.Norm(&distance, math.Inf(1))), max(peak, mat.Norm(power, math.Inf(1)))
			if norms[len(norms)-1] <= it.Threshold {
				break
			}
		}
		if len(norms) == 500 {
			if got.Settled && len(got.Norms) < 500 {
				t.Errorf("seed %d settles in %d rounds, but its powers do not", seed, len(got.Norms)-1)
			}
			continue
		}
		settled[seed%10]++
		near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*b+1e-11 }
		if !got.Exact || !got.Contracts || !slices.EqualFunc(got.Norms, norms, near) || !near(got.Peak, peak) {
			t.Errorf("seed %d gave %+v, want the peak %v and the norms %v", seed, got, peak, norms)
		}
	}
	if len(settled) != 10 {
		t.Errorf("only these kinds settled: %v", settled)
	}
}

func signedBand(n int) Iteration {
	r := rand.New(rand.NewPCG(3, 0))
	p := &sparse.Matrix{Start: []int{0}}
	for i := range n {
		for _, j := range []int{(i + n - 1) % n, i, (i + 1) % n, (i + 7) % n} {
			p.Col, p.Val = append(p.Col, int32(j)), append(p.Val, 0.8*r.Float64()-0.4)
		}
		p.Start = append(p.Start, len(p.Col))
	}
	return Iteration{P: p, Lag: slices.Repeat([]float64{-0.05}, n), Threshold: 1e-6}
}

func TestEstimatesAreCloseLowerBounds(t *testing.T) {
	it := signedBand(1000)
	it.Work = 1e9
	exact, _ := Measure(t.Context(), it)
	it.Work = 1e7
	estimate, _ := Measure(t.Context(), it)
	rounds, want := len(estimate.Norms), len(exact.Norms)
	if !exact.Exact || estimate.Exact || estimate.Contracts || rounds > want || rounds < want-1 || estimate.Peak > exact.Peak {
		t.Errorf("the estimate is %+v, and the worst case %+v", estimate, exact)
	}
}

func TestKernelsAndThreadsChangeNoBit(t *testing.T) {
	for _, n := range []int{3, 300, maxWideRows + 1} {
		threads := 0
		vector, twin := simdtest.Both(t, func() Decay {
			it := signedBand(n)
			threads++
			it.Work, it.Threads = 2e7, threads
			d, _ := Measure(t.Context(), it)
			return d
		})
		if !reflect.DeepEqual(vector, twin) || len(twin.Norms) < 5 {
			t.Errorf("%d rows gave %+v and %+v", n, vector, twin)
		}
	}
}
