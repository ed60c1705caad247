package plots

import (
	"image/color"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/internal/linalg/vec"
)

const longestTitle = 80 // letters that fit the width of a figure

// newPlot makes empty axes with a grid, and room for a legend at the top left.
func newPlot(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = elide(plain(title), longestTitle), plain(xLabel), plain(yLabel)
	p.Title.Padding, p.Legend.Top, p.Legend.Padding = 8, true, 2
	p.Legend.Left, p.Legend.XOffs = true, 8 // the text may then be wider in a viewer's font
	for _, f := range []*font.Font{
		&p.Title.TextStyle.Font, &p.Legend.TextStyle.Font,
		&p.X.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Label.TextStyle.Font, &p.Y.Tick.Label.Font,
	} {
		f.Variant, f.Size = "Sans", 10
	}
	p.Title.TextStyle.Font.Size = 12
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(plainTicks), plot.TickerFunc(plainTicks)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = faint, faint
	p.Add(grid)
	return p
}

// A painter draws freely inside the axes.
type painter func(c draw.Canvas, at locator)

// A locator finds the place of a pair of values.
type locator func(x, y float64) vg.Point

// Plot makes a painter a [plot.Plotter].
func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	across, up := p.Transforms(&c)
	paint(c, func(x, y float64) vg.Point { return vg.Point{X: across(x), Y: up(y)} })
}

// label is the style of a short text beside a point.
func label(size vg.Length, align text.XAlignment) text.Style {
	face := font.Font{Typeface: plot.DefaultFont.Typeface, Variant: "Sans", Size: size}
	return text.Style{Color: color.Black, Font: face, XAlign: align, YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

// plain replaces what XML cannot hold, and what would break a line.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, text)
}

func finite(x, y float64) bool { return vec.Finite(x) && vec.Finite(y) }

// titled writes a title, and returns the room below it.
func titled(c draw.Canvas, title string) draw.Canvas {
	c.FillText(label(12, text.XCenter), vg.Point{X: c.Center().X, Y: c.Max.Y - 6}, plain(title))
	return draw.Crop(c, 0, 0, 0, -22)
}

// halves cuts a canvas into a left and a right panel.
func halves(c draw.Canvas) (left, right draw.Canvas) {
	tiles := draw.Tiles{Rows: 1, Cols: 2, PadX: 18}
	return tiles.At(c, 0, 0), tiles.At(c, 1, 0)
}

func solid(c color.Color) draw.LineStyle { return draw.LineStyle{Color: c, Width: 1.4} }

func dashed(c color.Color) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: 1.2, Dashes: []vg.Length{5, 3}}
}

// addLine leaves out the points that are not finite. A line with a name goes in the legend.
func addLine(p *plot.Plot, name string, style draw.LineStyle, points plotter.XYs) {
	points = slices.DeleteFunc(slices.Clone(points), func(p plotter.XY) bool { return !finite(p.X, p.Y) })
	line := &plotter.Line{XYs: points, LineStyle: style}
	p.Add(line)
	if name != "" {
		p.Legend.Add(plain(name), line)
	}
}

// addMark points out one place.
func addMark(p *plot.Plot, name string, x, y float64) {
	mark := &plotter.Scatter{XYs: plotter.XYs{{X: x, Y: y}}, GlyphStyle: draw.GlyphStyle{Color: orange, Radius: 4, Shape: draw.CircleGlyph{}}}
	p.Add(mark)
	if name != "" {
		p.Legend.Add(name, mark)
	}
}
