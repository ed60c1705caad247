package decimal

import "math"

// zeros is the text "00000000" as a word.
const zeros = 0x3030303030303030

// signBit is 1 for a negative v and 0 for a positive one, without a branch.
func signBit(v float64) int { return int(math.Float64bits(v) >> 63) }

// floorLog10Pow2 is ⌊log₁₀ 2ⁿ⌋ for the exponents of floats: 315653/2²⁰ ≈ log₁₀ 2.
func floorLog10Pow2(n int) int { return n * 315653 >> 20 }

// within reports whether −margin ≤ a − b < margin, in one comparison: a difference
// below −margin wraps round to a large number.
func within(a, b, margin uint64) bool { return a-b+margin < 2*margin }

// fourDigits spreads each n < 1e4 over four bytes, the first digit lowest.
var fourDigits = func() (table [1e4]uint32) {
	for n := range uint32(100) {
		table[n] = n/10<<16 | n%10<<24
	}
	for n := 100; n < len(table); n++ {
		table[n] = table[n/100]>>16 | table[n%100]
	}
	return table
}()

// eightDigits does that for n < 1e8.
func eightDigits(n uint32) uint64 { return uint64(fourDigits[n/1e4]) | uint64(fourDigits[n%1e4])<<32 }

// joinDigits undoes eightDigits. It joins neighbours into pairs, fours and the eight.
func joinDigits(word uint64) uint64 {
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return (word*10000 + word>>32) & 0xffffffff
}

// notDigits is zero if each byte is at most 9, so that adding 6 keeps it below 16.
func notDigits(word uint64) uint64 {
	const ones = 0x0101010101010101
	return (word | (word + 6*ones)) & (0xf0 * ones)
}

// littleEndian is the first eight bytes of s as a word. It compiles to one load.
func littleEndian(s string) uint64 {
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// oneIf turns a condition that would be hard to predict into a number, without a branch.
func oneIf(condition bool) uint64 {
	if condition {
		return 1
	}
	return 0
}

// cutSign takes any sign from s, which is not empty, and gives a float's sign bit.
func cutSign(s string) (sign uint64, rest string) {
	minus, plus := oneIf(s[0] == '-'), oneIf(s[0] == '+')
	return minus << 63, s[minus|plus:]
}

// signFactor is 1 for '+' and −1 for '-', which stand on either side of ',' in ASCII.
func signFactor(sign byte) int { return ',' - int(sign) }

// lowerCase is the lower case of an ASCII letter.
func lowerCase(letter byte) byte { return letter | 0x20 }
