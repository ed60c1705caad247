package naming

import (
	"math"
	"strconv"
	"strings"
	"sync"
)

// exactIntegers is where a float64 begins to round whole numbers.
const exactIntegers = 1 << 53

// AsInteger respells a whole number that a program wrote as a float, such as 7.0 or
// 7.000e+00, as 7. Any other name stays as it is, 007 and 7e0 too.
func AsInteger(name string) string {
	if strings.IndexByte(name, '.') < 1 {
		return name
	}
	mantissa, exponent, scaled := strings.Cut(strings.ToLower(name), "e")
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(mantissa, "-"), ".")
	if !isDigits(whole) || !isDigits(fraction) || len(whole) > 1 && whole[0] == '0' || scaled && !strings.HasPrefix(exponent, "+") {
		return name
	}
	value, err := strconv.ParseFloat(name, 64)
	if err != nil || value != math.Trunc(value) || math.Abs(value) >= exactIntegers || !scaled && strings.Trim(fraction, "0") != "" {
		return name
	}
	return strconv.FormatInt(int64(value), 10)
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Numbered is a list of distinct names, such as a model.Names.
type Numbered interface {
	Len() int
	At(i int) string
	Index(name string) (int, bool)
}

// Finder returns a lookup that finds a name as it is, or else another spelling of the
// same whole number. It is safe for concurrent use, while names does not change.
func Finder(names Numbered) func(name string) (int, bool) {
	floats := sync.OnceValue(func() map[string]int {
		byInteger := map[string]int{}
		for i := range names.Len() {
			if integer := AsInteger(names.At(i)); integer != names.At(i) {
				byInteger[integer] = i
			}
		}
		return byInteger
	})
	return func(name string) (int, bool) {
		if i, found := names.Index(name); found {
			return i, true
		}
		integer := AsInteger(name)
		if i, found := names.Index(integer); found {
			return i, true
		}
		i, found := floats()[integer]
		return i, found
	}
}
