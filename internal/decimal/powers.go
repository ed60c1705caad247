package decimal

import "math/bits"

// Beyond these, any mantissa gives zero or overflows.
const leastPower, mostPower = -343, 308

// mostDigits always fit in 64 bits.
const mostDigits = 19

var powersOfTen = [mostDigits]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// power is (high + low/2⁶⁴)·2^scale, with the top bit of high set. It falls short
// of its power of ten by less than one part in 2¹¹⁶.
type power struct {
	high, low uint64
	scale     int
}

var powers = func() (table [mostPower - leastPower + 1]power) {
	table[-leastPower] = power{high: 1 << 63, scale: -63}
	for i := -leastPower; i+1 < len(table); i++ {
		table[i+1] = table[i].timesTen()
	}
	for i := -leastPower; i > 0; i-- {
		table[i-1] = table[i].overTen()
	}
	return table
}()

func (p power) timesTen() power {
	carry, low := bits.Mul64(p.low, 10)
	top, high := bits.Mul64(p.high, 10)
	high, carry = bits.Add64(high, carry, 0)
	return normalised(top+carry, high, low, p.scale+64)
}

func (p power) overTen() power {
	top, rest := bits.Div64(0, p.high, 10)
	high, rest := bits.Div64(rest, p.low, 10)
	low, _ := bits.Div64(rest, 0, 10)
	return normalised(top, high, low, p.scale)
}

// normalised keeps the leading 128 bits of three words, of which top has the scale.
func normalised(top, high, low uint64, scale int) power {
	zeros := bits.LeadingZeros64(top)
	return power{top<<zeros | high>>(64-zeros), high<<zeros | low>>(64-zeros), scale - zeros}
}
