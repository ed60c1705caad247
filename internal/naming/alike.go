package naming

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Names is a list of distinct names.
type Names interface {
	Len() int
	At(i int) string
	Index(name string) (int, bool)
}

// Alike finds two names that differ only in case or Unicode form.
func Alike(names Names) (first, second string, found bool) {
	var letters letterCases
	allPlain := true
	for i := range names.Len() {
		if name := names.At(i); !letters.note(name) {
			allPlain = false
			letters.noteBothCases(foldForm(name))
		}
	}
	if allPlain && !letters.anyInBothCases() {
		return "", "", false
	}
	earlier := map[string]string{} // by folded name
	for i := range names.Len() {
		name := names.At(i)
		if !letters.mayHaveTwin(name) {
			continue
		}
		folded := foldForm(name)
		if folded == name {
			continue // its twin will find it
		}
		if _, listed := names.Index(folded); listed {
			return folded, name, true
		}
		if twin, seen := earlier[folded]; seen {
			return twin, name, true
		}
		earlier[folded] = name
	}
	return "", "", false
}

// foldForm drops case, invisible characters, and the differences that NFKC removes.
func foldForm(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFKC.String(name))
}

// places is how many places in a name are told apart. Later ones share their rows.
const places = 64

// caseBit is what an ASCII letter's cases differ in.
const caseBit = 'a' - 'A'

// letterCases records which ASCII bytes stand at which places. Twins have a letter in both
// cases at one place, which spares the names of most networks any closer look.
type letterCases [places][utf8.RuneSelf]bool

// note reports whether the name is plain: of ASCII, and of characters that have one form.
func (l *letterCases) note(name string) bool {
	for at, r := range name {
		if r < utf8.RuneSelf {
			l[uint(at)%places][r] = true
		} else if !hasOneForm(r) {
			return false
		}
	}
	return true
}

// hasOneForm holds for the common Chinese characters and for Korean syllables.
func hasOneForm(r rune) bool { return 0x4e00 <= r && r <= 0x9fff || 0xac00 <= r && r <= 0xd7a3 }

func (l *letterCases) noteBothCases(folded string) {
	if l.note(folded) {
		l.note(strings.ToUpper(folded))
	}
}

func (l *letterCases) inBothCases(at int, b byte) bool {
	lower := b | caseBit
	return 'a' <= lower && lower <= 'z' && l[at%places][lower] && l[at%places][lower-caseBit]
}

func (l *letterCases) anyInBothCases() bool {
	for at := range places {
		for b := byte('a'); b <= 'z'; b++ {
			if l.inBothCases(at, b) {
				return true
			}
		}
	}
	return false
}

func (l *letterCases) mayHaveTwin(name string) bool {
	for at, r := range name {
		if r < utf8.RuneSelf && l.inBothCases(at, byte(r)) || r >= utf8.RuneSelf && !hasOneForm(r) {
			return true
		}
	}
	return false
}
