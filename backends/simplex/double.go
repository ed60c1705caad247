package simplex

import "math"

// double is the unevaluated sum hi + lo, good to about 32 digits (Dekker,
// "A floating-point technique for extending the available precision", 1971).
// The float64 conversions forbid fusing a product
// into the next sum, which would spoil the error terms.
type double struct{ hi, lo float64 }

func widen(v float64) double { return double{hi: v} }

// renormalise needs |hi| ≥ |lo|.
func renormalise(hi, lo float64) double {
	sum := hi + lo
	return double{sum, lo - (sum - hi)}
}

func (a double) add(b double) double {
	sum := a.hi + b.hi
	fromB := sum - a.hi
	return renormalise(sum, (a.hi-(sum-fromB))+(b.hi-fromB)+(a.lo+b.lo))
}

func (a double) sub(b double) double { return a.add(b.signed(-1)) }

func (a double) signed(sign float64) double { return double{a.hi * sign, a.lo * sign} }

func (a double) mul(b double) double {
	product := float64(a.hi * b.hi)
	return renormalise(product, math.FMA(a.hi, b.hi, -product)+(a.hi*b.lo+a.lo*b.hi))
}

func (a double) div(b double) double {
	quotient := a.hi / b.hi
	return renormalise(quotient, a.sub(b.mul(widen(quotient))).hi/b.hi)
}

func (a double) less(b double) bool { return a.hi < b.hi || a.hi == b.hi && a.lo < b.lo }
