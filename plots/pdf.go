package plots

import (
	"image"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas adds the letters beyond ASCII, which vgpdf garbles, as outlines.
type pdfCanvas struct{ *vgpdf.Canvas }

func newPDF(width, height vg.Length) pdfCanvas {
	makePDFsRepeatable()
	return pdfCanvas{vgpdf.New(width, height)}
}

// makePDFsRepeatable sets fpdf's defaults, since vgpdf hides its document.
var makePDFsRepeatable = sync.OnceFunc(func() {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
})

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		c.Canvas.FillString(face, at, text)
		return
	}
	for _, letter := range text {
		if path := outline(face, letter, at); path != nil {
			c.Fill(path)
		}
		at.X += face.Width(string(letter))
	}
}

// DrawImage makes up for vgpdf, which turns pictures upside down.
func (c pdfCanvas) DrawImage(area vg.Rectangle, picture image.Image) {
	box := picture.Bounds()
	flipped := image.NewNRGBA(box)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			flipped.Set(x, box.Min.Y+box.Max.Y-1-y, picture.At(x, y))
		}
	}
	c.Canvas.DrawImage(area, flipped)
}

// outline is that of an empty box for a letter that the font lacks.
func outline(face font.Face, letter rune, at vg.Point) (path vg.Path) {
	const em = 1024
	index, _ := face.Face.GlyphIndex(nil, letter)
	segments, _ := face.Face.LoadGlyph(nil, index, em, nil)
	place := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / em))
	}
	var pen vg.Point
	for _, segment := range segments {
		switch end := place(segment.Args[0]); segment.Op {
		case sfnt.SegmentOpMoveTo:
			pen = end
			path.Move(pen)
		case sfnt.SegmentOpLineTo:
			pen = end
			path.Line(pen)
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			control, start := end.Scale(2), pen
			pen = place(segment.Args[1])
			path.CubeTo(start.Add(control).Scale(1.0/3), pen.Add(control).Scale(1.0/3), pen)
		}
	}
	return path
}
