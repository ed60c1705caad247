package plots

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A stroke is a link with a nonzero weight.
type stroke struct {
	source, target vg.Point
	weight         float64
	node           int // the target
}

func lengthOf(p vg.Point) vg.Length { return vg.Length(math.Hypot(float64(p.X), float64(p.Y))) }

// strokes yields the links into every stride-th sensor.
func (f Network) strokes(at locator, stride int) iter.Seq[stroke] {
	return func(yield func(stroke) bool) {
		for i := 0; i < f.Weights.Sensors(); i += stride {
			target := at(f.position(f.Weights.Anchors() + i))
			for node, weight := range f.Weights.Row(i) {
				if source := at(f.position(node)); source != target && !yield(stroke{source, target, weight, f.Weights.Anchors() + i}) {
					return
				}
			}
		}
	}
}

// links draws the heaviest last, and as arrows if there is room.
func (f Network) links(marked []int) painter {
	return func(c draw.Canvas, at locator) {
		strokes := slices.SortedStableFunc(f.strokes(at, 1), func(a, b stroke) int { return cmp.Compare(math.Abs(a.weight), math.Abs(b.weight)) })
		for _, s := range strokes {
			share := math.Abs(s.weight / strokes[len(strokes)-1].weight)
			style := draw.LineStyle{Color: tint(grey, 0.3+0.7*share), Width: 0.2 + 0.45*f.radius()*vg.Length(share)}
			if s.weight < 0 {
				style.Color = tint(blue, 0.3+0.7*share)
			}
			along := s.target.Sub(s.source)
			length := lengthOf(along)
			along = along.Scale(1 / length)
			reach := f.reach(s.node, marked)
			if len(strokes) > mostArrows || length < reach+2*f.radius() {
				c.StrokeLines(style, []vg.Point{s.source, s.target})
				continue
			}
			// Keep to the right, so that the two directions of a link lie side by side.
			head, right := 2.5+1.3*style.Width, vg.Point{X: along.Y, Y: -along.X}
			aside := right.Scale(0.3 * f.radius())
			tip := s.target.Add(aside).Sub(along.Scale(reach))
			neck := tip.Sub(along.Scale(head))
			c.StrokeLines(style, []vg.Point{s.source.Add(aside), neck})
			c.FillPolygon(style.Color, []vg.Point{tip, neck.Add(right.Scale(head / 2)), neck.Sub(right.Scale(head / 2))})
		}
	}
}
