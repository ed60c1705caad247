package main

import (
	"math"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// compensated is a line with a series capacitor between two generators, and an open branch.
const compensated = `function mpc = compensated
mpc.bus = [1 3; 2 1; 3 1; 4 2];
mpc.gen = [4 0 0 0 0 1 100 1; 1 0 0 0 0 1 100 1];
mpc.branch = [
	1 2 0  0.1   0 0 0 0 0 0 1
	2 3 0 -0.025 0 0 0 0 0 0 1
	3 4 0  0.2   0 0 0 0 0 0 1
	4 2 0  0.1   0 0 0 0 0 0 0
];`

func TestACaseBringsItsAnchors(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, ".", "case.m", compensated)
	WriteFile(t, ".", "xy.csv", "node,x,y\n1,0,0\n2,1,0\n3,2,1\n4,3,0\n")
	run := func(code int, line string) Outcome { return Expect(t, code, strings.Fields(line)...) }
	run(exit.Done, "target harmonic --graph case.m --out target.csv")
	rows := ReadCSV(t, "target.csv")
	if Spaced(rows[0]) != "node 1 4" || rows[1][0] != "2" || math.Abs(ParseFloat(t, rows[1][1])-7.0/11) > 1e-14 {
		t.Errorf("the target is %v", rows)
	}
	run(exit.Done, "design --graph case.m --task harmonic --memory --effort 0.1 --out w.csv")
	if got := run(exit.Done, "design --graph case.m --task harmonic --effort 0.1").Stdout; !strings.Contains(got, "found, exact") {
		t.Error(got)
	}
	run(exit.Done, "target idw --graph case.m --coords xy.csv")
	if got := ExpectJSON(t, exit.Done, strings.Fields("target harmonic --graph case.m --anchors 2")...); got.Anchors != 1 {
		t.Errorf("--anchors leaves %d anchors", got.Anchors)
	}
	WriteFile(t, ".", "singular.m", strings.Replace(compensated, "-0.025", "-0.3", 1))
	WriteFile(t, ".", "plain.csv", "source,target\na,b\n")
	for _, command := range []string{"target harmonic", "design --task harmonic"} {
		for file, want := range map[string]string{"singular.m": "singular,", "plain.csv": "--anchors"} {
			if got := run(exit.Invalid, command+" --graph "+file).Stderr; !strings.Contains(got, want) {
				t.Errorf("%s on %s: %s", command, file, got)
			}
		}
	}
}

func TestEachInputCanNameItsSheet(t *testing.T) {
	const book = "../../formats/internal/workbook/testdata/pandas.xlsx"
	solve := func(code int, sheets string) Outcome {
		return Expect(t, code, append([]string{"solve", "--graph", book, "--target", book, "--anchors", book}, strings.Fields(sheets)...)...)
	}
	solve(exit.Done, "--sheet links --sheet target=W --sheet anchors=anchors")
	solve(exit.Done, "--sheet graph=links --sheet W --sheet anchors=anchors")
	for _, sheets := range []string{"", "--sheet links --sheet W"} {
		if got := solve(exit.Invalid, sheets).Stderr; !strings.Contains(got, "--sheet") {
			t.Errorf("%q: %s", sheets, got)
		}
	}
}
