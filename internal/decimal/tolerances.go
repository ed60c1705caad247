package decimal

// Both bound the error that comes of cutting the powers of ten to 128 bits. A
// number within that error of a tie is left to strconv.
const (
	// tieMargin is for printing, in units of 2⁻⁶⁰ of the last digit.
	tieMargin = 1 << 20
	// productError is for parsing, in units of the last bit of the product's high word.
	productError = 2
)
