package plots

import (
	"image/color"

	"gonum.org/v1/plot/palette/moreland"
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

// tint mixes a share of a colour into the paper.
func tint(c color.Color, share float64) color.Color {
	r, g, b, _ := c.RGBA()
	mix := func(v uint32) uint8 { return uint8(255 - share*float64(255-v>>8)) }
	return color.RGBA{mix(r), mix(g), mix(b), 255}
}

// A colourScale runs from pale at bottom to dark at top.
type colourScale struct {
	bottom, top float64
	colours     []color.Color // darkest first
}

const scaleWidth = vg.Length(75)

func newColourScale(bottom, top float64) (colourScale, error) {
	ramp, err := moreland.NewLuminance([]color.Color{
		color.RGBA{60, 15, 90, 255}, color.RGBA{190, 50, 75, 255}, color.RGBA{240, 150, 60, 255}, color.RGBA{245, 230, 160, 255},
	})
	if err != nil {
		return colourScale{}, err
	}
	return colourScale{bottom, top, ramp.Palette(64).Colors()}, nil
}

func (s colourScale) at(v float64) color.Color {
	if !(v < s.top) {
		return s.colours[0]
	}
	return s.colours[int((1-max(v-s.bottom, 0)/(s.top-s.bottom))*float64(len(s.colours)-1)+0.5)]
}

func (s colourScale) draw(c draw.Canvas, name string) {
	p := newPlot("", "", name)
	p.HideX()
	p.Add(painter(func(c draw.Canvas, at locator) {
		for i, colour := range s.colours { // each covers the bottom of the last, so that no seams show
			c.SetColor(colour)
			c.Fill(vg.Rectangle{Min: at(0, s.bottom), Max: at(1, s.top-(s.top-s.bottom)*(float64(i)/float64(len(s.colours))))}.Path())
		}
	}))
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, s.bottom, s.top
	p.Draw(c)
}
