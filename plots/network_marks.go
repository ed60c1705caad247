package plots

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Of the limiting sensors of a network that is too large to name them all.
const (
	mostRings       = 20
	mostMarkedNames = 5
)

// marked lists the sensors that get a ring, and gives the ring's entry in the key.
func (f Network) marked() (sensors []int, key string) {
	switch count := len(f.Limiting); {
	case count == 1:
		return f.Limiting, "○ the limiting sensor"
	case count > mostRings && f.Weights.Sensors() > mostNames:
		return f.Limiting[:mostRings], fmt.Sprintf("○ the first %d of %d limiting sensors", mostRings, count)
	case count > 0:
		return f.Limiting, fmt.Sprintf("○ the %d limiting sensors", count)
	case f.large() && !f.exact():
		worst := floats.MaxIdx(f.ErrorBounds)
		return []int{worst}, "○ the worst sensor, " + elide(f.Weights.SensorName(worst), 2*longestLabel)
	}
	return nil, ""
}

func (f Network) ringRadius() vg.Length { return max(f.radius()+3.5, 7) }

// rings are edged with white, so that they show on any ground.
func (f Network) rings(sensors []int) painter {
	return func(c draw.Canvas, at locator) {
		for _, i := range sensors {
			ring := circle(at(f.position(f.Weights.Anchors()+i)), f.ringRadius())
			for _, style := range []draw.LineStyle{{Color: paper, Width: 3}, {Color: color.Black, Width: 1.3}} {
				c.SetLineStyle(style)
				c.Stroke(ring)
			}
		}
	}
}

func circle(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}
