package input

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hdc/hdc/internal/hint"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// encodingAliases are names from Python and Windows that the web's and IANA's lists lack.
var encodingAliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
	"utf-8-sig": "utf-8", "mac-roman": "macintosh", "macroman": "macintosh", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
}

// findEncoding returns nil for a name that it does not know.
func findEncoding(name string) encoding.Encoding {
	name = strings.ToLower(name)
	dashed := strings.ReplaceAll(name, "_", "-")
	switch dashed {
	case "utf-32", "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	}
	for _, spelling := range []string{cmp.Or(encodingAliases[dashed], name), dashed, strings.ReplaceAll(dashed, "-", "")} {
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found
		}
		if found, _ := ianaindex.IANA.Encoding(spelling); found != nil {
			return found
		}
	}
	return nil
}

// decodeAsTold reads the source in Options.Encoding. That holds for all inputs, among them
// what this library wrote, so text that is valid UTF-8 stays so. The text from the first
// byte beyond ASCII on decides.
func (s *Source) decodeAsTold() error {
	told := findEncoding(s.Encoding)
	d := &toldDecoder{source: s, told: told.NewDecoder()}
	if ascii, _ := told.NewEncoder().String("a"); ascii != "a" && slices.Contains(s.Pending, 0) || told == japanese.ISO2022JP || told == unicode.UTF8 {
		d.chosen = d.told
	}
	s.isDecoded = true
	return s.replace(transform.NewReader(transform.NewReader(s.Rest(), d), refuseLost{encoding: s.Encoding}))
}

type toldDecoder struct {
	transform.NopResetter
	source       *Source
	told, chosen transform.Transformer
}

func (d *toldDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if d.chosen != nil {
		return d.chosen.Transform(dst, src, atEOF)
	}
	first := slices.IndexFunc(src, isBeyondASCII)
	switch {
	case first < 0:
		return transform.Nop.Transform(dst, src, atEOF)
	case first > 0 && len(dst) < first:
		return copy(dst, src), len(dst), transform.ErrShortDst
	case first > 0 && !atEOF:
		return copy(dst, src[:first]), first, transform.ErrShortSrc
	case len(src) < utf8ProbeBytes && !atEOF:
		return 0, 0, transform.ErrShortSrc
	}
	d.chosen = d.told
	if _, _, err := encoding.UTF8Validator.Transform(make([]byte, len(src)), src, atEOF); err != encoding.ErrInvalidUTF8 {
		d.chosen = unicode.UTF8.NewDecoder()
		d.source.doubt = hint.Sprintf("%s is valid UTF-8, and was read as that, not as %s", d.source.File, d.source.Encoding)
	}
	return d.chosen.Transform(dst, src, atEOF)
}

func isBeyondASCII(b byte) bool { return b >= utf8.RuneSelf }

// refuseLost stops at the character that decoders put for bytes they cannot read, since
// it would make different names equal.
type refuseLost struct {
	transform.NopResetter
	encoding string
}

func (r refuseLost) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if bytes.Contains(src, []byte(string(utf8.RuneError))) {
		return 0, 0, hint.Errorf("some bytes are not valid in %s; check %v", r.encoding, hint.Encoding)
	}
	return encoding.UTF8Validator.Transform(dst, src, atEOF) // which never splits a character
}
