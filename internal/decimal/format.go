package decimal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// Append appends the shortest text that reads back as v, as strconv's format 'g' does.
func Append(out []byte, v float64) []byte {
	digits, exponent, ok := shortest(math.Float64bits(math.Abs(v)))
	if !ok {
		return strconv.AppendFloat(out, v, 'g', -1, 64)
	}
	// The 17 digits end at end, with room before them for "-0.000" and after them for "e-308".
	const end = 24
	var text [end + 8]byte
	high, low := eightDigits(digits/1e8%1e8), eightDigits(digits%1e8)
	binary.LittleEndian.PutUint64(text[:], zeros|digits/1e16<<56)
	binary.LittleEndian.PutUint64(text[8:], zeros|high)
	binary.LittleEndian.PutUint64(text[16:], zeros|low)
	first, last := end-16-int(min(digits/1e16, 1)), end-bits.LeadingZeros64(low)/8
	if low == 0 {
		last -= bits.LeadingZeros64(high) / 8
	}
	exponent += end - first - 1
	if exponent >= -4 && exponent < 0 {
		first += exponent - 1
		text[first+1] = '.'
	} else if exponent >= 0 && exponent < 6 {
		first, last = withPoint(&text, first, last, exponent+1)
	} else {
		first, last = withPoint(&text, first, last, 1)
		last = len(appendExponent(text[:last], exponent))
	}
	text[first-1] = '-'
	first -= signBit(v)
	return append(out, text[first:last]...)
}

// shortest gives 16 or 17 digits, perhaps ending in zeros, times 10^exponent. It
// declines powers of two, numbers below 1e-290 or not finite, and near ties.
//
// The choice of digits is that of Giulietti, "The Schubfach way to render doubles":
// take the multiple of ten in the rounding interval if there is one, or else the
// nearest whole number. The cases that need its exact arithmetic go to strconv.
func shortest(float uint64) (digits uint64, exponent int, ok bool) {
	mantissa, twos := float&(1<<52-1), int(float>>52)-1075
	exponent = floorLog10Pow2(twos) // so that floats lie 1 to 10 last digits apart
	if mantissa == 0 || -exponent > mostPower || float>>52 == 0x7ff {
		return 0, 0, false
	}
	p := powers[-exponent-leastPower]
	shift := uint(-p.scale - twos) // 60 to 63
	top, middle := bits.Mul64(mantissa|1<<52, p.high)
	carry, _ := bits.Mul64(mantissa|1<<52, p.low)
	middle, carry = bits.Add64(middle, carry, 0)
	digits = (top+carry)<<(64-shift) | middle>>shift

	// In fixed point: the distance above a multiple of ten, and half the width of the float's rounding interval.
	const one = 1 << 60
	fraction, halfWidth := middle<<(64-shift)>>4, p.high>>(shift-59)
	above := digits%10*one + fraction
	nearest := min(above, 10*one-above)
	if within(nearest, halfWidth, tieMargin) || within(fraction, one/2, tieMargin) {
		return 0, 0, false
	}
	if nearest < halfWidth {
		return (digits + 5) / 10 * 10, exponent, true
	}
	return digits + fraction>>59, exponent, true
}

// withPoint puts a point after so many digits of text[first:last], if more follow.
func withPoint(text *[32]byte, first, last, whole int) (int, int) {
	if first+whole >= last {
		return first, first + whole
	}
	for i := first; i < first+whole; i++ {
		text[i-1] = text[i]
	}
	text[first+whole-1] = '.'
	return first - 1, last
}

func appendExponent(out []byte, exponent int) []byte {
	out = append(out, 'e', '+')
	if exponent < 0 {
		out[len(out)-1], exponent = '-', -exponent
	}
	if exponent >= 100 {
		out = append(out, byte('0'+exponent/100))
	}
	return append(out, byte('0'+exponent/10%10), byte('0'+exponent%10))
}
