package main

import (
	"github.com/spf13/pflag"

	"github.com/hdc/hdc/plots"
)

func addPlotFlag(flags *pflag.FlagSet, path *string, subject string) {
	flags.StringVar(path, "plot", "", "draw "+subject+" in `FILE`: .svg, .png or .pdf")
}

// A plotOutput is where a figure goes, and in what format.
type plotOutput struct {
	*output
	format plots.Format
}

// openPlot is openOutput for the file of --plot.
func (c *console) openPlot(path string, inputs ...string) (plotOutput, error) {
	format, known := plots.FormatOf(path)
	if path != "" && !known {
		return plotOutput{}, usagef("--plot needs a file that ends in .svg, .png or .pdf, not %q", path)
	}
	out, err := c.openOutput(path, inputs...)
	return plotOutput{out, format}, err
}

// saveFigure draws and commits.
func (p plotOutput) saveFigure(figure func() plots.Figure) error {
	if err := p.draw(figure); err != nil {
		return err
	}
	return p.commit()
}

// draw writes the figure if a plot was asked for. The caller commits it.
func (p plotOutput) draw(figure func() plots.Figure) error {
	if p.w == nil {
		return nil
	}
	return plots.Render(p.w, figure(), p.format)
}
