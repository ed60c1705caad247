package plots

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
)

const (
	// floorDecade is the bottom edge. It leaves room for the legend below the settled line.
	floorDecade = -10
	// topDecade cuts off a curve that diverges, which would otherwise flatten the rest.
	topDecade = 6
	// mostLinearRatio is the largest ratio of the curves' lengths on a linear axis of rounds.
	mostLinearRatio = 8
)

// settledDecade is the exponent by which an error must shrink to have settled.
var settledDecade = math.Round(math.Log10(rounds.Settled))

// Settling compares how the worst initial error dies away under a design and under
// its start. Each series is the Norms of a consensus.Settling. If one is far longer
// than the other, the rounds too are on a logarithmic axis, from round 1.
type Settling struct {
	Title         string
	Start, Result Series
	// Faulty, if it has values, is the error of one run of the result under faults.
	Faulty      Series
	LeastRounds int // marked unless it is 0
}

// validate accepts all values, since a start that diverges is worth seeing.
func (f Settling) validate() error {
	if f.LeastRounds < 0 {
		return fmt.Errorf("%w: the least rounds are %d", model.ErrInvalid, f.LeastRounds)
	}
	return nil
}

func (Settling) size() (w, h vg.Length) { return width, height }

func (f Settling) draw(c draw.Canvas) error {
	p := newPlot(f.Title, "round", "worst error, as a share of the initial one")
	_, top := decades(f.Start.Values, f.Result.Values, f.Faulty.Values)
	top = min(max(top, 1), topDecade)
	place := f.setRoundAxis(p)
	for _, s := range []struct {
		Series
		style draw.LineStyle
	}{{f.Start, solid(orange)}, {f.Result, solid(blue)}, {f.Faulty, dashed(blue)}} {
		if len(s.Values) > 0 {
			addLine(p, s.Label, s.style, placedPoints(s.Values, place))
		}
	}
	addLine(p, "settled: 1e-6", dashed(grey), plotter.XYs{{X: p.X.Min, Y: settledDecade}, {X: p.X.Max, Y: settledDecade}})
	if f.LeastRounds > 0 {
		x := place(float64(f.LeastRounds))
		dotted := draw.LineStyle{Color: grey, Width: 1.2, Dashes: []vg.Length{1.2, 2.5}}
		addLine(p, fmt.Sprintf("least rounds of exact weights: %d", f.LeastRounds), dotted, plotter.XYs{{X: x, Y: settledDecade}, {X: x, Y: top}})
	}
	p.Legend.Top, p.Legend.YOffs = false, 2
	p.Y.Min, p.Y.Max = floorDecade, top
	p.Y.Tick.Marker = wholeTicks(powerOfTen)
	p.Draw(c)
	return nil
}

// setRoundAxis chooses a linear or a logarithmic axis, and returns the place of a round on it.
func (f Settling) setRoundAxis(p *plot.Plot) (place func(round float64) float64) {
	shorter := min(len(f.Start.Values), len(f.Result.Values))
	last := float64(max(len(f.Start.Values)-1, len(f.Result.Values)-1, len(f.Faulty.Values)-1, f.LeastRounds, 1))
	const margin = 1.03 // keeps the ends of the curves off the edge
	if shorter == 0 || last <= mostLinearRatio*float64(shorter) {
		p.X.Min, p.X.Max, p.X.Tick.Marker = 0, margin*last, wholeTicks(strconv.Itoa)
		return func(round float64) float64 { return round }
	}
	p.X.Label.Text = "round, on a logarithmic axis"
	p.X.Min, p.X.Max = 0, margin*math.Log10(last)
	p.X.Tick.Marker = wholeTicks(func(exponent int) string { return strconv.FormatFloat(math.Pow10(exponent), 'f', 0, 64) })
	return math.Log10
}

// placedPoints thins a long curve, but keeps all its first rounds, which a logarithmic
// axis spreads out. Values below the settled line end a decade under it, clear of the legend.
func placedPoints(values []float64, place func(round float64) float64) (points plotter.XYs) {
	for first := 0; first < len(values); first = 10*first + spans {
		end := min(10*first+spans, len(values))
		for _, point := range logPoints(values[first:end], settledDecade-1) {
			points = append(points, plotter.XY{X: place(float64(first) + point.X), Y: point.Y})
		}
	}
	return points
}
