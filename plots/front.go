package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

// Front shows δ against ε, and cost against speed beside it. In the weighted norm,
// whose cost does not follow from δ, it shows cost against ε and against gain.
type Front struct {
	Title                 string
	Points                []model.Performance // by rising ε; at least one
	EpsilonExact, CostInf float64
	Sampled, Weighted     bool // whether the points lie on a grid; the norm
	Unfinished            bool // the points may lie above the front
}

const (
	mostDots = 60  // more would merge into the line
	steps    = 400 // of a smooth curve
)

// Size has room for two panels.
func (Front) Size() (w, h vg.Length) { return 2 * panel, 0.85 * panel }

// Draw makes Front a [Figure].
func (f Front) Draw(c draw.Canvas) error {
	left, right := halves(titled(c, f.Title))
	if f.Weighted {
		f.bestFound("ε", false).Draw(left)
		f.bestFound("gain", true).Draw(right)
		return nil
	}
	f.residuals().Draw(left)
	f.costs().Draw(right)
	return nil
}

func (f Front) exact() bool { return f.EpsilonExact < 1 }

// corners are the points, with ε_exact if a grid has passed over it.
func (f Front) corners() plotter.XYs {
	var corners plotter.XYs
	for _, p := range f.Points {
		corners = append(corners, plotter.XY{X: p.Epsilon, Y: p.Delta})
	}
	if at, found := search(corners, f.EpsilonExact); f.exact() && !found {
		corners = slices.Insert(corners, at, plotter.XY{X: f.EpsilonExact})
	}
	return append(corners, plotter.XY{X: 1})
}

func search(points plotter.XYs, x float64) (int, bool) {
	return slices.BinarySearchFunc(points, x, func(p plotter.XY, x float64) int { return cmp.Compare(p.X, x) })
}

// between reads a polyline at x.
func between(points plotter.XYs, x float64) float64 {
	at, found := search(points, x)
	if found || at == 0 {
		return points[at].Y
	}
	a, b := points[at-1], points[at]
	return a.Y + (b.Y-a.Y)*((x-a.X)/(b.X-a.X))
}

// best is the fastest point that has the least cost, if there is one.
func (f Front) best() (best model.Performance, name string, found bool) {
	if f.exact() {
		return model.NewPerformance(f.EpsilonExact, 0), fmt.Sprintf("exact from ε = %.4g", f.EpsilonExact), true
	}
	at := slices.IndexFunc(f.Points, func(p model.Performance) bool { return p.Cost <= f.CostInf*(1+1e-6) })
	if at < 0 || f.Unfinished {
		return best, "", false
	}
	best = f.Points[at]
	if f.Sampled || f.Weighted {
		return best, fmt.Sprintf("least cost from ε = %.4g", best.Epsilon), true
	}
	return best, fmt.Sprintf("knee at ε = %.4g", best.Epsilon), true
}

// constantCost is the least cost. Where its line would be the axis, it is the cost halfway to ε_exact.
func (f Front) constantCost() (cost float64, name string) {
	if half := f.EpsilonExact / 2; f.exact() && half > 0 {
		cost = between(f.corners(), half) / (1 - half)
		return cost, fmt.Sprintf("constant cost %.4g", cost)
	}
	return f.CostInf, f.leastCost()
}

func (f Front) leastCost() string {
	name := fmt.Sprintf("constant cost %.4g, the least", f.CostInf)
	if f.Unfinished {
		name += " so far"
	}
	return name
}

func (f Front) residuals() *plot.Plot {
	p, corners := newPlot("", "ε = ||P||", "residual δ"), f.corners()
	line := corners
	if len(line) > 4*steps {
		line = curve(func(x float64) float64 { return between(corners, x) })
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
		if f.Sampled && !f.exact() && speed*float64(len(f.Points)-1) < 1-1e-9 {
			return math.NaN() // beyond the grid's last ε below 1, the cost may still fall
		}
		speed = max(speed, 1e-9)
		return max(between(corners, 1-speed)/speed, f.CostInf)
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

// bestFound joins the points by steps, since nothing is promised between them.
func (f Front) bestFound(xLabel string, byGain bool) *plot.Plot {
	p := newPlot("", xLabel, "cost")
	place := func(p model.Performance) (x, y float64) {
		if byGain {
			return math.Log10(p.Gain), p.Cost
		}
		return p.Epsilon, p.Cost
	}
	var stairs plotter.XYs
	right, top := 1.0, 0.0
	for _, point := range f.Points {
		if x, y := place(point); finite(x, y) && (stairs == nil || y != stairs[len(stairs)-1].Y) {
			if stairs != nil {
				stairs = append(stairs, plotter.XY{X: x, Y: stairs[len(stairs)-1].Y})
			}
			stairs, right, top = append(stairs, plotter.XY{X: x, Y: y}), max(right, math.Ceil(x)), max(top, y)
		}
	}
	addLine(p, "best found", solid(blue), stairs)
	f.addDots(p, place)
	addLine(p, f.leastCost(), dashed(orange), plotter.XYs{{Y: f.CostInf}, {X: right, Y: f.CostInf}})
	if best, name, found := f.best(); found {
		x, y := place(best)
		addMark(p, name, x, y)
	}
	frame(p, right, top)
	if byGain {
		p.X.Tick.Marker, p.Legend = wholeTicks(powerOfTen), plot.NewLegend()
	}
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
