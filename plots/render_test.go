package plots

import (
	"bytes"
	"encoding/xml"
	"math"
	"slices"
	"testing"

	"github.com/hdc/hdc/model"
)

func rendered(t *testing.T, figure Figure, format Format) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Render(&out, figure, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestFormatsRepeat(t *testing.T) {
	figure := Convergence{Title: "é ρ", Error: Series{"error", []float64{1, 0.1, 0}}}
	for format, mark := range map[Format]string{SVG: "<svg", PNG: "\x89PNG", PDF: "/CreationDate (D:19700101"} {
		first := rendered(t, figure, format)
		if !bytes.Contains(first, []byte(mark)) || !bytes.Equal(first, rendered(t, figure, format)) {
			t.Errorf("%s lacks %q, or differs from run to run", format, mark)
		}
	}
}

func TestOddValuesAndText(t *testing.T) {
	const title = `</text><script>$\x{ & "`
	for _, values := range [][]float64{nil, {0}, {0, 0}, {1, 1}, {5e-324, 1e308}, {1, math.NaN(), math.Inf(1), -1}, {math.NaN()}} {
		svg := rendered(t, Convergence{Title: title + "\x00", Error: Series{"a", values}, Predicted: Series{"b", values}}, SVG)
		var image struct {
			Text []string `xml:"g>text"`
		}
		if err := xml.Unmarshal(svg, &image); err != nil || !slices.Contains(image.Text, title+"?") || bytes.Contains(svg, []byte("NaN")) {
			t.Errorf("%v: error %v, text %q", values, err, image.Text)
		}
	}
}

func TestUnfinishedFrontClaimsNoLeastCost(t *testing.T) {
	for _, weighted := range []bool{false, true} {
		figure := Front{Points: []model.Performance{{Delta: 2, Cost: 2, Gain: 1}}, EpsilonExact: math.Inf(1), CostInf: 2, Weighted: weighted, Unfinished: true}
		if svg := rendered(t, figure, SVG); !bytes.Contains(svg, []byte("the least so far")) || bytes.Contains(svg, []byte("knee")) {
			t.Errorf("weighted %v: the legend claims too much", weighted)
		}
	}
}

func TestLongCurvesKeepTheirPeaks(t *testing.T) {
	values := slices.Repeat([]float64{1}, 100000)
	values[54321] = 100
	points, peak := logPoints(values, -1), 0.0
	for _, p := range points {
		peak = max(peak, p.Y)
	}
	if len(points) > 4*spans || peak != 2 {
		t.Errorf("%d points with the peak %g", len(points), peak)
	}
}
