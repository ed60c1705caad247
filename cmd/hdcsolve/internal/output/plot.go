package output

import (
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/plots"
)

// A Plot is where a figure goes, and in what format.
type Plot struct {
	*File
	Format plots.Format
}

// OpenPlot is Open for the file of --plot.
func (s *Set) OpenPlot(path string, inputs ...string) (Plot, error) {
	format, known := plots.FormatOf(path)
	if path != "" && !known {
		return Plot{}, exit.Usagef("--plot needs a file that ends in .svg, .png or .pdf, not %q", path)
	}
	out, err := s.Open(path, inputs...)
	return Plot{out, format}, err
}

// SaveFigure draws and commits.
func (p Plot) SaveFigure(figure func() plots.Figure) error {
	if err := p.Draw(figure); err != nil {
		return err
	}
	return p.Commit()
}

// Draw writes the figure if a plot was asked for. The caller commits it.
func (p Plot) Draw(figure func() plots.Figure) error {
	if !p.Wanted() {
		return nil
	}
	return plots.Render(p.w, figure(), p.Format)
}
