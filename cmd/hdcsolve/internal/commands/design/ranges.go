package design

import (
	"context"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/design"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

// foldedShare is the share of wild ranges from which a map is in doubt as a whole.
const foldedShare = 0.15

func (d *designFlags) readRanges(ctx context.Context, c *terminal.Console) (_ job, err error) {
	if d.survey, err = d.problem.ReadSurvey(ctx, c, d.options.Threads); err != nil {
		return nil, err
	}
	return func(ctx context.Context, opts design.Options) (_ *design.Result, err error) {
		if d.located, err = design.Locate(ctx, d.survey.Ranges, d.survey.Anchors); err != nil {
			return nil, err
		}
		if 2*float64(d.located.Wild) > foldedShare*float64(d.located.Network.Links()) {
			c.Warn("so many ranges do not fit the map that it may be wrong; check the anchors' positions, and that they have the ranges' unit")
		}
		return design.ForMap(ctx, d.located, opts)
	}, d.readStart(ctx, c, d.survey.Ranges.Network)
}

// savePositions writes those of the nodes that were placed.
func (d *designFlags) savePositions(ctx context.Context, out *output.File) error {
	return out.Save(func(w io.Writer) error {
		n, names := d.located.Network, new(model.Names)
		var values []float64
		for node := range n.Anchors() + n.Sensors() {
			if row := d.located.Positions.RawRowView(node); !math.IsNaN(row[0]) {
				names.Add(n.Name(node))
				values = append(values, row...)
			}
		}
		placed, err := model.NewNetwork(names, 0, nil, false)
		if err != nil {
			return err
		}
		positions := mat.NewDense(names.Len(), len(values)/names.Len(), values)
		columns := d.survey.AsGiven(positions)
		return formats.WriteStates(ctx, w, placed, 0, columns, positions, formats.WriteOptions{Threads: d.options.Threads})
	})
}

// mapFigure shows the sensors that were left out at the first anchor, with no links.
func (d *designFlags) mapFigure(found *design.Result) plots.Network {
	positions := mat.DenseCopyOf(d.located.Positions)
	positions.Apply(func(_, axis int, x float64) float64 {
		if math.IsNaN(x) {
			return d.located.Positions.At(0, axis)
		}
		return x
	}, positions)
	return plots.Network{
		Title: fmt.Sprintf("positions from ranges, with a misfit of %.3g", d.located.Misfit), Weights: found.Weights, Positions: positions,
		ErrorBounds: d.located.Deviations, Meaning: "deviation of the position", XLabel: "x", YLabel: "y",
	}
}

type rangesReport struct {
	Misfit    terminal.Number `json:"rms_misfit"`
	Wild      int             `json:"wild"`
	Worst     []worstRange    `json:"worst_links"`
	Uncertain []string        `json:"uncertain"`
	Mirrored  []string        `json:"mirrored"`

	file string
}

type worstRange struct {
	Source   string  `json:"source"`
	Target   string  `json:"target"`
	Range    float64 `json:"range"`
	Distance float64 `json:"distance"`
}

func (d *designFlags) rangesReport() *rangesReport {
	m := d.located
	if m == nil {
		return nil
	}
	r := &rangesReport{
		Misfit: terminal.Number(m.Misfit), Wild: m.Wild, file: d.outPositions,
		Uncertain: append([]string{}, m.Uncertain...), Mirrored: append([]string{}, m.Mirrored...),
	}
	for _, worst := range m.Worst {
		r.Worst = append(r.Worst, worstRange(worst))
	}
	return r
}

func (r *rangesReport) print(w io.Writer) {
	const worstShown = 2
	if r == nil {
		return
	}
	terminal.PrintField(w, "ranges", "RMS misfit %.3g; %d wild, which had little say", float64(r.Misfit), r.Wild)
	for _, worst := range r.Worst[:min(len(r.Worst), worstShown)] {
		terminal.PrintField(w, "worst", "%s to %s: measured %.4g, on the map %.4g", terminal.Printable(worst.Source), terminal.Printable(worst.Target), worst.Range, worst.Distance)
	}
	if len(r.Uncertain) > 0 {
		terminal.PrintField(w, "uncertain", "%s", terminal.FirstOf(r.Uncertain))
	}
	if len(r.Mirrored) > 0 {
		terminal.PrintField(w, "mirrored", "%s may lie on the other side of their neighbours", terminal.FirstOf(r.Mirrored))
	}
}
