package plots

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

// Network shows the anchors, the links by their weights, and the sensors coloured
// by their error bounds. If no bound exceeds Precision, they are coloured by their gains,
// or by their largest weights if those do not vary. Up to 60 anchors and 60 sensors are
// named. A large network is drawn in pixels, with its links apart.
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
	// Gains is nil or has one for each sensor, as in [model.SensorBounds].
	Gains []float64
	// Limiting lists sensors to ring, worst first, numbered as for SensorName.
	Limiting []int
	// Meaning, if set, says what ErrorBounds holds in place of bounds.
	Meaning string
	// XLabel and YLabel name the axes.
	XLabel, YLabel string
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
	case len(f.Gains) != 0 && len(f.Gains) != sensors:
		return fmt.Errorf("%w: Network.Gains has %d entries for %d sensors", model.ErrInvalid, len(f.Gains), sensors)
	case slices.ContainsFunc(f.Limiting, func(i int) bool { return i < 0 || i >= sensors }):
		return fmt.Errorf("%w: Network.Limiting must number sensors from 0 to %d", model.ErrInvalid, sensors-1)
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
	mostNames  = 60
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
	shades := f.shading()
	colours, err := newColourScale(shades.bottom, shades.top)
	if err != nil {
		return err
	}
	colours.draw(draw.Crop(c, c.Size().X-scaleWidth, 0, 40, -40), shades.name)
	c = draw.Crop(c, 0, -scaleWidth-8, 0, 0)
	marked, key := f.marked()
	if key != "" {
		key = "; " + key
	}
	key = "▲ anchors" + key
	if !f.large() {
		c = captioned(c, "wider links have larger weights, and blue ones negative")
		below, above := f.sensors(shades.values, colours), f.anchors()
		if f.Weights.Sensors() <= mostNames { // an anchor would hide a named sensor at its place
			below, above = above, below
		}
		f.drawMap(captioned(c, key), f.links(marked), below, above, f.rings(marked), f.names(marked))
		return nil
	}
	left, right := halves(c)
	stride := f.linkStride()
	caption := "links: darker where more weight passes"
	if stride > 1 {
		caption = fmt.Sprintf("links into 1 sensor in %d: darker where more weight passes", stride)
	}
	f.drawMap(captioned(left, caption), f.linkPixels(stride), f.anchors(), f.names(nil))
	f.drawMap(captioned(right, key), f.sensorPixels(shades.values, colours), f.anchors(), f.rings(marked), f.names(marked))
	return nil
}

// captioned writes a line at the bottom, and returns the room above it.
func captioned(c draw.Canvas, caption string) draw.Canvas {
	c.FillText(label(10, text.XCenter), vg.Point{X: c.Center().X, Y: c.Min.Y + 4}, plain(caption))
	return draw.Crop(c, 0, 0, 14, 0)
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
func (f Network) drawMap(c draw.Canvas, layers ...plot.Plotter) {
	p := newPlot("", f.XLabel, f.YLabel)
	if _, axes := f.Positions.Dims(); axes == 1 {
		p.HideY()
	} else if axes > 2 {
		p.Y.Label.Text = strings.TrimPrefix(p.Y.Label.Text+", seen from above", ", ")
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

func (f Network) anchorRadius() vg.Length {
	return vg.Length(min(8, max(3, 60/math.Sqrt(float64(f.Weights.Anchors())))))
}

func (f Network) anchors() painter {
	return func(c draw.Canvas, at locator) {
		for node := range min(f.Weights.Anchors(), mostShapes) {
			where := at(f.position(node))
			c.DrawGlyph(draw.GlyphStyle{Color: paper, Radius: f.anchorRadius() + 2, Shape: draw.PyramidGlyph{}}, where)
			c.DrawGlyph(draw.GlyphStyle{Color: color.Black, Radius: f.anchorRadius(), Shape: draw.PyramidGlyph{}}, where)
		}
	}
}

func (f Network) sensors(values []float64, colours colourScale) painter {
	return func(c draw.Canvas, at locator) {
		for i, value := range values {
			where := at(f.position(f.Weights.Anchors() + i))
			c.DrawGlyph(draw.GlyphStyle{Color: colours.at(value), Radius: f.radius(), Shape: draw.CircleGlyph{}}, where)
			c.DrawGlyph(draw.GlyphStyle{Color: grey, Radius: f.radius(), Shape: draw.RingGlyph{}}, where)
		}
	}
}
