package plots

import (
	"cmp"
	"fmt"
	"image/color"
	"iter"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

// Network shows the anchors, the links by their weights, and the sensors coloured
// by their error bounds. A large one is drawn in pixels, with its links apart.
type Network struct {
	Title       string
	Weights     *model.Weights
	Positions   *mat.Dense // a row per node; a third column is ignored
	ErrorBounds []float64  // per sensor
	Precision   float64    // the colours do not magnify errors below it
}

const (
	mostShapes = 12_000 // nodes and links that are drawn one by one
	mostNames  = 30
	mostArrows = 600
)

func (f Network) large() bool { return f.Weights.Sensors()+f.Weights.Links() > mostShapes }

// Size has room for the maps and the scale of colours.
func (f Network) Size() (w, h vg.Length) {
	if f.large() {
		return 2.4*panel + scaleWidth, 1.35 * panel
	}
	return 1.4*panel + scaleWidth, 1.5 * panel
}

// Draw makes Network a [Figure].
func (f Network) Draw(c draw.Canvas) error {
	c = titled(c, f.Title)
	colours, err := newColourScale(f.ErrorBounds, f.Precision)
	if err != nil {
		return err
	}
	colours.draw(draw.Crop(c, c.Size().X-scaleWidth, 0, 40, -40), "error bound")
	c = draw.Crop(c, 0, -scaleWidth-8, 0, 0)
	if !f.large() {
		f.drawMap(c, "▲ anchors; wider links have larger weights, and blue ones negative", f.links(), f.sensors(colours), f.anchors())
		return nil
	}
	left, right := halves(c)
	stride := f.linkStride()
	caption := "links: darker where more weight passes"
	if stride > 1 {
		caption = fmt.Sprintf("links into 1 sensor in %d: darker where more weight passes", stride)
	}
	f.drawMap(left, caption, f.linkPixels(stride), f.anchors())
	caption, layers := "▲ anchors", []plot.Plotter{f.sensorPixels(colours), f.anchors()}
	if worst := floats.MaxIdx(f.ErrorBounds); f.ErrorBounds[worst] > f.Precision {
		node := f.Weights.Anchors() + worst
		caption += "; ○ the worst sensor, " + f.name(node)
		layers = append(layers, painter(func(c draw.Canvas, at locator) {
			c.DrawGlyph(draw.GlyphStyle{Color: color.Black, Radius: 10, Shape: draw.RingGlyph{}}, at(f.position(node)))
		}))
	}
	f.drawMap(right, caption, layers...)
	return nil
}

func (f Network) position(node int) (x, y float64) {
	row := f.Positions.RawRowView(node)
	x = row[0]
	if len(row) > 1 {
		y = row[1]
	}
	const far = 1e300 // so that distances stay finite
	return max(-far, min(x, far)), max(-far, min(y, far))
}

// drawMap gives both axes the same scale.
func (f Network) drawMap(c draw.Canvas, caption string, layers ...plot.Plotter) {
	p := newPlot("", caption, "")
	if _, axes := f.Positions.Dims(); axes == 1 {
		p.HideY()
	} else if axes > 2 {
		p.Y.Label.Text = "seen from above"
	}
	p.Add(layers...)
	left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for node := range f.Weights.Anchors() + f.Weights.Sensors() {
		x, y := f.position(node)
		left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
	}
	x, y := left/2+right/2, bottom/2+top/2
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = left, right, bottom, top
	for range 2 { // the labels of the new range can change the room
		room := p.DataCanvas(c).Size()
		across, up := float64(room.X), float64(room.Y)
		half := 0.56 * extent(max((right-left)/across, (top-bottom)/up, 1e-12*max(math.Abs(x), math.Abs(y))))
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = x-half*across, x+half*across, y-half*up, y+half*up
	}
	p.Draw(c)
}

// radius is that of a sensor's dot.
func (f Network) radius() vg.Length {
	return vg.Length(min(6, max(1.8, 50/math.Sqrt(float64(f.Weights.Sensors())))))
}

func (f Network) anchors() painter {
	return func(c draw.Canvas, at locator) {
		count := f.Weights.Anchors()
		size := vg.Length(min(8, max(3, 60/math.Sqrt(float64(count)))))
		for node := range min(count, mostShapes) {
			where := at(f.position(node))
			c.DrawGlyph(draw.GlyphStyle{Color: paper, Radius: size + 2, Shape: draw.PyramidGlyph{}}, where)
			c.DrawGlyph(draw.GlyphStyle{Color: color.Black, Radius: size, Shape: draw.PyramidGlyph{}}, where)
			if count <= mostNames {
				f.drawName(c, node, where)
			}
		}
	}
}

func (f Network) name(node int) string {
	const longest = 16
	name := []rune(plain(f.Weights.Name(node)))
	if len(name) > longest {
		name = append(name[:longest-1], '…')
	}
	return string(name)
}

// UnprintableNames lists the names that a plot of the network would show, but the format's font cannot spell.
func UnprintableNames(n *model.Network, format Format) (names []string) {
	face := font.DefaultCache.Lookup(label(8, text.XLeft).Font, 8).Face
	lacks := func(r rune) bool { index, _ := face.GlyphIndex(nil, r); return index == 0 }
	for _, nodes := range [][2]int{{0, n.Anchors()}, {n.Anchors(), n.Sensors()}} {
		for i := 0; i < nodes[1] && nodes[1] <= mostNames && format != SVG; i++ {
			if name := n.Name(nodes[0] + i); strings.ContainsFunc(plain(name), lacks) {
				names = append(names, name)
			}
		}
	}
	return names
}

func (f Network) drawName(c draw.Canvas, node int, where vg.Point) {
	name, style := f.name(node), label(8, text.XCenter)
	where.Y -= 12
	box := style.Rectangle(name)
	c.SetColor(paper)
	c.Fill(vg.Rectangle{Min: where.Add(box.Min), Max: where.Add(box.Max)}.Path())
	c.FillText(style, where, name)
}

func (f Network) sensors(colours colourScale) painter {
	return func(c draw.Canvas, at locator) {
		for i, bound := range f.ErrorBounds {
			node := f.Weights.Anchors() + i
			where := at(f.position(node))
			c.DrawGlyph(draw.GlyphStyle{Color: colours.at(bound), Radius: f.radius(), Shape: draw.CircleGlyph{}}, where)
			c.DrawGlyph(draw.GlyphStyle{Color: grey, Radius: f.radius(), Shape: draw.RingGlyph{}}, where)
			if len(f.ErrorBounds) <= mostNames {
				f.drawName(c, node, where)
			}
		}
	}
}

// A stroke is a link with a nonzero weight.
type stroke struct {
	source, target vg.Point
	weight         float64
}

// strokes yields the links into every stride-th sensor.
func (f Network) strokes(at locator, stride int) iter.Seq[stroke] {
	return func(yield func(stroke) bool) {
		for i := 0; i < f.Weights.Sensors(); i += stride {
			target := at(f.position(f.Weights.Anchors() + i))
			for node, weight := range f.Weights.Row(i) {
				if source := at(f.position(node)); source != target && !yield(stroke{source, target, weight}) {
					return
				}
			}
		}
	}
}

// links draws the heaviest last, and as arrows if there is room.
func (f Network) links() painter {
	return func(c draw.Canvas, at locator) {
		strokes := slices.SortedStableFunc(f.strokes(at, 1), func(a, b stroke) int { return cmp.Compare(math.Abs(a.weight), math.Abs(b.weight)) })
		for _, s := range strokes {
			share := math.Abs(s.weight / strokes[len(strokes)-1].weight)
			style := draw.LineStyle{Color: tint(grey, 0.3+0.7*share), Width: 0.2 + 0.45*f.radius()*vg.Length(share)}
			if s.weight < 0 {
				style.Color = tint(blue, 0.3+0.7*share)
			}
			along := s.target.Sub(s.source)
			length := vg.Length(math.Hypot(float64(along.X), float64(along.Y)))
			along = along.Scale(1 / length)
			if len(strokes) > mostArrows || length < 3*f.radius() {
				c.StrokeLines(style, []vg.Point{s.source, s.target})
				continue
			}
			// Keep to the right, so that the two directions of a link lie side by side.
			head, right := 2.5+1.3*style.Width, vg.Point{X: along.Y, Y: -along.X}
			aside := right.Scale(0.3 * f.radius())
			tip := s.target.Add(aside).Sub(along.Scale(f.radius()))
			neck := tip.Sub(along.Scale(head))
			c.StrokeLines(style, []vg.Point{s.source.Add(aside), neck})
			c.FillPolygon(style.Color, []vg.Point{tip, neck.Add(right.Scale(head / 2)), neck.Sub(right.Scale(head / 2))})
		}
	}
}
