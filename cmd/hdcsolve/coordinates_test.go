package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/testdata/cases"
)

const exampleStations = "../../examples/stations.csv"

func TestSharesFollowTheTrueDistances(t *testing.T) {
	for text, want := range map[string]float64{
		"node,lat,lon\nA,60.1,10\nB,60,10.2\ns,60,10\n":                                               0.5,
		"node,lat,lon\nA,0,179.9\nB,0,-179.6\ns,0,-179.9\n":                                           9.0 / 13,
		"node,lat,lon,alt\nA,60,10,100\nB,60,10,300\ns,60,10,0\n":                                     0.9,
		"node,Latitude,Longitude\nA,48°30'00N,3°00'00W\nB,48°00'00N,3°00'00W\ns,48°24'00N,3°00'00W\n": 16.0 / 17,
		"Sensor,X (m),Y (m),Temp\nA,0,0,100\nB,10,0,20\ns,1,0,21\n":                                   81.0 / 82,
		"name,v_nom,x,y\nA,380,0,0\nB,110,10,0\ns,110,1,0\n":                                          81.0 / 82,
	} {
		dir := t.TempDir()
		out := filepath.Join(dir, "target.csv")
		got := ExpectJSON(t, exit.Done, "target", "idw", "--coords", WriteFile(t, dir, "c.csv", text), "--anchors", "A,B", "--out", out)
		cases.Near(t, text, ParseFloat(t, ReadCSV(t, out)[1][1]), want, 1e-6)
		if len(got.Warnings) > 0 {
			t.Errorf("%q: %q", text, got.Warnings)
		}
	}
}

func TestLinksWithinARadius(t *testing.T) {
	const rows = "a,60,10\nb,60.1,10\nc,60,10.2\nd,60,10.4\n"
	for _, c := range []struct{ text, flags, links, warning string }{
		{"node,lat,lon\n" + rows, "--radius 12km", "ab ac cd", ""},
		{"node,lat,lon\n" + rows, "--radius 12000m", "ab ac cd", ""},
		{"node,lat,lon\n" + rows, "--radius 0.15", "ab", "in degrees"},
		{"node,x,y,lat,lon\na,0,0,60,10\nb,0,1,61,10\nc,9,9,60,10.1\n", "--radius 12km", "ac", ""},
		{rows, "--radius 12km --axes latlon", "ab ac cd", ""},
		{rows, "--radius 12km --axes lonlat", "ab", ""},
		{rows, "--radius 0.15", "ab", "--axes latlon"},
		{"easting,northing\n0,0\n100,10\n250,20\n30,30\n", "--radius 155", "01 03 12 13", ""},
		{"1e-1 0.2\n0.9 0.25\n0.5 0.8\n0.45 0.4\n", "--radius 0.5", "03 13 23", ""},
	} {
		dir := t.TempDir()
		out := filepath.Join(dir, "w.csv")
		got := Expect(t, exit.Done, append([]string{"weights", "average", "--coords", WriteFile(t, dir, "c.csv", c.text), "--rule", "best-constant", "--out", out}, strings.Fields(c.flags)...)...)
		var links []string
		for _, row := range ReadCSV(t, out)[1:] {
			if row[0] < row[1] {
				links = append(links, row[0]+row[1])
			}
		}
		slices.Sort(links)
		if Spaced(links) != c.links || !strings.Contains(got.Stderr, c.warning) || c.warning == "" && strings.Contains(got.Stderr, "degrees") {
			t.Errorf("%q with %s links %q, and says %q", c.text, c.flags, links, got.Stderr)
		}
	}
	flat := WriteFile(t, t.TempDir(), "c.csv", rows)
	for radius, want := range map[string]string{"12km": "--axes latlon", "12mi": "such as 12km", "5mm": "such as 12km", "-1km": "above 0"} {
		if got := Expect(t, exit.Invalid, "weights", "average", "--coords", flat, "--radius", radius); !strings.Contains(got.Stderr, want) {
			t.Errorf("--radius %s: %s", radius, got.Stderr)
		}
	}
}

// In flat degrees the sensor would lie far outside the anchors, which surround the pole.
func TestEveryTaskProjectsLatitudeAndLongitude(t *testing.T) {
	dir := t.TempDir()
	coords, out := WriteFile(t, dir, "c.csv", "node,lat,lon\nA,89.9,0\nB,89.9,120\nC,89.9,-120\ns,90,170\n"), filepath.Join(dir, "w.csv")
	for _, command := range []string{"weights diloc", "design --task positions"} {
		Expect(t, exit.Done, append(strings.Fields(command), "--coords", coords, "--radius", "20km", "--anchors", "A,B,C", "--out", out)...)
		for _, row := range ReadCSV(t, out)[1:4] {
			cases.Near(t, command, ParseFloat(t, row[2]), 1.0/3, 1e-6)
		}
	}
	target := filepath.Join(dir, "target.csv")
	Expect(t, exit.Done, "target", "barycentric", "--coords", coords, "--anchors", "A,B,C", "--out", target)
	cases.Near(t, "barycentric", ParseFloat(t, ReadCSV(t, target)[1][1]), 1.0/3, 1e-9)

	Expect(t, exit.Done, "weights", "stress", "--coords", coords, "--radius", "20km", "--out-stress", out)
	var onCentre []float64
	for _, row := range ReadCSV(t, out)[1:] {
		if row[1] == "s" && row[0] != "s" {
			onCentre = append(onCentre, ParseFloat(t, row[2]))
		}
	}
	cases.Near(t, "stress", slices.Min(onCentre), slices.Max(onCentre), 1e-9)

	plot := filepath.Join(dir, "network.svg")
	Expect(t, exit.Done, "solve", "--coords", coords, "--radius", "20km", "--target", target, "--plot", plot)
	if !strings.Contains(ReadFile(t, plot), ">-5000<") {
		t.Error("the plot's axes are not in metres")
	}
}

func TestStationsToWeightsInOneCommand(t *testing.T) {
	got := Expect(t, exit.Done, "design", "--coords", exampleStations, "--radius", "2km", "--task", "idw", "--anchors", "harbour,airfield,ridge",
		"--drop", "0.1", "--effort", "0.1", "--out", filepath.Join(t.TempDir(), "w.csv"))
	if !strings.Contains(got.Stdout, "latitude = latitude") || !strings.Contains(got.Stdout, "9 sensors") {
		t.Errorf("the summary is\n%s", got.Stdout)
	}
}

func TestAnIndexIsNoRightHandSide(t *testing.T) {
	for _, c := range []struct{ text, flags, want, warning string }{
		{"0,1.5\n1,2.5\n2,3.5\n", "", "[b2 2.5]", "taken for a row index"},
		{"0,1.5\n1,2.5\n2,3.5\n", "--node-column none", "[b2 1 2.5]", ""},
		{"1 4\n2 5\n3 6\n", "", "[b2 2 5]", "looks like a row index"},
		{"1 4\n2 5\n3 6\n", "--node-column 1", "[b2 5]", ""},
		{"i,b\n1,4\n2,5\n3,6\n", "", "[b2 5]", ""},
		{",0,1\n0,1,4\n1,2,5\n2,3,6\n", "", "[b2 2 5]", ""},
		{"0\n1\n2\n", "", "[b2 1]", ""},
	} {
		dir := t.TempDir()
		matrix, rhs := WriteFile(t, dir, "A.txt", "4 -1 0\n-1 4 -1\n0 -1 4\n"), WriteFile(t, dir, "b.csv", c.text)
		got := Expect(t, exit.Done, append([]string{"weights", "jacobi", "--matrix", matrix, "--rhs", rhs, "--out", filepath.Join(dir, "j.csv")}, strings.Fields(c.flags)...)...)
		row := fmt.Sprint(ReadCSV(t, filepath.Join(dir, "j-state.csv"))[2])
		if row != c.want || !strings.Contains(got.Stderr, c.warning) || c.warning == "" && got.Stderr != "" {
			t.Errorf("%q %s gives %s and %q", c.text, c.flags, row, got.Stderr)
		}
	}
}

func TestStatesWithoutNamesFindTheirAnchors(t *testing.T) {
	dir := t.TempDir()
	weights := WriteFile(t, dir, "w.csv", "source,target,weight\n10,s,1\n9,s,0\n")
	state, out := WriteFile(t, dir, "u.txt", "20\n30\n"), filepath.Join(dir, "x.csv")
	for want, flags := range map[string][]string{"30": nil, "20": {"--target", WriteFile(t, dir, "t.csv", "node,10,9\ns,1,0\n")}} {
		got := Expect(t, exit.Done, append([]string{"simulate", "--weights", weights, "--state", state, "--out", out}, flags...)...)
		if reached := ReadCSV(t, out)[1][1]; reached != want || strings.Contains(got.Stderr, "numeric order") != (flags == nil) {
			t.Errorf("with %q the sensor reaches %s: %s", flags, reached, got.Stderr)
		}
	}
}
