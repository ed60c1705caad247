package chart

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/internal/vec"
)

// spans is how many runs of rounds a long curve is cut into.
const spans = 600

// A Curve has a value for each round, from round 0. An empty one is left out.
type Curve struct {
	Label  string
	Values []float64
}

// Convergence shows errors by round on a logarithmic axis. Zeros lie on the
// bottom edge, and values that are not finite are left out.
type Convergence struct {
	Title, YLabel string
	Error, Target Curve
	Predicted     Curve // dashed; it does not widen the axes
}

// Size is the usual one.
func (Convergence) Size() (w, h vg.Length) { return width, height }

// Draw makes Convergence a [Figure].
func (f Convergence) Draw(c draw.Canvas) error {
	p := newPlot(f.Title, "round", f.YLabel)
	lo, hi := decades(f.Error.Values, f.Target.Values)
	for _, s := range []struct {
		Curve
		color  color.Color
		dashes []vg.Length
		floor  float64
	}{
		{f.Error, blue, nil, lo},
		{f.Target, orange, nil, lo},
		{f.Predicted, grey, []vg.Length{5, 3}, lo - 100},
	} {
		if len(s.Values) == 0 {
			continue
		}
		line, err := plotter.NewLine(logPoints(s.Values, s.floor))
		if err != nil {
			return err
		}
		line.Color, line.Dashes, line.Width = s.color, s.dashes, 1.3
		p.Add(line)
		p.Legend.Add(plain(s.Label), line)
	}
	const legendRoom = 0.2
	p.X.Min, p.X.Max = 0, float64(max(1, len(f.Error.Values)-1))
	p.Y.Min, p.Y.Max = lo, hi+legendRoom*(hi-lo)
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(strconv.Itoa), roundTicks(powerOfTen)
	p.Draw(c)
	return nil
}

// decades gives the powers of ten that enclose the values, with one more below for zeros.
func decades(curves ...[]float64) (lo, hi float64) {
	least, most, below := math.Inf(1), 0.0, 0.0
	for _, values := range curves {
		for _, v := range values {
			if v == 0 {
				below = 1
			} else if v > 0 && vec.Finite(v) {
				least, most = min(least, v), max(most, v)
			}
		}
	}
	if most == 0 {
		return -1, 0
	}
	lo = math.Floor(math.Log10(least)) - below
	return lo, max(lo+1, math.Ceil(math.Log10(most)))
}

// logPoints keeps the ends and the extremes of each span, which look the same as all its points.
func logPoints(values []float64, floor float64) (points plotter.XYs) {
	first := 0
	for span := range slices.Chunk(values, len(values)/spans+1) {
		kept := []int{0, slices.Index(span, slices.Min(span)), slices.Index(span, slices.Max(span)), len(span) - 1}
		slices.Sort(kept)
		for _, at := range slices.Compact(kept) {
			if at >= 0 && span[at] >= 0 && vec.Finite(span[at]) {
				points = append(points, plotter.XY{X: float64(first + at), Y: max(floor, math.Log10(span[at]))})
			}
		}
		first += len(span)
	}
	return points
}
