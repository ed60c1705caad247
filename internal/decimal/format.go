package decimal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// room holds the longest text, and the surplus of the words that it is written with.
type room [32]byte

// Append appends the shortest text that reads back as v, as strconv's format 'g' does.
// It may overwrite out's spare capacity beyond that text.
func Append(out []byte, v float64) []byte {
	digits, exponent, ok := shortest(math.Float64bits(math.Abs(v)))
	if !ok {
		return strconv.AppendFloat(out, v, 'g', -1, 64)
	}
	// Make it 17 digits, d.ddd… times 10^exponent, of which count are not zeros at the end.
	short := oneIf(digits < 1e16)
	digits, exponent = digits*(1+9*short), exponent+16-int(short)
	nine := uint32(digits / 1e8)
	first, high, low := byte('0'+nine/1e8), eightDigits(nine%1e8), eightDigits(uint32(digits%1e8))
	count := 17 - bits.LeadingZeros64(low)/8
	if low == 0 {
		count -= bits.LeadingZeros64(high) / 8
	}

	out = append(slices.Grow(out, 1+len(room{})), '-')
	start := len(out) - 1 + signBit(v)
	text := (*room)(out[start : start+len(room{})])
	if exponent >= -4 && exponent < 0 {
		lead := 1 - exponent
		*(*[8]byte)(text[:]) = [8]byte{'0', '.', '0', '0', '0'}
		text.putDigits(lead, first, high, low)
		return out[:start+lead+count]
	}
	text.putDigits(1, first, high, low)
	if exponent >= 0 && exponent < 6 {
		return out[:start+text.putPoint(exponent+1, count)]
	}
	return appendExponent(out[:start+text.putPoint(1, count)], exponent)
}

// putDigits writes 17 digits.
func (r *room) putDigits(at int, first byte, high, low uint64) {
	r[at] = first
	binary.LittleEndian.PutUint64(r[at+1:], zeros|high)
	binary.LittleEndian.PutUint64(r[at+9:], zeros|low)
}

// putPoint moves the whole digits, of count that start at 1, to the front, and puts a
// point after them if more follow. It returns the length.
func (r *room) putPoint(whole, count int) int {
	for i := range whole {
		r[i] = r[i+1]
	}
	if count <= whole {
		return whole
	}
	r[whole] = '.'
	return count + 1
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
	p := &powers[-exponent-leastPower]
	shift := uint(-p.scale - twos) // 60 to 63
	top, middle := bits.Mul64(mantissa|1<<52, p.high)
	carry, _ := bits.Mul64(mantissa|1<<52, p.low)
	middle, carry = bits.Add64(middle, carry, 0)
	digits = (top+carry)<<(-shift&63) | middle>>(shift&63)

	// In fixed point: the distance above a multiple of ten, and half the width of the float's rounding interval.
	const one = 1 << 60
	fraction, halfWidth := middle<<(-shift&63)>>4, p.high>>((shift-59)&63)
	above := digits%10*one + fraction
	nearest := min(above, 10*one-above)
	if within(nearest, halfWidth, tieMargin) || within(fraction, one/2, tieMargin) {
		return 0, 0, false
	}
	byTen, byOne := (digits+5)/10*10, digits+fraction>>59
	return byOne + (byTen-byOne)*oneIf(nearest < halfWidth), exponent, true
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
