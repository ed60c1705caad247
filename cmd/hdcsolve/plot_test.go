package main

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// plotted runs a command with an SVG plot, and returns the words in the picture.
func plotted(t *testing.T, args ...string) []string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plot.svg")
	Expect(t, exit.Done, append(args, "--plot", path)...)
	var image struct {
		Text    []string `xml:"g>text"`
		Rotated []string `xml:"g>g>text"`
	}
	svg := ReadFile(t, path)
	if err := xml.Unmarshal([]byte(svg), &image); err != nil || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Fatalf("%q: the picture is broken (%v), with the words %q", args, err, image.Text)
	}
	return slices.Concat(image.Text, image.Rotated)
}

func TestFrontPlotMarksTheBestPoint(t *testing.T) {
	example := ExpectJSON(t, exit.Done, OnExample("front")...)
	knee := example.Points[len(example.Points)-2].Epsilon
	for _, c := range []struct {
		args []string
		want string
	}{
		{OnExample("front"), fmt.Sprintf("knee at ε = %.4g", knee)},
		{OnExample("front"), fmt.Sprintf("constant cost %.4g, the least", example.CostInf)},
		{OnExample("front", "--points", "5001"), "least cost from ε = 0.9474"},
		{OnExample("front", "--points", "2"), "speed 1 − ε"},
		{OnExample("front", "--residual", "l2"), "front"},
		{OnCase("front", "exact"), "exact from ε = 0.85"},
		{OnCase("front", "exact", "--points", "3"), "exact from ε = 0.85"},
		{OnCase("front", "one-hop"), "exact from ε = 0"},
		{OnCase("front", "leader"), "knee at ε = 0"},
		{OnCase("front", "units"), "front"},
		{OnCase("front", "leader", "--norm", "weighted"), "exact from ε = 0.9091"},
		{OnExample("front", "--norm", "weighted", "--points", "4"), "gain"},
	} {
		if words := plotted(t, c.args...); !slices.Contains(words, c.want) {
			t.Errorf("%q: got %q, want %q", c.args, words, c.want)
		}
	}
}

func TestNetworkPlotTakesAnyPositionsAndNames(t *testing.T) {
	const name = "<b>&$x_é$"
	dir := t.TempDir()
	graph, target := WriteFile(t, dir, "g.csv", "source,target\na,b\nb,"+name+"\n"), WriteFile(t, dir, "t.csv", "node,a\nb,1\n"+name+",0.5\n")
	for _, rows := range [][3]string{
		{"0", "1", "2"}, {"1,1", "1,1", "1,1"}, {"0,0,0", "0,0,1", "1,2,3"}, {"0,0", "1e-200,0", "0,1e-200"},
		{"-1e308,0", "1e308,0", "0,1e308"}, {"5e6,4e5", "5000000.1,4e5", "5e6,400000.1"},
	} {
		coords := WriteFile(t, dir, "c.csv", fmt.Sprintf("a,%s\nb,%s\n%s,%s\n", rows[0], rows[1], name, rows[2]))
		if words := plotted(t, "solve", "--graph", graph, "--target", target, "--coords", coords); !slices.Contains(words, name) {
			t.Errorf("%q: got %q", rows, words)
		}
	}
}

func TestNetworkPlotShowsWhatLimitsAnExactDesign(t *testing.T) {
	dir := t.TempDir()
	coords := WriteFile(t, dir, "c.csv", "node,lat,lon\na,47,8\nb,47.01,8\nc,47.02,8\n")
	target := WriteFile(t, dir, "t.csv", "node,a\nb,1\nc,1\n")
	words := plotted(t, "solve", "--coords", coords, "--radius", "1500m", "--target", target, "--norm", "weighted")
	for _, want := range []string{": ε = 0.5, exact", "gain: ", "○ the limiting sensor", "metres east"} {
		if !strings.Contains(Spaced(words), want) {
			t.Errorf("%q is not among %q", want, words)
		}
	}
}

func TestLargeNetworkPlotStaysSmall(t *testing.T) {
	t.Chdir(t.TempDir())
	Expect(t, exit.Done, "generate", "planted", "--sensors", "3000", "--anchors", "8", "--out", ".")
	Expect(t, exit.Done, "solve", "--graph", "graph.csv", "--target", "target.csv", "--coords", "coords.csv", "--plot", "n.svg")
	if svg := ReadFile(t, "n.svg"); len(svg) > 2<<20 || strings.Count(svg, `"data:image/png;`) != 2 {
		t.Errorf("the picture has %d bytes, or lacks a layer", len(svg))
	}
}

func TestPlotMistakesShowBeforeSolving(t *testing.T) {
	dir := t.TempDir()
	few, plot := WriteFile(t, dir, "few.csv", "node,x,y\noven,0,0\n"), filepath.Join(dir, "n.png")
	for want, args := range map[string][]string{
		"add --coords":    OnExample("solve", "--plot", plot),
		"boiler":          OnExample("solve", "--plot", plot, "--coords", few, "--out", filepath.Join(dir, "w.csv")),
		".svg, .png or .": OnExample("front", "--plot", filepath.Join(dir, "f.jpg")),
	} {
		if got := Expect(t, exit.Invalid, args...); !strings.Contains(got.Stderr, want) || len(ListDir(t, dir)) != 1 {
			t.Errorf("%q: got %q and the files %q", args, got.Stderr, ListDir(t, dir))
		}
	}
}
