package firstorder

import "math"

// softMinimum returns the s at which Σⱼψ(s/λⱼ) = 1, for ascending λ. It is concave in L and
// at most the lowest eigenvalue. The shares are ∂log s/∂log λⱼ, and sum to 1; the powers
// are the slopes −∂log shareⱼ/∂log λⱼ at a fixed s.
//
// With ψ(x) = xᵖ this is the usual (Σλ⁻ᵖ)^(−1/p). That is a wall which a mode does not feel
// until it hits it, so ψ mixes in a few lower powers.
func softMinimum(values []float64, power float64) (s float64, shares, powers []float64) {
	shares, powers = make([]float64, len(values)), make([]float64, len(values))
	tail := tailWeight * min(1, modesAtOnce/float64(len(values)))
	s = values[0]
	for step := 0; ; step++ { // Newton's method on log Σψ, which is convex in log s
		sum, slope := 0.0, 0.0
		for j, value := range values {
			psi, first, second := mixedPowers(s/value, power, tail)
			sum += psi
			slope += first
			shares[j], powers[j] = first, second/max(first, math.SmallestNonzeroFloat64)
		}
		if step == softSteps || math.Log(sum) < softTolerance {
			for j := range shares {
				shares[j] /= slope
			}
			return s, shares, powers
		}
		s *= math.Pow(sum, -sum/slope)
	}
}

// mixedPowers returns ψ(x), where ψ(1) = 1, and its first two derivatives by log x.
func mixedPowers(x, power, tail float64) (psi, first, second float64) {
	logarithm := math.Log(x)
	weight := 1 - (tails-1)*tail
	for range tails {
		term := weight * math.Exp(power*logarithm)
		psi += term
		first += term * power
		second += term * power * power
		weight, power = tail, max(min(power, leastTailPower), power/tailRatio)
	}
	return psi, first, second
}
