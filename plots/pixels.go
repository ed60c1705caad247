package plots

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A raster holds a number for each pixel of a canvas, and NaN where it is clear.
type raster struct {
	area          vg.Rectangle
	width, height int
	values        []float64
}

const pixelsPerPoint = dotsPerInch / 72.0

func newRaster(area vg.Rectangle) raster {
	size := area.Size().Scale(pixelsPerPoint)
	width, height := int(size.X), int(size.Y)
	return raster{area, width, height, slices.Repeat([]float64{math.NaN()}, width*height)}
}

func (r raster) locate(p vg.Point) (x, y float64) {
	size := r.area.Size()
	return float64((p.X - r.area.Min.X) / size.X * vg.Length(r.width)), float64((r.area.Max.Y - p.Y) / size.Y * vg.Length(r.height))
}

// pixel is the nearest one inside the raster. It is no longer clear.
func (r raster) pixel(x, y float64) *float64 {
	value := &r.values[min(max(int(y), 0), r.height-1)*r.width+min(max(int(x), 0), r.width-1)]
	if math.IsNaN(*value) {
		*value = 0
	}
	return value
}

func (r raster) draw(c draw.Canvas, colour func(value float64) color.Color) {
	picture := image.NewNRGBA(image.Rect(0, 0, r.width, r.height))
	for i, value := range r.values {
		if math.IsNaN(value) { // white, because some viewers blend in the colour of a clear pixel
			picture.SetNRGBA(i%r.width, i/r.width, color.NRGBA{255, 255, 255, 0})
		} else {
			picture.Set(i%r.width, i/r.width, colour(value))
		}
	}
	c.DrawImage(r.area, picture)
}

// linkStride bounds the time that linkPixels takes.
func (f Network) linkStride() int { return 1 + f.Weights.Links()/2_000_000 }

// linkPixels adds up the magnitudes of the weights that cross each pixel.
func (f Network) linkPixels(stride int) painter {
	return func(c draw.Canvas, at locator) {
		r := newRaster(c.Rectangle)
		for s := range f.strokes(at, stride) {
			x, y := r.locate(s.source)
			endX, endY := r.locate(s.target)
			length := math.Hypot(endX-x, endY-y)
			dots := math.Ceil(length)
			across, down, ink := (endX-x)/dots, (endY-y)/dots, math.Abs(s.weight)*length/dots
			for t := 0.5; t < dots; t++ {
				*r.pixel(x+t*across, y+t*down) += ink
			}
		}
		if inked := slices.DeleteFunc(slices.Clone(r.values), math.IsNaN); len(inked) > 0 {
			slices.Sort(inked)
			half := extent(inked[len(inked)*4/5]) // the ink that is half dark
			r.draw(c, func(ink float64) color.Color { return tint(color.Black, ink/(ink+half)) })
		}
	}
}

// sensorPixels keeps the largest value in each pixel.
func (f Network) sensorPixels(values []float64, colours colourScale) painter {
	return func(c draw.Canvas, at locator) {
		r := newRaster(c.Rectangle)
		radius := max(0.5, min(5, 0.45*math.Sqrt(float64(len(r.values))/float64(len(values)))))
		for i, own := range values {
			x, y := r.locate(at(f.position(f.Weights.Anchors() + i)))
			for across := -math.Floor(radius); across <= radius; across++ {
				for down := -math.Floor(radius); down <= radius; down++ {
					if across*across+down*down <= radius*radius {
						value := r.pixel(x+across, y+down)
						*value = max(*value, own)
					}
				}
			}
		}
		r.draw(c, colours.at)
	}
}
