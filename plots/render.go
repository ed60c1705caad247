package plots

import (
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/hdc/hdc/model"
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

// FormatOf chooses the format by the path's extension, in either case, and reports
// whether there is one.
func FormatOf(path string) (Format, bool) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case SVG, PNG, PDF:
		return format, true
	}
	return "", false
}

// A Figure is a [Front], a [Network], a [Convergence], a [Settling] or a [Timings], or a pointer to one.
type Figure interface {
	validate() error
	size() (width, height vg.Length)
	draw(c draw.Canvas) error
}

// Render writes the figure to w. If the figure or the format is bad, it writes
// nothing, and the error wraps [model.ErrInvalid].
func Render(w io.Writer, figure Figure, format Format) (err error) {
	if isNil(w) || isNil(figure) {
		return fmt.Errorf("%w: a plot needs a writer and a figure", model.ErrInvalid)
	}
	if err := figure.validate(); err != nil {
		return err
	}
	defer func() {
		if cause := recover(); cause != nil { // how gonum/plot reports what it cannot draw
			err = fmt.Errorf("cannot draw the figure: %v", cause)
		}
	}()
	width, height := figure.size()
	var canvas vg.CanvasWriterTo
	switch format {
	case SVG:
		canvas = svgCanvas{vgsvg.New(width, height)}
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}
	case PDF:
		canvas = newPDF(width, height)
	default:
		return fmt.Errorf("%w: there is no image format %q; choose svg, png or pdf", model.ErrInvalid, format)
	}
	page := draw.New(canvas)
	page.SetColor(paper)
	page.Fill(page.Rectangle.Path())
	if err := figure.draw(draw.Crop(page, margin, -margin, margin, -margin)); err != nil {
		return err
	}
	_, err = canvas.WriteTo(w)
	return err
}

// isNil also holds for a nil pointer inside an interface.
func isNil[T any](v T) bool {
	value := reflect.ValueOf(v)
	return !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil()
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
