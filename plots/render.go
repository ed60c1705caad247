// Package plots draws the command's figures as SVG, PNG or PDF. The same figure
// always gives the same bytes.
package plots

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Format is a kind of image file.
type Format string

// The formats, named by their extensions.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

const (
	width, height = 7 * vg.Inch, 4.4 * vg.Inch
	panel         = 4.4 * vg.Inch
	margin        = vg.Length(10)
	dotsPerInch   = 150
)

// FormatOf chooses the format by the path's extension.
func FormatOf(path string) (Format, bool) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	return format, format == SVG || format == PNG || format == PDF
}

// A Figure draws itself on a canvas.
type Figure interface {
	Size() (width, height vg.Length)
	Draw(c draw.Canvas) error
}

// Render writes the figure to w.
func Render(w io.Writer, figure Figure, format Format) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // how gonum/plot reports what it cannot draw
			err = fmt.Errorf("cannot draw the figure: %v", cause)
		}
	}()
	width, height := figure.Size()
	var canvas vg.CanvasWriterTo
	switch format {
	case SVG:
		canvas = svgCanvas{vgsvg.New(width, height)}
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}
	case PDF:
		canvas = newPDF(width, height)
	default:
		return fmt.Errorf("unknown image format %q", format)
	}
	page := draw.New(canvas)
	page.SetColor(paper)
	page.Fill(page.Rectangle.Path())
	if err := figure.Draw(draw.Crop(page, margin, -margin, margin, -margin)); err != nil {
		return err
	}
	_, err = canvas.WriteTo(w)
	return err
}

// svgCanvas corrects the media type of embedded pictures, and names fonts of the
// same widths for machines that lack ours. Users' text cannot match: its quotes are escaped.
type svgCanvas struct{ *vgsvg.Canvas }

func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var svg strings.Builder
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	n, err := strings.NewReplacer(
		`"data:image/jpg;`, `"data:image/png;`,
		`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
	).WriteString(w, svg.String())
	return int64(n), err
}
