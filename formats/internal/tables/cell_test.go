package tables_test

import (
	"testing"

	"github.com/hdc/hdc/formats/internal/tables"
)

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "@SUM(A1)": "'@SUM(A1)", "+a": "'+a", "-a": "'-a", "\ta": "\"'\ta\"", "\ra": "\"'\ra\"", "'=a": "''=a",
		"-1.5": "-1.5", "'a": "'a", "a=b": "a=b", "a;b": `"a;b"`, `a"b`: `"a""b"`, "#a": `"#a"`, "%a": `"%a"`, "a ": `"a "`,
	} {
		cell := tables.AppendName(nil, name)
		if string(cell) != want {
			t.Errorf("%q is written as %q, want %q", name, cell, want)
		}
		var r tables.Rows
		r.Reset(cell, 1, ',')
		if !r.Next() || tables.DecodeName(r.Cells[0]) != name {
			t.Errorf("%q reads back as %q, %v", name, r.Cells, r.Err)
		}
	}
}
