// Package vec holds the small dense operations that the solvers share.
package vec

import "math"

// Resize returns s with length n, reusing its storage where it can. The
// contents are unspecified.
func Resize[S ~[]E, E any](s S, n int) S {
	if n <= cap(s) {
		return s[:n]
	}
	return make(S, n, n+n/2)
}

// Zeros is Resize with every element cleared.
func Zeros[S ~[]E, E any](s S, n int) S {
	s = Resize(s, n)
	clear(s)
	return s
}

// Norm1 is Σ|xᵢ|.
func Norm1(x []float64) float64 {
	sum := 0.0
	for _, v := range x {
		sum += math.Abs(v)
	}
	return sum
}

// Finite reports whether v is neither NaN nor infinite.
func Finite(v float64) bool { return v-v == 0 }

// UnitScale returns the power of two that brings the magnitude v into [1, 2),
// or as near as float64 allows. Multiplying by it is exact.
func UnitScale(v float64) float64 {
	if v == 0 {
		return 1
	}
	return powerOfTwo(-min(binaryExponent(v), exponentBias-1))
}

// The layout of a float64.
const fractionBits, exponentMask, exponentBias = 52, 0x7ff, 1023

// binaryExponent is ⌊log₂|v|⌋ for a normal v, and −1023 for a subnormal one.
func binaryExponent(v float64) int64 {
	return int64(math.Float64bits(v)>>fractionBits&exponentMask) - exponentBias
}

// powerOfTwo is 2ⁿ, for n from −1022 to 1023.
func powerOfTwo(n int64) float64 {
	return math.Float64frombits(uint64(n+exponentBias) << fractionBits)
}

// AddAbs adds |xᵢ| to sumᵢ.
func AddAbs(sum, x []float64) {
	for i, v := range x {
		sum[i] += math.Abs(v)
	}
}

// Dot is Σ xᵢyᵢ.
func Dot(x, y []float64) float64 {
	sum := 0.0
	for i, v := range y[:len(x)] {
		sum += x[i] * v
	}
	return sum
}

// AddScaled adds scale·xᵢ to sumᵢ, for each element of sum.
func AddScaled(sum []float64, scale float64, x []float64) {
	for i, v := range x[:len(sum)] {
		sum[i] += scale * v
	}
}

// Norm2 is the Euclidean norm. Its squares neither overflow nor underflow.
func Norm2(x []float64) float64 {
	scale, sum := UnitScale(MaxAbs(x)), 0.0
	for _, v := range x {
		sum += (v * scale) * (v * scale)
	}
	return math.Sqrt(sum) / scale
}
