package input

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hdc/hdc/internal/hint"
)

// doubtWindows1252 notes the first line of text that does not look Western when the bytes
// that are not UTF-8 are read as Windows-1252. Close gives the warning.
func (s *Source) doubtWindows1252(text []byte) {
	if !s.AtEOF {
		text = text[:bytes.LastIndexByte(text, '\n')+1]
	}
	if s.doubt != (hint.Message{}) || utf8.Valid(text) {
		return
	}
	for line := range bytes.Lines(text) {
		if !utf8.Valid(line) && hasOtherScript(line) {
			s.doubt = hint.Sprintf("%s is not UTF-8, and was guessed to be Windows-1252, but %.30q looks like another script; "+
				"name its encoding with %v, such as gbk, shift_jis or windows-1251", s.File, bytes.TrimSpace(AsUTF8(line)), hint.Encoding)
			return
		}
	}
}

// hasOtherScript looks at each run of bytes beyond ASCII.
func hasOtherScript(line []byte) bool {
	for start := 0; start < len(line); start++ {
		end := start
		for end < len(line) && isBeyondASCII(line[end]) {
			end++
		}
		run := line[start:end]
		inWord := start > 0 && isASCIILetter(line[start-1]) || end < len(line) && isASCIILetter(line[end])
		if !utf8.Valid(run) && !looksWestern([]rune(string(AsUTF8(run))), inWord) {
			return true
		}
		start = end
	}
	return false
}

// westernSigns may stand next to a letter. ƒ, by contrast, begins each katakana of Shift JIS.
const westernSigns = "\u00a0°²³´·×«»‘’“”„–—…€©®™¡¿§"

// looksWestern holds for one or two accented letters within a word, and for a sign alone.
// Other scripts give longer runs, or odd signs in place of letters.
func looksWestern(run []rune, inWord bool) bool {
	letters := slices.DeleteFunc(slices.Clone(run), func(r rune) bool { return strings.ContainsRune(westernSigns, r) })
	switch {
	case slices.ContainsFunc(run, func(r rune) bool { return unicode.IsControl(r) || r == 'ƒ' }):
		return false
	case !inWord:
		return len(run) == 1 || len(letters) == 0
	}
	return len(letters) <= 2 && !slices.ContainsFunc(letters, func(r rune) bool { return !unicode.IsLetter(r) })
}

func isASCIILetter(b byte) bool { return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' }
