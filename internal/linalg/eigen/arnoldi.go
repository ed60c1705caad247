package eigen

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const (
	// work is about how many numbers the iterations on one matrix may read.
	work               = 2e10
	minSteps, maxSteps = 100, 6000
	// The seeds of two unrelated random vectors.
	firstSeed, secondSeed = 2, 3
)

// krylov is a decomposition A·V = V·H + v·hᵀ. The basis holds V's columns and then
// v, all orthonormal; h stands below H.
type krylov struct {
	op    operator
	basis [][]float64
	h     *mat.Dense
	size  int // of H
}

// arnoldi returns the spectral radius by the Krylov–Schur method (Stewart, 2001),
// within a share of the work allowed. The leading Schur vector is nil unless the
// relative residual fell to the tolerance.
func arnoldi(ctx context.Context, op operator, share float64, seed uint64, tolerance float64) (modulus float64, vector []float64) {
	width := min(op.size, 60)
	if op.size > 20_000 {
		width = 24
	}
	k := krylov{op: op, basis: [][]float64{startVector(op.size, seed)}, h: mat.NewDense(width+1, width, nil)}
	steps := min(max(minSteps, int(share*work/float64(op.cost+4*width*op.size))), maxSteps)
	for modulus = math.Inf(1); ; {
		for open := true; open && k.size < width; steps-- {
			if ctx.Err() != nil {
				return modulus, nil
			}
			open = k.extend()
		}
		s, ok := newSchur(k.h.Slice(0, k.size, 0, k.size))
		if !ok {
			return modulus, nil
		}
		keep, last := s.sort(k.size/2), k.h.At(k.size, k.size-1)
		var order int
		modulus, order = s.block(0)
		if last*vec.Norm2(s.q.RawRowView(k.size - 1)[:order]) <= tolerance*modulus {
			return modulus, k.leadingVector(s)
		}
		if steps <= 0 {
			return modulus, nil
		}
		k.restart(s, keep, last)
	}
}

func (k *krylov) leadingVector(s schur) []float64 {
	x := make([]float64, k.op.size)
	for i, v := range k.basis[:k.size] {
		floats.AddScaled(x, s.q.At(i, 0), v)
	}
	return x
}

func startVector(n int, seed uint64) []float64 {
	x, random := make([]float64, n), rand.New(rand.NewPCG(1, seed))
	for i := range x {
		x[i] = 0.5 + random.NormFloat64()
	}
	floats.Scale(1/vec.Norm2(x), x)
	return x
}

// extend adds a column. It reports false if V now spans an invariant subspace.
func (k *krylov) extend() bool {
	j := k.size
	k.size++
	if len(k.basis) == k.size {
		k.basis = append(k.basis, make([]float64, k.op.size))
	}
	next := k.basis[k.size]
	k.op.apply(next, k.basis[j])
	before := math.Sqrt(floats.Dot(next, next))
	length := before
	for range 2 { // the second pass repairs what cancellation spoilt
		for i, v := range k.basis[:k.size] {
			along := floats.Dot(v, next)
			floats.AddScaled(next, -along, v)
			k.h.Set(i, j, k.h.At(i, j)+along)
		}
		length = math.Sqrt(floats.Dot(next, next))
		if length > cancellationShare*before {
			break
		}
	}
	if !(length > invariantTolerance*before) {
		return false
	}
	k.h.Set(k.size, j, length)
	floats.Scale(1/length, next)
	return true
}

// restart keeps the leading Schur vectors; last is the one nonzero entry of h.
func (k *krylov) restart(s schur, keep int, last float64) {
	const strip = 512 // rows of V at a time, so that they stay in the cache
	mixed := mat.NewDense(keep, strip, nil)
	for lo := 0; lo < k.op.size; lo += strip {
		hi := min(lo+strip, k.op.size)
		mixed.Zero()
		for j := range keep {
			for i, v := range k.basis[:k.size] {
				floats.AddScaled(mixed.RawRowView(j)[:hi-lo], s.q.At(i, j), v[lo:hi])
			}
		}
		for j := range keep {
			copy(k.basis[j][lo:hi], mixed.RawRowView(j))
		}
	}
	k.basis[keep], k.basis[k.size] = k.basis[k.size], k.basis[keep]
	k.h.Zero()
	k.h.Copy(s.t.Slice(0, keep, 0, keep))
	for j := range keep {
		k.h.Set(keep, j, last*s.q.At(k.size-1, j))
	}
	k.size = keep
}
