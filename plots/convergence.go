package plots

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/internal/linalg/vec"
)

// spans is how many runs of rounds a long curve is cut into.
const spans = 600

// A Series has a value for each round, from round 0. An empty one is left out.
type Series struct {
	Label  string // its entry in the legend; none if empty
	Values []float64
}

// Convergence shows errors by round on a logarithmic axis. Zeros lie on the
// bottom edge, and values that are negative or not finite are left out.
type Convergence struct {
	Title, YLabel string
	Error         Series // the distance from the limit; its length sets the rounds shown
	Target        Series // the distance from the target
	Predicted     Series // dashed; it does not widen the axes
}

// validate accepts all values, since a run that diverges is worth seeing.
func (Convergence) validate() error { return nil }

func (Convergence) size() (w, h vg.Length) { return width, height }

func (f Convergence) draw(c draw.Canvas) error {
	p := newPlot(f.Title, "round", f.YLabel)
	lo, hi := decades(f.Error.Values, f.Target.Values)
	for _, s := range []struct {
		Series
		style draw.LineStyle
		floor float64
	}{{f.Error, solid(blue), lo}, {f.Target, solid(orange), lo}, {f.Predicted, dashed(grey), lo - 100}} {
		if len(s.Values) > 0 {
			addLine(p, s.Label, s.style, logPoints(s.Values, s.floor))
		}
	}
	const legendRoom = 0.2
	p.X.Min, p.X.Max = 0, float64(max(1, len(f.Error.Values)-1))
	p.Y.Min, p.Y.Max = lo, hi+legendRoom*(hi-lo)
	p.X.Tick.Marker, p.Y.Tick.Marker = wholeTicks(strconv.Itoa), wholeTicks(powerOfTen)
	p.Draw(c)
	return nil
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
