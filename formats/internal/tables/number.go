package tables

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/decimal"
	"github.com/hdc/hdc/internal/linalg/vec"
)

// NumberStyle is how a table writes fractions.
type NumberStyle struct {
	comma   bool // before the fraction
	certain bool // the user said so, which lets the other mark group thousands
}

func (s NumberStyle) mark() byte {
	if s.comma {
		return ','
	}
	return '.'
}

// normalizeSigns knows the other ways to write a minus and an exponent.
var normalizeSigns = strings.NewReplacer("−", "-", "–", "-", "D", "e", "d", "e")

// grouped matches a number that may have thousands, once its mark is a comma.
var grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`) })

// Parse reads a finite number. Its error completes "the value …".
func (s NumberStyle) Parse(cell string) (float64, error) {
	if v, ok := decimal.Parse(cell, s.mark()); ok {
		return v, nil
	}
	text := normalizeSigns.Replace(strings.TrimSpace(cell))
	if s.comma {
		text = swapMarks(text)
	}
	if strings.Contains(text, ",") {
		switch {
		case !grouped().MatchString(text):
			text = strings.Replace(text, ",", ".", 1)
		case s.certain || strings.Contains(text, "."):
			text = strings.ReplaceAll(text, ",", "")
		default:
			return 0, hint.Errorf("is %.60q, which may have thousands or a fraction; settle it with %v or %v", cell, hint.DecimalPoint, hint.DecimalComma)
		}
	}
	v, ok := parsePlain(text)
	switch {
	case text == "":
		return 0, errors.New("is empty")
	case !ok:
		return 0, fmt.Errorf("is %.60q, which is not a number", cell)
	case !vec.Finite(v):
		return 0, fmt.Errorf("is %.60s, which is not a finite number", cell)
	}
	return v, nil
}

// AppendGrid appends the numbers in some columns, row by row. It fails if Parse does.
func (s NumberStyle) AppendGrid(values []float64, g *Grid, columns []int) (_ []float64, ok bool) {
	mark := s.mark()
	for row := range g.Rows {
		for _, column := range columns {
			v, ok := decimal.Parse(g.Cell(row, column), mark)
			if !ok {
				var err error
				v, err = s.Parse(g.Cell(row, column))
				if err != nil {
					return nil, false
				}
			}
			values = append(values, v)
		}
	}
	return values, true
}

// parsePlain refuses Go's own spellings, with underscores or in hexadecimal.
func parsePlain(cell string) (float64, bool) {
	if v, ok := decimal.Parse(cell, '.'); ok {
		return v, true
	}
	v, err := strconv.ParseFloat(cell, 64)
	return v, (err == nil || errors.Is(err, strconv.ErrRange)) && !strings.ContainsAny(cell, "_xX")
}

func swapMarks(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '.' || r == ',' {
			return '.' + ',' - r
		}
		return r
	}, text)
}

// LooksNumeric also holds for what is meant as a number and is not one.
func LooksNumeric(cell string) bool {
	_, ok := parsePlain(strings.ReplaceAll(normalizeSigns.Replace(cell), ",", ""))
	return ok || cell == "NA" || cell == "#N/A"
}

func IsInteger(cell string) bool {
	cell = strings.TrimPrefix(cell, "-")
	return cell != "" && strings.Trim(cell, "0123456789") == ""
}

// AppendNumber appends the shortest text that reads back as v, and nothing for
// NaN and infinities.
func AppendNumber(out []byte, v float64) []byte {
	if !vec.Finite(v) {
		return out
	}
	return decimal.Append(out, v)
}

// FindNumberStyle takes a comma for the decimal mark if a value in the sample's
// columns cannot be read otherwise, or has one between semicolons.
func (t *Table) FindNumberStyle(columns []int, belowHeader bool) NumberStyle {
	if t.Decimal != "" {
		return NumberStyle{t.Decimal == input.DecimalComma, true}
	}
	rows := t.Sample
	if belowHeader {
		rows = rows[1:]
	}
	settles := func(cell string) bool {
		return hasDecimalComma(cell) && (t.Separator == ';' || !grouped().MatchString(normalizeSigns.Replace(cell)))
	}
	return NumberStyle{comma: slices.ContainsFunc(columns, func(at int) bool { return slices.ContainsFunc(Column(rows, at), settles) })}
}

func WrapValueError(place string, err error) error { return fmt.Errorf("the value %s %w", place, err) }
