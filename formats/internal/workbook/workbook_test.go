package workbook_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

const (
	// formatted was written by openpyxl. Its table starts in B4, below a title, and shows one decimal.
	formatted = "testdata/openpyxl.xlsx"
	// threeSheets was written by pandas with XlsxWriter.
	threeSheets = "testdata/pandas.xlsx"
)

func TestStoredValuesAreRead(t *testing.T) {
	const want = "a, north s 水泵 7 | a, north-s:0.3333333333333333 s-水泵:1234.5 7-水泵:-1e-20"
	packed, err := os.ReadFile(formatted)
	formatstest.Must(t, err)
	for _, opts := range []formats.Options{{}, {Sheet: "LINKS"}, {Decimal: formats.DecimalComma}, {Encoding: "gbk"}} {
		opts.Stdin = strings.NewReader(formatstest.Gzipped(string(packed)))
		if got := formatstest.Sketch(formats.ReadGraph(t.Context(), "-", opts)); got != want {
			t.Errorf("got %s", got)
		}
	}
}

func TestEachInputHasItsSheet(t *testing.T) {
	want, err := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget).Read(t.Context())
	formatstest.Must(t, err)
	got, err := formats.ReadProblem(t.Context(), threeSheets, threeSheets, formats.Options{Sheet: "links", TargetSheet: "W"})
	formatstest.Must(t, err)
	if formatstest.Describe(got) != formatstest.Describe(want) {
		t.Error(formatstest.Describe(got))
	}
	if names, err := formats.ReadNames(t.Context(), threeSheets, formats.Options{Sheet: "anchors"}); !slices.Equal(names, []string{"b", "a"}) {
		t.Error(names, err)
	}
	for sheet, want := range map[string]string{"": `"links", "W", "anchors"; choose one with Options.Sheet`, "V": `no sheet "V"`} {
		if _, err := formats.ReadGraph(t.Context(), threeSheets, formats.Options{Sheet: sheet}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("sheet %q: %v", sheet, err)
		}
	}
}

func TestAFormulaWithoutAValueDrawsAWarning(t *testing.T) {
	var warned string
	_, err := formats.ReadGraph(t.Context(), "testdata/formula.xlsx", formats.Options{Warn: func(message string) { warned += message }})
	if !strings.Contains(warned, "cell C3 has no stored value") {
		t.Error(warned, err)
	}
}

// withSheet replaces the first sheet of a workbook. A claim above 0 is its size in the archive's index.
func withSheet(t testing.TB, rows string, claim uint64) string {
	original, err := zip.OpenReader(formatted)
	formatstest.Must(t, err)
	defer original.Close()
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	const name = "xl/worksheets/sheet1.xml"
	for _, part := range original.File {
		if part.Name != name {
			formatstest.Must(t, w.Copy(part))
		}
	}
	create, text := w.CreateHeader, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>"
	if claim > 0 {
		create = w.CreateRaw
	}
	part, err := create(&zip.FileHeader{Name: name, UncompressedSize64: claim, CompressedSize64: uint64(len(text))})
	formatstest.Must(t, err)
	_, err = io.WriteString(part, text)
	formatstest.Must(t, err)
	formatstest.Must(t, w.Close())
	return packed.String()
}

const oneLink = `<row><c><v>1</v></c><c><v>2</v></c></row>`

func TestDamagedAndHugeWorkbooksAreRefused(t *testing.T) {
	whole := withSheet(t, oneLink, 0)
	for _, c := range [][2]string{
		{"truncated", whole[:len(whole)/2]},
		{"damaged", withSheet(t, oneLink+"<row><c></row>"+oneLink, 0)},
		{"damaged", withSheet(t, oneLink, 1<<20)},
		{"200 deep", withSheet(t, strings.Repeat("<a>", 300), 0)},
		{"512 MiB", withSheet(t, oneLink, 1<<40)},
		{"512 MiB", withSheet(t, oneLink+`<row r="100000"><c r="XFD100000"><v>1</v></c></row>`, 0)},
		{"empty", withSheet(t, "", 0)},
	} {
		if got := formatstest.Sketch(formatstest.GraphFromText(t.Context(), c[1])); !strings.Contains(got, c[0]) {
			t.Errorf("got %s, want %s", got, c[0])
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(oneLink)
	f.Add(`<row r="3"><c r="C3" t="s"><v>1</v></c><c r="A3"><f>1</f></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		formatstest.WantSteady(t, withSheet(t, rows, 0), func(opts formats.Options) (string, error) {
			g, err := formats.ReadGraph(t.Context(), "-", opts)
			return formatstest.Sketch(g, err), err
		})
	})
}
