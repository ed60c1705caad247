package plots

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

// UnprintableNames lists the names that a [Network] figure would show, but that have
// letters which the format's font lacks. SVG has none, since the viewer chooses the font.
func UnprintableNames(n *model.Network, format Format) (names []string) {
	if n == nil || format == SVG {
		return nil
	}
	face := font.DefaultCache.Lookup(label(8, text.XLeft).Font, 8).Face
	lacks := func(r rune) bool {
		index, _ := face.GlyphIndex(nil, r)
		return index == 0
	}
	check := func(first, count int) {
		if count > mostNames {
			return // so many are not named
		}
		for node := first; node < first+count; node++ {
			if name := n.Name(node); strings.ContainsFunc(plain(name), lacks) {
				names = append(names, name)
			}
		}
	}
	check(0, n.Anchors())
	check(n.Anchors(), n.Sensors())
	return names
}

// named lists the nodes that get a label. The marked sensors come first, and so get the best places.
func (f Network) named(marked []int) (nodes []int) {
	anchors, sensors := f.Weights.Anchors(), f.Weights.Sensors()
	if sensors > mostNames {
		marked = marked[:min(len(marked), mostMarkedNames)]
	}
	add := func(node int) {
		if !slices.Contains(nodes, node) {
			nodes = append(nodes, node)
		}
	}
	for _, i := range marked {
		add(anchors + i)
	}
	for node := 0; node < anchors && anchors <= mostNames; node++ {
		add(node)
	}
	for i := 0; i < sensors && sensors <= mostNames; i++ {
		add(anchors + i)
	}
	return nodes
}

// names draws the labels clear of each other and of the nodes, where there is room.
func (f Network) names(marked []int) painter {
	return func(c draw.Canvas, at locator) {
		nodes := f.named(marked)
		names := make([]string, len(nodes))
		for k, node := range nodes {
			names[k] = f.Weights.Name(node)
		}
		places, style := f.newPlacer(c.Rectangle, at, marked), label(8, text.XCenter)
		for k, name := range labelsOf(names) {
			where, radius := at(f.position(nodes[k])), f.reach(nodes[k], marked)
			box, far := places.place(where, radius, vg.Point{X: style.Width(name) + 2, Y: style.Height(name)})
			if far {
				drawLeader(c, where, radius, box)
			}
			c.SetColor(paper)
			c.Fill(box.Path())
			c.FillText(style, box.Min.Add(box.Max).Scale(0.5), name)
		}
	}
}

// reach is how far a node's glyph extends.
func (f Network) reach(node int, marked []int) vg.Length {
	switch anchors := f.Weights.Anchors(); {
	case node < anchors:
		return f.anchorRadius()
	case slices.Contains(marked, node-anchors):
		return f.ringRadius() + 1
	}
	return f.radius()
}

func (f Network) newPlacer(area vg.Rectangle, at locator, marked []int) *placer {
	places := &placer{area: area}
	for node := range min(f.Weights.Anchors()+f.Weights.Sensors(), mostShapes) {
		if !f.large() || node < f.Weights.Anchors() {
			places.taken = append(places.taken, square(at(f.position(node)), 0.8*f.reach(node, marked)))
		}
	}
	if f.Weights.Links() <= mostArrows {
		for s := range f.strokes(at, 1) {
			places.avoid(s)
		}
	}
	return places
}

// drawLeader joins the edge of a node to the nearest point of its label.
func drawLeader(c draw.Canvas, node vg.Point, radius vg.Length, box vg.Rectangle) {
	end := vg.Point{X: min(max(node.X, box.Min.X), box.Max.X), Y: min(max(node.Y, box.Min.Y), box.Max.Y)}
	along := end.Sub(node)
	start := node.Add(along.Scale(radius / lengthOf(along)))
	c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.6, Dashes: []vg.Length{1, 1}}, []vg.Point{start, end})
}
