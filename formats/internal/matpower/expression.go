package matpower

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// expression evaluates scalar arithmetic by recursive descent. Whatever it does not
// know is NaN, which spreads to the result.
type expression struct {
	*program
	rest  string
	depth int
}

var leadingNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
})

// evaluate returns NaN unless all of text is arithmetic on known numbers.
func (p *program) evaluate(text string) float64 {
	e := expression{program: p, rest: text}
	return e.whole(e.sum())
}

// scaling evaluates factors such as "/ 1e3 * 2", which follow some other value.
func (p *program) scaling(text string) float64 {
	e := expression{program: p, rest: text}
	return e.whole(e.factors(1))
}

func (e *expression) whole(value float64) float64 {
	if strings.TrimSpace(e.rest) != "" {
		return math.NaN()
	}
	return value
}

// take uses up one of the symbols, if it comes next.
func (e *expression) take(symbols ...string) (found bool) {
	e.rest = strings.TrimSpace(e.rest)
	for _, symbol := range symbols {
		e.rest, found = strings.CutPrefix(e.rest, symbol)
		if found {
			break
		}
	}
	return found
}

func (e *expression) sum() float64 {
	value := e.factors(e.power())
	for {
		switch {
		case e.take("+"):
			value += e.factors(e.power())
		case e.take("-"):
			value -= e.factors(e.power())
		default:
			return value
		}
	}
}

func (e *expression) factors(value float64) float64 {
	for {
		switch {
		case e.take("*", ".*"):
			value *= e.power()
		case e.take("/", "./"):
			value /= e.power()
		default:
			return value
		}
	}
}

// power binds as MATLAB does: −a^b^c is −((a^b)^c).
func (e *expression) power() float64 {
	sign := e.sign()
	value := e.operand()
	for e.take("^", ".^") {
		exponent := e.sign() * e.operand()
		if math.IsNaN(value) || math.IsNaN(exponent) { // Pow(1, NaN) would be 1
			return math.NaN()
		}
		value = math.Pow(value, exponent)
	}
	return sign * value
}

func (e *expression) sign() float64 {
	if e.take("-") {
		return -1
	}
	e.take("+")
	return 1
}

func (e *expression) operand() float64 {
	if e.take("(") {
		return e.sumUpTo(")")
	}
	if number := leadingNumber().FindString(e.rest); number != "" {
		e.rest = e.rest[len(number):]
		value, _ := strconv.ParseFloat(number, 64) // out of range is infinite
		return value
	}
	name := leadingName(e.rest)
	e.rest = e.rest[len(name):]
	if value, known := e.scalars[name]; known {
		return value
	}
	if m := e.matrices[e.tableOf(name)]; m != nil && e.take("(") {
		row, column := e.sumUpTo(","), e.sumUpTo(")")
		if isIndex(row, m.rows()) && isIndex(column, m.width) {
			return *m.at(int(row)-1, int(column))
		}
	}
	if name == "sqrt" && e.take("(") {
		return math.Sqrt(e.sumUpTo(")"))
	}
	return math.NaN()
}

func (e *expression) sumUpTo(symbol string) float64 {
	if e.depth == maxNesting {
		return math.NaN()
	}
	e.depth++
	value := e.sum()
	e.depth--
	if !e.take(symbol) {
		return math.NaN()
	}
	return value
}

// leadingName is the variable, with its fields, that begins text.
func leadingName(text string) string {
	end := len(firstWord(text))
	for end > 0 && strings.HasPrefix(text[end:], ".") && firstWord(text[end+1:]) != "" {
		end += 1 + len(firstWord(text[end+1:]))
	}
	return text[:end]
}

// isIndex reports whether v is a whole number from 1 to most.
func isIndex(v float64, most int) bool { return v >= 1 && v <= float64(most) && v == math.Trunc(v) }
