package plots

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// line is an anchor and a row of sensors, whose error bounds grow to 1.
func line(t *testing.T, anchor string, sensors int) Network {
	t.Helper()
	names := new(model.Names)
	names.Add(anchor)
	f := Network{Positions: mat.NewDense(1+sensors, 2, nil)}
	var links []model.Link
	for node := 1; node <= sensors; node++ {
		names.Add("s" + strconv.Itoa(node))
		links = append(links, model.Link{Source: int32(node - 1), Target: int32(node)})
		f.Positions.Set(node, 0, float64(node))
		f.ErrorBounds = append(f.ErrorBounds, float64(node)/float64(sensors))
	}
	network, err := model.NewNetwork(names, 1, links, true)
	if err != nil {
		t.Fatal(err)
	}
	f.Weights = model.NewWeights(network)
	for i := range sensors {
		f.Weights.LinkWeights(i)[0] = 0.5
	}
	return f
}

func requireText(t *testing.T, figure Figure, want ...string) {
	t.Helper()
	var image struct {
		Text    []string `xml:"g>text"`
		Rotated []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(rendered(t, figure, SVG), &image); err != nil {
		t.Fatal(err)
	}
	all := slices.Concat(image.Text, image.Rotated)
	for _, text := range want {
		if !slices.Contains(all, text) {
			t.Errorf("%q is not among %q", text, all)
		}
	}
}

func TestBadInputIsAnErrorAndWritesNothing(t *testing.T) {
	network := func(spoil func(*Network)) Figure {
		f := line(t, "a", 2)
		spoil(&f)
		return f
	}
	timings := func(r Timing) Figure { return Timings{Groups: []TimingGroup{{Rows: []Timing{r}}}} }
	nan := math.NaN()
	for name, figure := range map[string]Figure{
		"nil":             nil,
		"nil pointer":     (*Front)(nil),
		"no points":       Front{},
		"falling ε":       Front{Points: []model.Performance{{Epsilon: 0.5}, {}}},
		"NaN δ":           Front{Points: []model.Performance{{Delta: nan}}},
		"NaN cost":        Front{Points: []model.Performance{{}}, CostInf: nan},
		"no weights":      Network{},
		"no sensors":      line(t, "a", 0),
		"no positions":    network(func(f *Network) { f.Positions = nil }),
		"few positions":   network(func(f *Network) { f.Positions = mat.NewDense(2, 2, nil) }),
		"NaN position":    network(func(f *Network) { f.Positions.Set(1, 1, nan) }),
		"few bounds":      network(func(f *Network) { f.ErrorBounds = f.ErrorBounds[:1] }),
		"NaN bound":       network(func(f *Network) { f.ErrorBounds[0] = nan }),
		"NaN precision":   network(func(f *Network) { f.Precision = nan }),
		"few gains":       network(func(f *Network) { f.Gains = []float64{1} }),
		"no such sensor":  network(func(f *Network) { f.Limiting = []int{2} }),
		"median too high": timings(Timing{Median: 3, Min: 1, Max: 2}),
		"endless time":    timings(Timing{Max: math.Inf(1)}),
	} {
		var out bytes.Buffer
		if err := Render(&out, figure, SVG); !errors.Is(err, model.ErrInvalid) || out.Len() > 0 {
			t.Errorf("%s: %v, and %d bytes", name, err, out.Len())
		}
	}
	for i, err := range []error{
		Render(nil, Convergence{}, SVG), Render((*bytes.Buffer)(nil), Convergence{}, SVG), Render(io.Discard, Convergence{}, "gif"),
	} {
		if !errors.Is(err, model.ErrInvalid) {
			t.Errorf("call %d gave %v", i, err)
		}
	}
}

func TestExtremeFiguresAreDrawn(t *testing.T) {
	network := line(t, "a", 2)
	network.ErrorBounds = []float64{-1, math.Inf(1)}
	network.Positions = mat.NewDense(3, 1, []float64{-1e308, 0, 1e308})
	for _, figure := range []Figure{
		&network, Timings{}, Timings{Groups: []TimingGroup{{Rows: []Timing{{}}}}},
		Front{Points: []model.Performance{{}}}, Front{Points: []model.Performance{{}}, Weighted: true},
		Front{Points: []model.Performance{{Epsilon: 1, Delta: 1e300}}, EpsilonExact: 1, CostInf: math.Inf(1), Sampled: true},
	} {
		if bytes.Contains(rendered(t, figure, SVG), []byte("NaN")) {
			t.Errorf("%+v is drawn with NaN", figure)
		}
	}
}

func TestUnprintableNames(t *testing.T) {
	network := line(t, "炉", 2).Weights.Network
	if got := UnprintableNames(network, PNG); !slices.Equal(got, []string{"炉"}) {
		t.Errorf("PNG: %q", got)
	}
	if got := slices.Concat(UnprintableNames(network, SVG), UnprintableNames(nil, PDF), UnprintableNames(new(model.Network), PDF)); got != nil {
		t.Errorf("got %q, want none", got)
	}
}

func TestFrontMarksItsBestPoint(t *testing.T) {
	points := []model.Performance{{Delta: 1, Cost: 1}, {Epsilon: 0.2, Delta: 0.404, Cost: 0.505}, {Epsilon: 0.6, Delta: 0.2, Cost: 0.5}}
	requireText(t, Front{Points: points, EpsilonExact: 1, CostInf: 0.5}, "knee at ε = 0.6", "constant cost 0.5, the least")
	// Halfway to ε = 0.8, δ is 0.302.
	requireText(t, Front{Points: points, EpsilonExact: 0.8}, "exact from ε = 0.8", "constant cost 0.5033")
}

func TestLargeNetworkNamesItsWorstSensor(t *testing.T) {
	f := line(t, "oven", mostShapes)
	f.ErrorBounds[41] = 2
	requireText(t, f, "oven", "▲ anchors; ○ the worst sensor, s42")
}

func TestLargerErrorsAreDarker(t *testing.T) {
	scale, err := newColourScale(0, 4)
	if err != nil {
		t.Fatal(err)
	}
	var lightness []int
	for _, v := range []float64{0, 1, 3, math.Inf(1)} {
		lightness = append(lightness, int(color.GrayModel.Convert(scale.at(v)).(color.Gray).Y))
	}
	for i := 1; i < len(lightness); i++ {
		if lightness[i] >= lightness[i-1] {
			t.Fatalf("the lightness does not fall: %v", lightness)
		}
	}
}

func TestTimingsShowEveryRow(t *testing.T) {
	f := Timings{Groups: []TimingGroup{{"planted", []Timing{{"simplex", "30×", 2, 1, 3}, {"clp", "1×", 60, 50, 700}}}}}
	requireText(t, f, "planted", "simplex", "30×", "clp", "1×", "1", "1000")
	if _, err := png.Decode(bytes.NewReader(rendered(t, f, PNG))); err != nil {
		t.Error(err)
	}
}
