package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hdc/hdc/formats/internal/formatstest"
)

func TestSpellingsReadAlike(t *testing.T) {
	const graph, target = "source,target\na,salle é\nsalle é,#t\n#t,b\n007,b\n7,a\n", "node,a,b\n#t,0.45,12\nsalle é,-0.001,4\n007,1,2\n7,1,3\n"
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string { s, _ = e.NewEncoder().String(s); return s }
	}
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	prefix := func(text string) func(string) string { return func(s string) string { return text + s } }
	pairs := map[string][2]string{}
	for name, respell := range map[string]func(string) string{
		"CRLF": replace("\n", "\r\n"), "CR": replace("\n", "\r"), "CRCRLF": replace("\n", "\r\r\n"),
		"blank rows": replace("\n", "\n\r\n,,\n \n"), "no final newline": strings.TrimSpace,
		"byte-order mark": prefix("\ufeff"), "gzip": formatstest.Gzipped, "Windows-1252": encode(charmap.Windows1252),
		"UTF-16":     encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":   encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"semicolons": replace(",", ";", ".", ","), "tabs": replace(",", "\t"), "bars": replace(",", "|"),
		"tabs and decimal commas": replace(",", "\t", ".", ","), "spaces": replace(",", "  ", "salle é", `"salle é"`),
		"trailing separators": replace("\n", ",,\n"), "padding": replace(",", " ,\t ", "\n", "\u00a0\n "),
		"title": prefix("Site survey, level 2\n\n"), "padded title": prefix("\"My \"\"site\"\"\",,\n,,\n"),
		"comments": replace("\n", "\n# a \"note, with a comma\n%%\n"), "Excel's hint": prefix("sep=,\r\n"),
		"upper case": replace("source,target", "Source,TARGET", "node", "Node"),
		"numbers":    replace("0.45", ".45", "12", "12.", "-0.001", "−1D-3"),
		"quotes": func(s string) string {
			return `"` + replace(",", `", "`, "\n", "\"\r\n\"")(strings.TrimSpace(s)) + `"`
		},
		"pandas' index": func(s string) string { return "," + strings.TrimSuffix(replace("\n", "\n9,")(s), "9,") },
		"R's index": func(s string) string {
			lines := strings.Split(strings.TrimSpace(s), "\n")
			for i := range lines {
				lines[i] = fmt.Sprintf(`"%d",%s`, 2*i, lines[i])
			}
			return `"` + strings.Replace(strings.Join(lines, "\n")[4:], ",", `",`, 1)
		},
	} {
		pairs[name] = [2]string{respell(graph), respell(target)}
	}
	formatstest.WantAlike(t, graph, target, pairs)
}
