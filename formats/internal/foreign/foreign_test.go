package foreign_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

func metisCycle(n int) string {
	text := fmt.Appendln(nil, n, n)
	for i := range n {
		text = fmt.Appendln(text, (i+n-1)%n+1, (i+1)%n+1)
	}
	return string(text)
}

func TestForeignFormatsAreNamedAsAnyInput(t *testing.T) {
	for _, c := range [][2]string{
		{"Harwell-Boeing", "Title  KEY\n 3 1 1 1 0\nRUA 2 2 2 0\n(16I5) (16I5) (5E16.8)\n1 2 3\n"},
		{"JSON", `{"elements": []}`},
		{"JSON", "[[1, 2],\n[2, 3]]\n"},
		{"SVG", `<svg width="1"/>`},
		{"HTML", "<!DOCTYPE html>\n<html lang=\"en\">"},
		{"XML", "<a>\n<b>1</b></a>"},
		{".ods", "PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet"},
		{".xlsb", "PK\x03\x04xl/worksheets/sheet1.bin xl/workbook.bin"},
		{"pickle", "\x80\x04\x95"},
		{"Feather", "ARROW1\x00\x00"},
		{"bzip2", "BZh11AY&SY"},
		{".mat", "MATLAB 5.0 MAT-file\x00"},
		{".mat", "\x00\x00\x00\x00\x01\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x02\x00\x00\x00W\x00\x00\x00\x00\x00\x00\x00\xf0\x3f"},
	} {
		asGraph, asTarget := formatstest.Save(t, c[1], formatstest.SmallTarget), formatstest.Save(t, formatstest.SmallGraph, formatstest.Gzipped(c[1]))
		var errs [5]error
		_, errs[0] = asGraph.Read(t.Context())
		_, errs[1] = asTarget.Read(t.Context())
		_, errs[2] = formats.ReadCoordinates(t.Context(), asGraph.Graph, formats.Options{})
		_, errs[3] = formats.ReadMatrix(t.Context(), asGraph.Graph, formats.Options{})
		_, _, errs[4] = formats.ReadDesign(t.Context(), asGraph.Graph, asGraph.Target, formats.Options{})
		for i, err := range errs {
			if _, said, _ := strings.Cut(fmt.Sprint(err), "this is "); !strings.Contains(said, c[0]) || !strings.Contains(said, "; ") {
				t.Errorf("%s as input %d: %v", c[0], i, err)
			}
		}
	}
}

func TestTablesAreNotTakenForOtherFormats(t *testing.T) {
	for _, first := range []string{"graph", "digraph", "strict", "c", "p", "function", "Creator", "<a>", "[1]", "{a}", "mpc.a"} {
		for _, row := range []string{"%s,%s\n", "%s %s\n", "%s\t%s\n", "%s %s {}\n", "%s %s {'weight':1}\n"} {
			text := fmt.Sprintf(row+row, first, "edge", "edge", "z")
			if g, err := formatstest.GraphFromText(t.Context(), text); err != nil || len(g.Links) != 2 || g.Names.At(0) != first {
				t.Errorf("%q gives %s", text, formatstest.Sketch(g, err))
			}
		}
	}
	g, err := formats.ReadGraph(t.Context(), "-", formats.Options{Stdin: strings.NewReader(metisCycle(5)), Layout: formats.EdgeList})
	if err != nil || len(g.Links) != 6 {
		t.Errorf("with a layout: %s", formatstest.Sketch(g, err))
	}
}
