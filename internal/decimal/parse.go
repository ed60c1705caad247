// Package decimal reads and writes decimal numbers just as strconv does, but
// faster, and above all subnormal ones. BenchmarkParse and BenchmarkAppend compare them.
package decimal

import (
	"math"
	"math/bits"
)

// Parse reads [sign] digits [mark digits] [e [sign] digits], correctly rounded. It
// declines any other text, an overflow, and the few numbers that lie too near
// the middle between two floats. Those are for strconv.
func Parse(s string, mark byte) (v float64, ok bool) {
	if s == "" {
		return 0, false
	}
	sign, s := cutSign(s)
	n, ok := parseLong(s, mark)
	if !ok {
		n, ok = parseAny(s, mark)
	}
	magnitude, rounded := n.round()
	return math.Float64frombits(sign | magnitude), ok && rounded
}

// parseLong reads a float as programs print it in full: a digit, the mark, 8 to 24 digits and
// perhaps an exponent such as e-05. No branch depends on how many digits there are.
func parseLong(s string, mark byte) (_ number, ok bool) {
	if len(s) < 2+8 || s[1] != mark {
		return number{}, false
	}
	whole, fraction, exponent := uint64(s[0]-'0'), s[2:], 0
	if last := len(fraction) - len("e-05"); lowerCase(fraction[last]) == 'e' {
		exponent, ok = parseExponent(fraction[last:])
		if !ok {
			return number{}, false
		}
		fraction = fraction[:last]
	}
	count := len(fraction)
	if count < 8 || count > 24 {
		return number{}, false
	}
	// Three words end at the last digit. The shifts fill them with zeros before the first.
	high := (littleEndian(fraction) ^ zeros) << uint(8*(24-count))
	middle := (littleEndian(fraction[max(count-16, 0):]) ^ zeros) << uint(8*max(16-count, 0))
	low := littleEndian(fraction[count-8:]) ^ zeros
	if whole > 9 || notDigits(high)|notDigits(middle)|notDigits(low) != 0 {
		return number{}, false
	}
	high = joinDigits(high)
	mantissa := whole*powersOfTen[min(count, mostDigits-1)] + high*1e16 + joinDigits(middle)*1e8 + joinDigits(low)
	fits := high < 1e3 && whole*uint64(max(1+count-mostDigits, 0)) == 0
	return number{mantissa: mantissa, exponent: exponent - count}, fits
}

// parseAny reads any number that has no sign.
func parseAny(s string, mark byte) (_ number, ok bool) {
	n, rest := number{}.withDigits(s)
	digits := len(s) - len(rest)
	n.exponent = n.dropped
	if rest != "" && rest[0] == mark {
		fraction, dropped := rest[1:], n.dropped
		n, rest = n.withDigits(fraction)
		digits += len(fraction) - len(rest)
		n.exponent -= len(fraction) - len(rest) - (n.dropped - dropped)
	}
	if rest != "" {
		shift, ok := parseExponent(rest)
		if !ok {
			return number{}, false
		}
		n.exponent += shift
	}
	return n, digits > 0
}

// number is mantissa·10^exponent, plus less than one unit if digits were dropped.
type number struct {
	mantissa          uint64
	exponent, dropped int
}

// withDigits appends the digits at the start of s to the mantissa, while they fit.
func (n number) withDigits(s string) (_ number, rest string) {
	for len(s) >= 8 && n.mantissa < 1e11 {
		word := littleEndian(s) ^ zeros
		if notDigits(word) != 0 {
			break
		}
		n.mantissa, s = n.mantissa*1e8+joinDigits(word), s[8:]
	}
	for ; s != "" && s[0]-'0' <= 9; s = s[1:] {
		if n.mantissa < 1e18 {
			n.mantissa = n.mantissa*10 + uint64(s[0]-'0')
		} else {
			n.dropped++
		}
	}
	return n, s
}

func parseExponent(s string) (exponent int, ok bool) {
	if len(s) < 2 || len(s) > 6 || lowerCase(s[0]) != 'e' {
		return 0, false
	}
	sign, s := 1, s[1:]
	if s[0] == '-' || s[0] == '+' {
		sign, s = signFactor(s[0]), s[1:]
	}
	n, rest := number{}.withDigits(s)
	return sign * int(n.mantissa), s != "" && rest == ""
}

// round gives the bits of the nearest float. It multiplies by a power of ten
// that is cut to 128 bits, and declines if what was cut could change the rounding.
// That is the Eisel–Lemire method (Lemire, "Number parsing at a gigabyte per second", 2021).
func (n number) round() (float uint64, ok bool) {
	switch {
	case n.mantissa == 0 || n.exponent < leastPower:
		return 0, true
	case n.exponent > mostPower:
		return 0, false
	}
	power, zeros := &powers[n.exponent-leastPower], bits.LeadingZeros64(n.mantissa)
	high, low := bits.Mul64(n.mantissa<<zeros, power.high)
	carry, _ := bits.Mul64(n.mantissa<<zeros, power.low)
	_, carry = bits.Add64(low, carry, 0)
	high += carry
	// The number lies in [high, high + uncertainty)·2^scale.
	scale, uncertainty := power.scale+64-zeros, uint64(productError)
	if n.dropped > 0 {
		uncertainty += 1 << zeros
	}
	const precision, leastScale = 53, -1074
	cut := max(bits.Len64(high)-precision, leastScale-scale)
	if cut > 64 {
		return 0, high+uncertainty > high
	}
	halves := high >> (cut - 1)
	// Is there a tie, which is an odd number of halves, in [high, high + uncertainty]?
	if tie := (halves | 1) << (cut - 1); tie-high <= uncertainty {
		return 0, false
	}
	// The leading bit, which a subnormal lacks, adds one to the exponent.
	float = uint64(scale+cut-leastScale)<<(precision-1) + (halves+1)>>1
	return float, float < math.Float64bits(math.Inf(1))
}
