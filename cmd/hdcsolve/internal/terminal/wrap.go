package terminal

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	lineColumns  = 80 // of summaries, help and progress
	labelColumns = 11 // on the left of a summary
	deepestHang  = 40 // the most by which a continued line is indented
)

// PrintLine prints text on as many lines as it needs. Where the text is a row of a
// table, whose cells are two or more spaces apart, it continues under its last cell.
func PrintLine(w io.Writer, text string) { printHanging(w, "", text) }

// PrintCommand prints a command line, continued by backslashes between the given parts.
func PrintCommand(w io.Writer, parts []string) {
	const indent, hang, continued = "  ", "      ", " \\"
	fmt.Fprintln(w, strings.Join(fill(indent, hang, parts, lineColumns-len(continued)), continued+"\n"))
}

// wrapMessage breaks a warning or an error between words, and so leaves paths whole.
func wrapMessage(message string, columns int) string {
	var lines []string
	for line := range strings.SplitSeq(message, "\n") {
		lines = append(lines, fill("", "  ", phrasesOf(line), columns)...)
	}
	return strings.Join(lines, "\n")
}

func printHanging(w io.Writer, lead, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		cells, last := cutLastCell(line, deepestHang-columnsOf(lead))
		printPhrases(w, lead+cells, phrasesOf(last))
		lead = blank(lead)
	}
}

// cutLastCell cuts a line after the last wide gap that ends within so many columns.
func cutLastCell(line string, within int) (cells, last string) {
	cut := 0
	for at, r := range line {
		if r != ' ' && strings.HasSuffix(line[:at], "  ") && columnsOf(line[:at]) <= within {
			cut = at
		}
	}
	return line[:cut], line[cut:]
}

// printPhrases continues under the first phrase, and cuts only those that fit no line.
func printPhrases(w io.Writer, lead string, phrases []string) {
	hang := blank(lead)
	for _, line := range fill(lead, hang, phrases, lineColumns) {
		for columnsOf(line) > lineColumns {
			cut := cutPoint(line, len(hang))
			fmt.Fprintln(w, strings.TrimRight(line[:cut], " "))
			line = hang + line[cut:]
		}
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

// cutPoint ends a line that is too long: after a space or a folder's name beyond the
// hang if there is one, and else at the edge.
func cutPoint(line string, hang int) int {
	used, cut := 0, 0
	for at, r := range line {
		used += runeColumns(r)
		switch {
		case used > lineColumns && cut > 0:
			return cut
		case used > lineColumns:
			return at
		case used > hang+1 && (r == '/' || r == ' '):
			cut = at + 1
		}
	}
	return len(line)
}

// phrasesOf splits a text into words, but keeps a flag with the word after it.
func phrasesOf(text string) (phrases []string) {
	afterFlag := false
	for word := range strings.SplitSeq(text, " ") {
		isFlag := strings.HasPrefix(word, "--")
		if afterFlag && !isFlag {
			phrases[len(phrases)-1] += " " + word
		} else {
			phrases = append(phrases, word)
		}
		afterFlag = isFlag
	}
	return phrases
}

// fill puts as many whole phrases on each line as fit, and at least one.
func fill(lead, hang string, phrases []string, columns int) (lines []string) {
	line := lead + phrases[0]
	for _, phrase := range phrases[1:] {
		if phrase == "" || columnsOf(line)+1+columnsOf(phrase) <= columns {
			line += " " + phrase
			continue
		}
		lines = append(lines, line)
		line = hang + phrase
	}
	return append(lines, line)
}

func blank(text string) string { return strings.Repeat(" ", min(columnsOf(text), deepestHang)) }

// columnsOf is the width of a text on a terminal.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		columns += runeColumns(r)
	}
	return columns
}

func runeColumns(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.Is(unicode.Mn, r):
		return 0
	case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
