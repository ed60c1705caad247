package plots

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestLabelsKeepWhatTellsNamesApart(t *testing.T) {
	names := []string{"oven", "weather-station-north-07", "weather-station-north-17", "humidity-probe-in-the-cellar"}
	want := []string{"oven", "weather…07", "weather…17", "humidity…-cellar"}
	if got := labelsOf(names); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLabelsAreDistinct(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "b", "-", "…", "\x00", "\x01", "weather-station-", strings.Repeat("é", 30)}
	for range 300 {
		var names []string
		for range 20 {
			name := ""
			for range 1 + random.IntN(5) {
				name += pieces[random.IntN(len(pieces))]
			}
			names = append(names, name)
		}
		names = slices.Compact(slices.Sorted(slices.Values(names)))
		labels := labelsOf(names)
		if len(slices.Compact(slices.Sorted(slices.Values(labels)))) != len(names) {
			t.Fatalf("%q have the labels %q", names, labels)
		}
	}
}

func TestLabelsOfCloseNodesCoverNothing(t *testing.T) {
	nodes := []vg.Point{{X: 5, Y: 50}, {X: 15, Y: 50}, {X: 25, Y: 52}, {X: 25, Y: 52}}
	places := placer{area: vg.Rectangle{Max: vg.Point{X: 100, Y: 100}}}
	for _, node := range nodes {
		places.taken = append(places.taken, square(node, 4))
	}
	for _, node := range nodes {
		earlier := slices.Clone(places.taken)
		box, _ := places.place(node, 5, vg.Point{X: 30, Y: 8})
		if box.Min.X < 0 || slices.ContainsFunc(earlier, func(other vg.Rectangle) bool { return overlap(box, other) > 0 }) {
			t.Errorf("the label of %v is at %v, among %v", node, box, earlier)
		}
	}
}

func TestLimitingSensorsAreRingedAndNamed(t *testing.T) {
	for _, c := range []struct {
		sensors, limiting, rings int
		key                      string
	}{
		{mostNames, 1, 1, "the limiting sensor"},
		{mostNames, 25, 25, "the 25 limiting sensors"},
		{200, 25, 20, "the first 20 of 25 limiting sensors"},
		{mostShapes, 2, 2, "the 2 limiting sensors"},
	} {
		f := line(t, "oven", c.sensors)
		for i := range c.limiting {
			f.Limiting = append(f.Limiting, 41-i)
		}
		requireText(t, f, "oven", "s42", "▲ anchors; ○ "+c.key)
		if rings := strings.Count(string(rendered(t, f, SVG)), "stroke:#000000;stroke-width:1.3"); rings != c.rings {
			t.Errorf("%+v: %d rings", c, rings)
		}
	}
}

func TestEveryNodeOfASmallNetworkIsNamed(t *testing.T) {
	names := []string{"oven"}
	for i := range 54 {
		names = append(names, fmt.Sprint("s", i+1))
	}
	requireText(t, line(t, "oven", 54), names...)
}

func TestExactDesignIsColouredByWhatVaries(t *testing.T) {
	dot := regexp.MustCompile(`<path d="M[^"]*A[^"]*" style="fill:(#\w+)`)
	for name, gains := range map[string][]float64{
		"gain: how far a disturbance can be amplified": {1, 2, 3},
		"the sensor's largest weight":                  {2, 2, 2},
	} {
		f := line(t, "oven", 3)
		f.ErrorBounds, f.Precision, f.Gains = []float64{0, 1e-16, 0}, 1e-6, gains
		f.Weights.LinkWeights(1)[0], f.Weights.LinkWeights(2)[0] = 0.7, -0.9
		requireText(t, f, name)
		colours := map[string]bool{}
		for _, match := range dot.FindAllSubmatch(rendered(t, f, SVG), -1) {
			colours[string(match[1])] = true
		}
		if len(colours) != 3 {
			t.Errorf("%s: the sensors have the colours %v", name, colours)
		}
	}
}
