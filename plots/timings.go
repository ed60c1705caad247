package plots

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Timings shows run times as dots on a logarithmic axis, with their ranges.
type Timings struct {
	Title  string
	Groups []TimingGroup
}

// A TimingGroup is the times to be compared on one problem.
type TimingGroup struct {
	Title string
	Rows  []Timing
}

// A Timing sums up the repeated runs of one method.
type Timing struct {
	Name             string  // beside the axis
	Note             string  // beside the range
	Median, Min, Max float64 // in microseconds
}

func (f Timings) validate() error {
	for _, group := range f.Groups {
		for _, r := range group.Rows {
			if !(0 <= r.Min && r.Min <= r.Median && r.Median <= r.Max && vec.Finite(r.Max)) {
				return fmt.Errorf("%w: the times of %q must be finite, with 0 ≤ Min ≤ Median ≤ Max, not %g, %g and %g",
					model.ErrInvalid, r.Name, r.Min, r.Median, r.Max)
			}
		}
	}
	return nil
}

// size grows with the rows.
func (f Timings) size() (w, h vg.Length) {
	rows := 0
	for _, group := range f.Groups {
		rows += 1 + len(group.Rows)
	}
	return width, vg.Length(90 + 18*rows)
}

func (f Timings) draw(c draw.Canvas) error {
	p := newPlot(f.Title, "microseconds", "")
	var times []float64
	var names plot.ConstantTicks
	row := 0.0
	for _, group := range f.Groups {
		top := row
		p.Add(painter(func(c draw.Canvas, at locator) {
			style := label(10, text.XLeft)
			c.FillText(style, vg.Point{X: c.Min.X + 4, Y: at(0, top).Y}, elide(plain(group.Title), longestTitle*3/4))
		}))
		for _, r := range group.Rows {
			row--
			times, names = append(times, r.Min, r.Max), append(names, plot.Tick{Value: row, Label: plain(r.Name)})
			p.Add(r.painter(p, row))
		}
		row--
	}
	lo, hi := decades(times)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = lo, hi+0.15*(hi-lo), row+0.4, 0.6
	p.X.Tick.Marker, p.Y.Tick.Marker = wholeTicks(powerOfTen), names
	p.Draw(c)
	return nil
}

func (r Timing) painter(p *plot.Plot, row float64) painter {
	return func(c draw.Canvas, at locator) {
		place := func(time float64) vg.Point { return at(max(math.Log10(time), p.X.Min), row) }
		c.StrokeLines(draw.LineStyle{Color: blue, Width: 2}, []vg.Point{place(r.Min), place(r.Max)})
		c.DrawGlyph(draw.GlyphStyle{Color: blue, Radius: 3.5, Shape: draw.CircleGlyph{}}, place(r.Median))
		c.FillText(label(9, text.XLeft), place(r.Max).Add(vg.Point{X: 8}), plain(r.Note))
	}
}
