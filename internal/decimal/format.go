package decimal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// Append appends the shortest text that reads back as v, as strconv's format 'g' does.
func Append(out []byte, v float64) []byte {
	digits, exponent, ok := shortest(math.Float64bits(v) &^ (1 << 63))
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
	if exponent += end - first - 1; exponent >= -4 && exponent < 0 {
		first += exponent - 1
		text[first+1] = '.'
	} else if exponent >= 0 && exponent < 6 {
		first, last = withPoint(&text, first, last, exponent+1)
	} else {
		first, last = withPoint(&text, first, last, 1)
		last = len(appendExponent(text[:last], exponent))
	}
	text[first-1] = '-'
	first -= int(math.Float64bits(v) >> 63)
	return append(out, text[first:last]...)
}

const zeros = 0x3030303030303030

// shortest gives 16 or 17 digits, perhaps ending in zeros, times 10^exponent. It
// declines powers of two, numbers below 1e-290 or not finite, and near ties.
func shortest(float uint64) (digits uint64, exponent int, ok bool) {
	mantissa, twos := float&(1<<52-1), int(float>>52)-1075
	exponent = twos * 315653 >> 20 // ⌊log₁₀ 2^twos⌋, so that floats lie 1 to 10 last digits apart
	if mantissa == 0 || -exponent > mostPower || float>>52 == 0x7ff {
		return 0, 0, false
	}
	p := powers[-exponent-leastPower]
	shift := uint(-p.scale - twos) // 60 to 63
	top, middle := bits.Mul64(mantissa|1<<52, p.high)
	carry, _ := bits.Mul64(mantissa|1<<52, p.low)
	middle, carry = bits.Add64(middle, carry, 0)
	digits = (top+carry)<<(64-shift) | middle>>shift

	// In fixed point: the distance above a multiple of ten, and how far the float's interval reaches.
	const one, doubt = 1 << 60, 1 << 20
	fraction, reach := middle<<(64-shift)>>4, p.high>>(shift-59)
	above := digits%10*one + fraction
	nearest := min(above, 10*one-above)
	if nearest-reach+doubt < 2*doubt || fraction-one/2+doubt < 2*doubt {
		return 0, 0, false
	}
	if nearest < reach {
		return (digits + 5) / 10 * 10, exponent, true
	}
	return digits + fraction>>59, exponent, true
}

// eightDigits spreads n < 1e8 over the bytes of a word, the first digit lowest.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x7f0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0xf000f000f000f
	return tens | (twos-10*tens)<<8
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
	if out = append(out, 'e', '+'); exponent < 0 {
		out[len(out)-1], exponent = '-', -exponent
	}
	if exponent >= 100 {
		out = append(out, byte('0'+exponent/100))
	}
	return append(out, byte('0'+exponent/10%10), byte('0'+exponent%10))
}
