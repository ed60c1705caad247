package plots

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

// Network shows the anchors, the links by their weights, and the sensors coloured
// by their error bounds. A large one is drawn in pixels, with its links apart.
// A sensor's weights on its own states, the lag weight among them, are not drawn.
type Network struct {
	Title   string
	Weights *model.Weights
	// Positions has a row per node, anchors first. The first two columns are drawn.
	Positions *mat.Dense
	// ErrorBounds has one for each sensor, as in [model.SensorBounds]. It may hold +Inf.
	// One below 0 is drawn as 0.
	ErrorBounds []float64
	// Precision is the error that counts as none: the scale of colours reaches at least so far.
	Precision float64
}

func (f Network) validate() error {
	if err := f.Weights.Validate(); err != nil {
		return err
	}
	anchors, sensors := f.Weights.Anchors(), f.Weights.Sensors()
	switch {
	case sensors == 0:
		return fmt.Errorf("%w: Network.Weights has no sensors", model.ErrInvalid)
	case f.Positions == nil || f.Positions.IsEmpty() || f.Positions.RawMatrix().Rows != anchors+sensors:
		return fmt.Errorf("%w: Network.Positions needs a row for each of the %d nodes", model.ErrInvalid, anchors+sensors)
	case len(f.ErrorBounds) != sensors:
		return fmt.Errorf("%w: Network.ErrorBounds has %d entries for %d sensors", model.ErrInvalid, len(f.ErrorBounds), sensors)
	case !(f.Precision >= 0):
		return fmt.Errorf("%w: Network.Precision must be at least 0, not %g", model.ErrInvalid, f.Precision)
	}
	for node := range anchors + sensors {
		if !finite(f.position(node)) {
			return fmt.Errorf("%w: the position of %q is not a number", model.ErrInvalid, f.Weights.Name(node))
		}
	}
	for i, bound := range f.ErrorBounds {
		if math.IsNaN(bound) {
			return fmt.Errorf("%w: the error bound of %q is not a number", model.ErrInvalid, f.Weights.SensorName(i))
		}
	}
	return nil
}

const (
	mostShapes = 12_000 // nodes and links that are drawn one by one
	mostNames  = 30
	mostArrows = 600
)

func (f Network) large() bool { return f.Weights.Sensors()+f.Weights.Links() > mostShapes }

// size has room for the maps and the scale of colours.
func (f Network) size() (w, h vg.Length) {
	if f.large() {
		return 2.4*panel + scaleWidth, 1.35 * panel
	}
	return 1.4*panel + scaleWidth, 1.5 * panel
}

func (f Network) draw(c draw.Canvas) error {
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
	return max(-largestCoordinate, min(x, largestCoordinate)), max(-largestCoordinate, min(y, largestCoordinate))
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
		half := 0.56 * extent(max((right-left)/across, (top-bottom)/up, leastMapShare*max(math.Abs(x), math.Abs(y))))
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
