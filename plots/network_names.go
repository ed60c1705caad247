package plots

import (
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hdc/hdc/model"
)

func (f Network) name(node int) string {
	const longest = 16
	name := []rune(plain(f.Weights.Name(node)))
	if len(name) > longest {
		name = append(name[:longest-1], '…')
	}
	return string(name)
}

// UnprintableNames lists the names that a [Network] figure would show, but that have
// letters which the format's font lacks. SVG has none, since the viewer chooses the font.
func UnprintableNames(n *model.Network, format Format) (names []string) {
	if n == nil || format == SVG {
		return nil
	}
	face := font.DefaultCache.Lookup(label(8, text.XLeft).Font, 8).Face
	lacks := func(r rune) bool {
		index, _ := face.GlyphIndex(nil, r)
		return index == 0
	}
	check := func(first, count int) {
		if count > mostNames {
			return // so many are not named
		}
		for node := first; node < first+count; node++ {
			if name := n.Name(node); strings.ContainsFunc(plain(name), lacks) {
				names = append(names, name)
			}
		}
	}
	check(0, n.Anchors())
	check(n.Anchors(), n.Sensors())
	return names
}

func (f Network) drawName(c draw.Canvas, node int, where vg.Point) {
	name, style := f.name(node), label(8, text.XCenter)
	where.Y -= 12
	box := style.Rectangle(name)
	c.SetColor(paper)
	c.Fill(vg.Rectangle{Min: where.Add(box.Min), Max: where.Add(box.Max)}.Path())
	c.FillText(style, where, name)
}
