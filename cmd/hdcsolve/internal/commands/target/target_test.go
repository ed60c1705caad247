package target_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/testdata/cases"
)

func TestTargetValues(t *testing.T) {
	dir := t.TempDir()
	graph := WriteFile(t, dir, "g.csv", "source,target,weight\na,s,3\ns,b,1\nx,y,1\n")
	coords := WriteFile(t, dir, "c.csv", "node,x\ns,1\na,0\nb,5\nx,6\n")
	out := filepath.Join(dir, "t.csv")
	for _, c := range []struct {
		args    []string
		share   float64 // of a in s
		warning string
	}{
		{[]string{"harmonic", "--graph", graph}, 0.75, "no anchor reaches: x, y"},
		{[]string{"harmonic", "--graph", graph, "--unweighted"}, 0.5, "x, y"},
		{[]string{"harmonic", "--graph", graph, "--directed"}, 1, "x, y"},
		{[]string{"harmonic", "--coords", coords, "--radius", "4"}, 0.5, ""},
		{[]string{"barycentric", "--coords", coords}, 0.8, "hull: x"},
		{[]string{"idw", "--coords", coords}, 16.0 / 17, ""},
		{[]string{"idw", "--coords", coords, "--radius", "1", "--power", "1"}, 0.8, ""},
	} {
		got := Expect(t, exit.Done, append([]string{"target", "--anchors", "b,a", "--out", out}, c.args...)...)
		rows := ReadCSV(t, out)
		row := rows[slices.IndexFunc(rows, func(row []string) bool { return row[0] == "s" })]
		cases.Near(t, strings.Join(c.args, " "), ParseFloat(t, row[2]), c.share, 1e-14)
		if !strings.Contains(got.Stderr, c.warning) || c.warning == "" && got.Stderr != "" {
			t.Errorf("%q warns %q", c.args, got.Stderr)
		}
	}
}

func TestTargetRefusals(t *testing.T) {
	dir := t.TempDir()
	graph := WriteFile(t, dir, "g.csv", "source,target,weight\na,s,3\ns,b,0\nb,t,1\n")
	coords := WriteFile(t, dir, "c.csv", "node,x,y\na,0,0\nb,1,1\ns,1,0\n")
	for cause, args := range map[string][]string{
		"name a target":         {},
		"did you mean harmonic": {"harmonc"},
		"--radius":              {"harmonic", "--coords", coords},
		"only to idw":           {"harmonic", "--graph", graph, "--power", "1"},
		"needs --coords":        {"idw", "--graph", graph},
		`"t" has no row`:        {"idw", "--graph", graph, "--coords", coords},
		"--power must":          {"idw", "--coords", coords, "--power", "0"},
		"at least 3 anchors":    {"barycentric", "--coords", coords},
		"would overwrite":       {"idw", "--coords", coords, "--out", coords},
	} {
		got := Expect(t, exit.Invalid, append([]string{"target", "--anchors", "a,b", "--out", filepath.Join(dir, "t.csv")}, args...)...)
		if !strings.Contains(got.Stderr, cause) || len(ListDir(t, dir)) != 2 {
			t.Errorf("%q: %s leaves %v", args, got.Stderr, ListDir(t, dir))
		}
	}
}
