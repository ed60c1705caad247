package chart

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The hues stay apart for colour-blind readers.
var (
	paper  = color.White
	blue   = color.RGBA{0, 114, 178, 255}
	orange = color.RGBA{213, 94, 0, 255}
	grey   = color.Gray{90}
	faint  = color.Gray{225}
)

// newPlot makes empty axes with a grid, and room for a legend at the top right.
func newPlot(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = plain(title), plain(xLabel), plain(yLabel)
	p.Title.Padding, p.Legend.Top, p.Legend.Padding = 8, true, 2
	for _, f := range []*font.Font{
		&p.Title.TextStyle.Font, &p.Legend.TextStyle.Font,
		&p.X.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Label.TextStyle.Font, &p.Y.Tick.Label.Font,
	} {
		f.Variant, f.Size = "Sans", 10
	}
	p.Title.TextStyle.Font.Size = 12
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
func label(p *plot.Plot, size vg.Length, align text.XAlignment) text.Style {
	style := p.Legend.TextStyle
	style.Font.Size, style.XAlign, style.YAlign = size, align, text.YCenter
	return style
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

// roundTicks marks up to about eight whole numbers, each a multiple of 1, 2 or 5
// times a power of ten.
func roundTicks(label func(int) string) plot.TickerFunc {
	return func(lo, hi float64) (ticks []plot.Tick) {
		step := 1
		for k := 0; (hi-lo)/float64(step) > 8; k++ {
			step = step * []int{4, 5, 4}[k%3] / 2
		}
		for v := int(math.Ceil(lo/float64(step))) * step; float64(v) <= hi; v += step {
			ticks = append(ticks, plot.Tick{Value: float64(v), Label: label(v)})
		}
		return ticks
	}
}

// powerOfTen labels an axis that holds logarithms.
func powerOfTen(exponent int) string {
	if exponent >= -2 && exponent <= 3 {
		return strconv.FormatFloat(math.Pow10(exponent), 'f', -1, 64)
	}
	return "1e" + strconv.Itoa(exponent)
}
