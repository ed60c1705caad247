package input_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// readWarned gives the sketch of a graph, and the warnings.
func readWarned(t *testing.T, text, encoding string) (sketch, warned string) {
	opts := formatstest.Piped(text)
	opts.Encoding, opts.Warn = encoding, func(message string) { warned += message }
	return formatstest.Sketch(formats.ReadGraph(t.Context(), "-", opts)), warned
}

func encoded(t *testing.T, text, name string) string {
	encoding, err := htmlindex.Get(name)
	formatstest.Must(t, err)
	text, err = encoding.NewEncoder().String(text)
	formatstest.Must(t, err)
	return text
}

func TestOtherScriptsAreDoubtedAndCanBeNamed(t *testing.T) {
	for i, c := range [][2]string{
		{"gbk", "水泵"}, {"gbk", "泵1"}, {"big5", "閥門"}, {"shift_jis", "ポンプ"}, {"euc-kr", "펌프"},
		{"windows-1251", "насос"}, {"koi8-r", "бак"}, {"windows-1253", "αντλία"}, {"windows-1250", "Łódź"},
	} {
		for _, above := range []string{"a,b\n", strings.Repeat("a,b\n", 70_000)}[:max(1, 2-i)] { // the first also beyond one block
			clean := "source,target\n" + above + "b," + c[1] + "\n"
			if _, warned := readWarned(t, encoded(t, clean, c[0]), ""); !strings.Contains(warned, "Options.Encoding") {
				t.Errorf("%s draws the warning %q", c, warned)
			}
			for _, text := range []string{encoded(t, clean, c[0]), clean, "\ufeff" + clean} {
				if got, _ := readWarned(t, text, c[0]); !strings.HasPrefix(got, "a b "+c[1]+" |") {
					t.Errorf("%s: got %.60s", c, got)
				}
			}
		}
	}
}

func TestWesternTextIsNotDoubted(t *testing.T) {
	for _, name := range []string{"Größe", "estação", "Jäätelö", "20 °C", "m²", "l’été", "A – B", "Ø 5", "µC", "«eau»"} {
		got, warned := readWarned(t, encoded(t, "source,target\na,"+name+"\n", "windows-1252"), "")
		if !strings.HasPrefix(got, "a "+name+" |") || warned != "" {
			t.Errorf("%s: got %s, warning %q", name, got, warned)
		}
	}
}

func TestNamedEncodings(t *testing.T) {
	const pump = "\xcb\xae\xb1\xc3"
	for _, c := range [][3]string{
		{"CP936", "source,target\na," + pump, "a 水泵 |"},
		{"cp850", "source,target\na,\x81", "a ü |"},
		{"latin-1", "source,target\na,\xfc", "a ü |"},
		{"utf-16", "source,target\na,b", "a b |"},
		{"gbk", `<?xml version="1.0" encoding="gbk"?><graphml><graph><node id="` + pump + `"/></graph></graphml>`, "水泵 |"},
		{"utf-8", "source,target\na," + pump, "not valid in utf-8"},
		{"shift_jis", "source,target\na,\x81\n", "not valid in shift_jis"},
		{"klingon", "a,b", `no encoding "klingon"`},
	} {
		if got, _ := readWarned(t, c[1], c[0]); !strings.Contains(got, c[2]) {
			t.Errorf("%s: got %s, want %s", c[0], got, c[2])
		}
	}
}

func TestGzipMayEndInZeros(t *testing.T) {
	first, second, zeros := formatstest.Gzipped("source,target\na,b\n"), formatstest.Gzipped("b,c\n"), strings.Repeat("\x00", 5000)
	for text, want := range map[string]string{
		first + "\x00":                 "a b | a-b",
		first + second + zeros:         "a b c | a-b b-c",
		first + zeros + second:         "a b c | a-b b-c",
		first + zeros + "b,c\n":        "stdin: other bytes follow the compressed data",
		first + second[:len(second)-3]: "stdin: the compressed file is truncated",
	} {
		if got, _ := readWarned(t, text, ""); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNamesThatLookAlikeDrawAWarning(t *testing.T) {
	for rows, want := range map[string]string{
		"a,b\nA,b":                  `"a" and "A" differ only in case`,
		"caf\u00e9,b\ncafe\u0301,b": `"caf\u00e9" and "cafe\u0301" differ only in Unicode form`,
		"Ab,aC":                     "",
	} {
		if _, warned := readWarned(t, "source,target\n"+rows, ""); !strings.Contains(warned, want) || want == "" && warned != "" {
			t.Errorf("%q draws the warning %q", rows, warned)
		}
	}
}
