package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// A number is a float64 that JSON shows as null where it is not finite.
type number float64

func (n number) finite() bool { return vec.Finite(float64(n)) }

func (n number) MarshalJSON() ([]byte, error) {
	if !n.finite() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// String rounds the number for a summary.
func (n number) String() string {
	if !n.finite() {
		return "-"
	}
	return strconv.FormatFloat(float64(n), 'g', 6, 64)
}

// printField prints one labelled line of a summary.
func printField(w io.Writer, label, format string, args ...any) {
	fmt.Fprintf(w, "%-10s %s\n", label, fmt.Sprintf(format, args...))
}

// printRow prints one line of a table.
func printRow[Cell string | number](w io.Writer, cells []Cell) {
	line := " "
	for _, cell := range cells {
		line += fmt.Sprintf(" %-12v", cell)
	}
	fmt.Fprintln(w, strings.TrimRight(line, " "))
}

// count gives "1 sensor" or "2 sensors".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// printable quotes a name that would break a list or steer the terminal.
func printable(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r == ',' || !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}
