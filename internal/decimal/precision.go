package decimal

import (
	"bytes"
	"math"
	"strconv"
)

// Precision is the most digits that some numbers show. They may have been rounded
// to a count of decimal places, or to a count of significant digits.
type Precision struct{ places, significant int }

// Include takes account of more numbers.
func (p *Precision) Include(numbers []float64) {
	for _, v := range numbers {
		if v != 0 {
			significant, exponent := shortestDigits(v)
			p.significant = max(p.significant, significant)
			p.places = max(p.places, significant-1-exponent)
		}
	}
}

// RoundingError is the most by which rounding to p, of either kind, can have moved
// the sum of the numbers.
func (p Precision) RoundingError(numbers []float64) (total float64) {
	for _, v := range numbers {
		lastDigit := -p.places
		if v != 0 {
			_, exponent := shortestDigits(v)
			lastDigit = max(lastDigit, exponent+1-p.significant)
		}
		total += math.Pow10(lastDigit) / 2
	}
	return total
}

// shortestDigits describes the shortest d.ddd·10^exponent that reads back as v.
func shortestDigits(v float64) (count, exponent int) {
	var buffer [32]byte
	text := strconv.AppendFloat(buffer[:0], math.Abs(v), 'e', -1, 64)
	digits, power, _ := bytes.Cut(text, []byte("e"))
	exponent, _ = strconv.Atoi(string(power))
	return max(1, len(digits)-len(".")), exponent
}
