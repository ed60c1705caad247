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

// eightDigits spreads n < 1e8 over the bytes of a word, the first digit lowest. It
// divides all lanes at once: x·10486/2²⁰ is x/100, and x·103/2¹⁰ is x/10, in their ranges.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x7f0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0xf000f000f000f
	return tens | (twos-10*tens)<<8
}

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
