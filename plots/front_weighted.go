package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/hdc/hdc/model"
)

// bestFound is a panel of the weighted norm: cost against ε, or against gain.
func (f Front) bestFound(xLabel string, byGain bool) *plot.Plot {
	p := newPlot("", xLabel, "cost")
	place := func(p model.Performance) (x, y float64) {
		if byGain {
			return math.Log10(p.Gain), p.Cost
		}
		return p.Epsilon, p.Cost
	}
	shown := f
	if len(f.ReachableCosts) > 0 {
		shown = f.reachable()
	}
	all, line := f.staircase(place), shown.staircase(place)
	right, top := 1.0, 0.0
	for _, corner := range slices.Concat(all, line) {
		right, top = max(right, math.Ceil(corner.X)), max(top, corner.Y)
	}
	if len(f.ReachableCosts) > 0 {
		addLine(p, "best found, sensors that an anchor reaches", solid(blue), line)
		addLine(p, "best found, all sensors", solid(orange), all)
	} else {
		addLine(p, "best found", solid(blue), line)
		addLine(p, f.leastCost(), dashed(orange), plotter.XYs{{Y: f.CostInf}, {X: right, Y: f.CostInf}})
	}
	shown.addDots(p, place)
	if best, name, found := shown.best(); found {
		x, y := place(best)
		addMark(p, name, x, y)
	}
	frame(p, right, top)
	if byGain {
		p.X.Tick.Marker, p.Legend = wholeTicks(powerOfTen), plot.NewLegend()
	}
	return p
}

// reachable is the front of the sensors that an anchor reaches.
func (f Front) reachable() Front {
	f.Points, f.CostInf = slices.Clone(f.Points), math.Inf(1)
	for i, cost := range f.ReachableCosts {
		f.Points[i].Cost = cost
		if cost < f.CostInf {
			f.CostInf = cost
		}
	}
	return f
}

// staircase joins the points by steps, since nothing is promised between them.
func (f Front) staircase(place func(model.Performance) (x, y float64)) (corners plotter.XYs) {
	for _, point := range f.Points {
		x, y := place(point)
		if !finite(x, y) {
			continue
		}
		if n := len(corners); n > 1 && corners[n-2].Y == y && corners[n-1].Y == y {
			corners[n-1].X = x // the step goes on
			continue
		}
		if n := len(corners); n > 0 && corners[n-1].Y != y {
			corners = append(corners, plotter.XY{X: x, Y: corners[n-1].Y})
		}
		corners = append(corners, plotter.XY{X: x, Y: y})
	}
	return corners
}
