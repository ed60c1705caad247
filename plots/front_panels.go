package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

const (
	mostDots = 60  // more would merge into the line
	steps    = 400 // of a smooth curve
)

func (f Front) residuals() *plot.Plot {
	p, corners := newPlot("", "ε = ||P||", "residual δ"), f.corners()
	line := corners
	if len(line) > 4*steps {
		line = curve(func(x float64) float64 { return interpolate(corners, x) })
	}
	name := "front"
	if f.Sampled || f.Unfinished {
		name = "points found, joined"
	}
	addLine(p, name, solid(blue), line)
	f.addDots(p, func(p model.Performance) (x, y float64) { return p.Epsilon, p.Delta })
	cost, name := f.constantCost()
	addLine(p, name, dashed(orange), plotter.XYs{{Y: cost}, {X: 1}})
	if best, name, found := f.best(); found {
		addMark(p, name, best.Epsilon, best.Delta)
	}
	frame(p, 1, corners[0].Y)
	return p
}

func (f Front) costs() *plot.Plot {
	p, corners := newPlot("", "speed 1 − ε", "cost δ/(1 − ε)"), f.corners()
	costAt := func(speed float64) float64 {
		if f.Sampled && !f.exact() && speed*float64(len(f.Points)-1) < 1-gridSlack {
			return math.NaN() // beyond the grid's last ε below 1, the cost may still fall
		}
		speed = max(speed, leastSpeed)
		return max(interpolate(corners, 1-speed)/speed, f.CostInf)
	}
	addLine(p, "", solid(blue), curve(costAt))
	f.addDots(p, func(p model.Performance) (x, y float64) { return 1 - p.Epsilon, p.Cost })
	cost, _ := f.constantCost()
	addLine(p, "", dashed(orange), plotter.XYs{{Y: cost}, {X: 1, Y: cost}})
	if best, _, found := f.best(); found {
		addMark(p, "", 1-best.Epsilon, best.Cost)
	}
	frame(p, 1, corners[0].Y)
	return p
}

func (f Front) addDots(p *plot.Plot, place func(model.Performance) (x, y float64)) {
	if len(f.Points) > mostDots {
		return
	}
	p.Add(painter(func(c draw.Canvas, at locator) {
		for _, point := range f.Points {
			if x, y := place(point); finite(x, y) {
				c.DrawGlyph(draw.GlyphStyle{Color: blue, Radius: 2, Shape: draw.CircleGlyph{}}, at(x, y))
			}
		}
	}))
}

// curve samples a function from 0 to 1.
func curve(value func(float64) float64) plotter.XYs {
	points := make(plotter.XYs, steps+1)
	for i := range points {
		x := float64(i) / steps
		points[i] = plotter.XY{X: x, Y: value(x)}
	}
	return points
}

// frame leaves a little room around the data, and more above it for the legend.
func frame(p *plot.Plot, right, top float64) {
	top, room := extent(top), 0.02*right
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = -room, right+room, -0.03*top, 1.32*top
}
