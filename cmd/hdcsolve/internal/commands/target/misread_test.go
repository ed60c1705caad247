package target_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// wantShare checks the share of anchor a in sensor s, and the warning or its absence.
func wantShare(t *testing.T, graph, flags string, want float64, warning string) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "target.csv")
	got := Expect(t, exit.Done, append([]string{"target", "harmonic", "--graph", graph, "--anchors", "a,b", "--out", out}, strings.Fields(flags)...)...)
	rows := ReadCSV(t, out)
	row := rows[slices.IndexFunc(rows, func(row []string) bool { return row[0] == "s" })]
	if share := ParseFloat(t, row[1]); math.Abs(share-want) > 1e-12 {
		t.Errorf("the share is %g, not %g", share, want)
	}
	if said := Unwrapped(got.Stderr); !strings.Contains(said, warning) || warning == "" && strings.Contains(said, "warning") {
		t.Errorf("want the warning %q, got %q", warning, said)
	}
}

func TestALinksNumberIsReadOrSpokenOf(t *testing.T) {
	gml := func(edges string) string {
		return `graph [ node [ id 0 label "a" ] node [ id 1 label "s" ] node [ id 2 label "b" ] ` + edges + ` ]`
	}
	json := func(head, links string) string {
		return `{` + head + `"nodes":[{"id":"a"},{"id":"s"},{"id":"b"}],"links":[` + links + `,{"source":"s","target":"b","value":1}]}`
	}
	const twice = `{"source":"a","target":"s","value":4},{"source":"s","target":"a","value":4}`
	capacities := gml(`edge [ source 0 target 1 capacity 4 ] edge [ source 1 target 2 capacity 1 ]`)
	for name, c := range map[string]struct {
		text, flags string
		share       float64
		warning     string
	}{
		"value in GML":          {strings.ReplaceAll(capacities, "capacity", "value"), "", 0.8, ""},
		"weight before value":   {gml(`edge [ source 0 target 1 value 9 ] edge [ source 1 target 2 weight 4 ]`), "", 0.2, ""},
		"another attribute":     {capacities, "", 0.5, `"capacity" went unused`},
		"a named attribute":     {capacities, "--graph-columns weight=capacity", 0.8, ""},
		"a named reactance":     {`graph { a -- s [x=4]; s -- b [x=1] }`, "--graph-columns reactance=x", 0.2, ""},
		"edges both ways":       {`graph { a -- s [weight=2]; s -- a [weight=2]; s -- b }`, "", 0.8, ""},
		"mirrored edges":        {`graph { a -- s [weight=4]; s -- a [weight=4]; s -- b }`, "--reversed mirrored", 0.8, ""},
		"a multigraph":          {json(`"multigraph":true,`, twice), "", 8.0 / 9, ""},
		"no multigraph":         {json(`"multigraph":false,`, twice), "", 0.8, ""},
		"repeats":               {`graph { a -- s; a -- s; s -- b }`, "", 0.5, "repeats count once"},
		"repeats that add":      {"source,target\na,s\na,s\na,s\ns,b\n", "--reversed parallel", 0.75, ""},
		"a weight of 0":         {"source,target,weight\na,s,4\ns,b,1\ns,t,0\nt,b,1\n", "", 0.8, ""},
		"per kilometre":         {"bus0,bus1,length,x_ohmkm\na,s,5,0.3\ns,b,20,0.3\n", "", 0.8, ""},
		"per kilometre alone":   {"bus0,bus1,x_ohmkm\na,s,0.3\ns,b,0.3\n", "", 0.5, "multiply it by"},
		"text above Pajek":      {"Survey of 2019\n*Vertices 3\n1 a\n2 s\n3 b\n*Edges\n1 2 4\n2 3 1\n", "", 0.8, "from line 2 on"},
		"text above DOT":        {"our lab\ngraph {\na -- s [weight=4]; s -- b }", "", 0.8, "from line 2 on"},
		"ids and labels differ": {`graph { a [label=b]; b [label=a]; s [label=s]; a -- s [weight=4]; s -- b }`, "", 0.8, "labels of other nodes"},
		"weak links":            {"source,target,weight\na,s,4e-30\ns,t,1\nt,u,1\nu,s,1\nu,b,1e-30\n", "", 0.8, ""},
	} {
		t.Run(name, func(t *testing.T) {
			wantShare(t, WriteFile(t, t.TempDir(), "graph", c.text), c.flags, c.share, c.warning)
		})
	}
}

// workbook saves rows of links, after an edit.
func workbook(t *testing.T, rows string, edit func(book *excelize.File, sheet string) error) string {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "graph.xlsx")
	for at, row := range strings.Fields(rows) {
		corner, _ := excelize.CoordinatesToCellName(1, at+1)
		if err := book.SetSheetRow("Sheet1", corner, new(strings.Split(row, ","))); err != nil {
			t.Fatal(err)
		}
	}
	if err := edit(book, "Sheet1"); err != nil {
		t.Fatal(err)
	}
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

// replaceInSheet writes what excelize cannot.
func replaceInSheet(t *testing.T, path, pattern, cell string) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	var packed bytes.Buffer
	out := zip.NewWriter(&packed)
	for _, file := range archive.File {
		content, readErr := fs.ReadFile(archive, file.Name)
		part, createErr := out.Create(file.Name)
		if err := errors.Join(readErr, createErr); err != nil {
			t.Fatal(err)
		}
		if _, err := part.Write(regexp.MustCompile(pattern).ReplaceAll(content, []byte(cell))); err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(archive.Close(), out.Close(), os.WriteFile(path, packed.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func TestCodeThatLeavesTheGridAloneIsPassedOver(t *testing.T) {
	grid := WriteFile(t, t.TempDir(), "grid.m", ReadFile(t, "../../../../../examples/grid24.m")+`
if capped
    [GEN_BUS, PG, QG, QMAX] = idx_gen;
    mpc.gen(large, QMAX) = mpc.gen(large, QG);
end
`)
	Expect(t, exit.Done, "target", "harmonic", "--graph", grid, "--out", "-")
}

func TestAWorkbooksCellsAreTakenAsTheyAreSeen(t *testing.T) {
	const rows = "source,target,weight s,a,4 s,b,1"
	merged := workbook(t, "source,target,weight s,a,4 ,b,1", func(b *excelize.File, sheet string) error { return b.MergeCell(sheet, "A2", "A3") })
	wantShare(t, merged, "", 0.8, "")

	pending := workbook(t, "source,target,check,weight s,a,1,4 s,b,1,1", func(b *excelize.File, sheet string) error {
		return b.SetCellFormula(sheet, "C2", "1-1")
	})
	replaceInSheet(t, pending, `<c r="C2".*?</c>`, `<c r="C2"><f>1-1</f></c>`)
	wantShare(t, pending, "", 0.8, "cell C2 has no stored value")

	untouched := func(*excelize.File, string) error { return nil }
	failed := workbook(t, "source,target,weight,check s,a,4,1 s,b,1,1", untouched)
	replaceInSheet(t, failed, `<c r="D3".*?</c>`, `<c r="D3" t="e"><v>#N/A</v></c>`)
	wantShare(t, failed, "", 0.8, "cell D3 holds an error")

	// Both spellings are one node, through which s reaches b.
	wantShare(t, workbook(t, "source,target,weight s,a,2 s,2.2000000000000002,1 2.2,b,1", untouched), "", 0.8, "")

	dated := workbook(t, rows, func(b *excelize.File, sheet string) error {
		return b.SetCellValue(sheet, "C2", time.Date(2025, time.March, 2, 0, 0, 0, 0, time.UTC))
	})
	got := Expect(t, exit.Invalid, "target", "harmonic", "--graph", dated, "--anchors", "a,b", "--out", "-")
	if said := Unwrapped(got.Stderr); !strings.Contains(said, "graph.xlsx:2") || !strings.Contains(said, "date 2025-03-02") {
		t.Error(said)
	}
}

func TestCoordinatesThatMayMisleadAreHandled(t *testing.T) {
	dir := t.TempDir()
	buses := WriteFile(t, dir, "buses.csv", "name,x,y\ns,2.3,48.9\na,13.4,52.5\nb,-3.7,40.4\n")
	if got := Expect(t, exit.Done, "target", "idw", "--coords", buses, "--anchors", "a,b", "--out", "-"); !strings.Contains(Unwrapped(got.Stderr), "longitude and latitude") {
		t.Error(got.Stderr)
	}
	far := WriteFile(t, dir, "far.csv", "node,x,y\na,612000.1,6123456.7\ns,612000.1,6123458.0\nb,612000.1,6123459.3\n")
	if got := Expect(t, exit.Done, "target", "harmonic", "--coords", far, "--radius", "1.3", "--anchors", "a,b", "--out", "-"); !strings.Contains(got.Stdout, "s,0.5,0.5") {
		t.Error(got.Stdout)
	}
}

func TestATargetMayHaveRemarksAndAnotherLetterCase(t *testing.T) {
	dir := t.TempDir()
	graph := WriteFile(t, dir, "graph.csv", "source,target\noven,s\ns,door\n")
	target := WriteFile(t, dir, "target.csv", "node,Oven,Door,notes\ns,0.25,0.75,by the window\n")
	out := filepath.Join(dir, "weights.csv")
	Expect(t, exit.Done, "solve", "--graph", graph, "--target", target, "--exact", "--out", out)
	if written := ReadFile(t, out); !strings.Contains(written, "Door,s,0.75") {
		t.Error(written)
	}
}
