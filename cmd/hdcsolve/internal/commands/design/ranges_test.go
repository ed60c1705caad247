package design_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/hdc/hdc/cmd/hdcsolve/internal/commandtest"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
)

// meadowRanges lists the true distances up to 45 m, each twice and once more wild, and a sensor that has too few.
func meadowRanges(t *testing.T) (truth map[string][2]float64, table string) {
	truth, table = map[string][2]float64{}, "from;to;Range (m)\n"
	rows := ReadCSV(t, Root+"/examples/meadow.csv")[1:]
	for a, row := range rows {
		here := [2]float64{ParseFloat(t, row[1]), ParseFloat(t, row[2])}
		truth[row[0]] = here
		for _, other := range rows[:a] {
			if length := math.Hypot(here[0]-truth[other[0]][0], here[1]-truth[other[0]][1]); length <= 45 {
				table += fmt.Sprintf("%[1]s;%[2]s;%[3]v\n%[2]s;%[1]s;%[3]v\n%[1]s;%[2]s;%[4]v\n", row[0], other[0], length, 1.5*length)
			}
		}
	}
	return truth, table
}

func TestPositionsFromRanges(t *testing.T) {
	dir := t.TempDir()
	truth, table := meadowRanges(t)
	positions, weights := filepath.Join(dir, "positions.csv"), filepath.Join(dir, "weights.csv")
	anchors := "node,x,y\n"
	for _, name := range []string{"west", "east", "north"} {
		anchors += fmt.Sprintf("%s,%v,%v\n", name, truth[name][0], truth[name][1])
	}
	coords := WriteFile(t, dir, "anchors.csv", anchors)
	isTrue := func(what string, rows [][]string, count int) {
		for _, row := range rows[1:] {
			if want := truth[row[0]]; len(rows)-1 != count || math.Hypot(ParseFloat(t, row[1])-want[0], ParseFloat(t, row[2])-want[1]) > 1e-6 {
				t.Errorf("%s has %v among %d rows, want %v", what, row, len(rows)-1, want)
			}
		}
	}
	got := Expect(t, exit.Done, "design", "--task", "positions", "--ranges", WriteFile(t, dir, "more.csv", table+"lost;west;3\n"), "--coords", coords,
		"--effort", "0.05", "--out", weights, "--out-positions", positions, "--plot", filepath.Join(dir, "map.svg"))
	if !strings.Contains(got.Stdout, "lost: too few ranges") {
		t.Errorf("got %s", got.Stdout)
	}
	isTrue("the estimate", ReadCSV(t, positions), len(truth))
	Expect(t, exit.Done, "weights", "diloc", "--ranges", WriteFile(t, dir, "ranges.csv", table), "--coords", coords, "--out", weights)
	Expect(t, exit.Done, "simulate", "--weights", weights, "--state", coords, "--out", positions)
	isTrue("DILOC's limit", ReadCSV(t, positions), len(truth)-3)
}

func TestBadRangesAndAnchorsNameTheirCause(t *testing.T) {
	const ranges = "a,s,1\nb,s,1\nc,s,1\n"
	for want, files := range map[string][2]string{
		"not negative": {"a,0,0\nb,2,0\nc,1,1\n", ranges + "s,c,-1\n"}, "at least 3 anchors": {"a,0,0\nb,2,0\n", ranges},
		"on one line": {"a,0,0\nb,2,0\nc,1,0\n", ranges}, "lists every node": {"a,0,0\nb,2,0\nc,1,1\ns,1,0\n", ranges},
	} {
		dir := t.TempDir()
		got := Expect(t, exit.Invalid, "design", "--task", "positions",
			"--coords", WriteFile(t, dir, "c.csv", "node,x,y\n"+files[0]), "--ranges", WriteFile(t, dir, "r.csv", "source,target,distance\n"+files[1]))
		if !strings.Contains(got.Stderr, want) {
			t.Errorf("got %s, want %s", got.Stderr, want)
		}
	}
}
