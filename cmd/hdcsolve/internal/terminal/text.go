package terminal

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// A Number is a float64 that JSON shows as null where it is not finite.
type Number float64

// Finite reports whether n is neither infinite nor NaN.
func (n Number) Finite() bool { return vec.Finite(float64(n)) }

func (n Number) MarshalJSON() ([]byte, error) {
	if !n.Finite() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// String rounds the number for a summary.
func (n Number) String() string {
	if !n.Finite() {
		return "-"
	}
	return strconv.FormatFloat(float64(n), 'g', 6, 64)
}

// PrintField prints one labelled line of a summary, wrapped as by PrintLine.
func PrintField(w io.Writer, label, format string, args ...any) {
	if columnsOf(label) > deepestHang {
		PrintLine(w, label)
		label = ""
	}
	printHanging(w, padLabel(label), fmt.Sprintf(format, args...))
}

func padLabel(label string) string { return fmt.Sprintf("%-*s ", labelColumns-1, label) }

// PrintRow prints one line of a table.
func PrintRow[Cell string | Number](w io.Writer, cells []Cell) {
	line := " "
	for _, cell := range cells {
		line += fmt.Sprintf(" %-12v", cell)
	}
	fmt.Fprintln(w, strings.TrimRight(line, " "))
}

// Count gives "1 sensor" or "2 sensors".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Printable quotes a name that would break a list or steer the terminal.
func Printable(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r == ',' || !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// PrintWritten ends a summary with where the result went.
func PrintWritten(w io.Writer, what, path string) {
	if path == "" {
		path = "not saved; add --out FILE"
	}
	PrintField(w, what, "%s", path)
}

// PrintIfWritten is PrintWritten for an output that is optional.
func PrintIfWritten(w io.Writer, what, path string) {
	if path != "" {
		PrintWritten(w, what, path)
	}
}
