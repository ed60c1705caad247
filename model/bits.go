package model

import "math"

const wordBits = 64

// clearLowestBit steps through a set of bits from the lowest up.
func clearLowestBit(set uint64) uint64 { return set & (set - 1) }

// nonzeros has a bit for each of the first 64 entries that is not zero. A branch for
// each would often be mispredicted, as about half of a design's weights are zero.
func nonzeros(x []float64) (set uint64) {
	for i, v := range x[:min(len(x), wordBits)] {
		magnitude := math.Float64bits(v) << 1
		set |= (magnitude | -magnitude) >> (wordBits - 1) << (i % wordBits)
	}
	return set
}

// isSubnormal tests 0 < |v| < 2⁻¹⁰²² in one comparison, with no floating-point
// operation: the shift drops the sign, and the subtraction wraps zero round to the top.
func isSubnormal(v float64) bool {
	const smallestNormal = 1 << 52 // as bits
	return math.Float64bits(v)<<1-1 < smallestNormal<<1-1
}

// dropSubnormals sets them to zero, without a branch. It spares the processors on
// which a product with one takes over a hundred cycles.
func dropSubnormals(x []float64) {
	const exponentMask = 0x7ff << 52
	for i, v := range x {
		bits := math.Float64bits(v)
		keep := min(bits&exponentMask, 1) // 0 if the exponent is all zeros
		x[i] = math.Float64frombits(bits * keep)
	}
}
