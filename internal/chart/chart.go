// Package chart draws the command's figures as SVG, PNG or PDF. The same figure
// always gives the same bytes.
package chart

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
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
		canvas = vgsvg.New(width, height)
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}
	case PDF:
		makePDFsRepeatable()
		canvas = latinCanvas{vgpdf.New(width, height)}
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

// makePDFsRepeatable sets fpdf's defaults, since vgpdf hides its document.
var makePDFsRepeatable = sync.OnceFunc(func() {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
})

// latinCanvas recodes text for vgpdf, whose fonts take a byte for a letter.
// Letters beyond Latin-1 become question marks.
type latinCanvas struct{ *vgpdf.Canvas }

func (c latinCanvas) FillString(face font.Face, at vg.Point, text string) {
	var latin []byte
	for _, r := range text {
		if r > 0xff {
			r = '?'
		}
		latin = append(latin, byte(r))
	}
	c.Canvas.FillString(face, at, string(latin))
}
