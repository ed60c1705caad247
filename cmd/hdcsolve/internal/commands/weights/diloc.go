package weights

import (
	"context"
	"math"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

var dilocDesign = Design{
	Name:    "diloc",
	Summary: "the sensors' positions; needs --ranges, and the anchors' --coords",
	Example: "weights diloc --coords examples/meadow.csv --radius 35 --anchors west,east,north --out diloc.csv",
	flags:   []string{"graph", "coords", "radius", "directed", "anchors", "ranges"},
	define: func(shared *sharedFlags) builder {
		flags.AddRanges(shared.set, shared.graph)
		return shared.diloc
	},
}

func (f *sharedFlags) diloc(ctx context.Context, c *terminal.Console) (*result, error) {
	if !f.set.Changed("coords") || f.graph.LacksAnchors() {
		return nil, exit.Usagef("the design diloc needs --coords FILE and --anchors")
	}
	out, err := f.open(c)
	if err != nil {
		return nil, err
	}
	weights, err := f.readDILOC(ctx, c)
	if err != nil {
		return nil, err
	}
	if err := c.AdmitWeights(weights.Network, out); err != nil {
		return nil, err
	}
	return &result{Size: c.SizeOf(weights.Network)}, output.SaveWeights(ctx, out, weights, f.threads)
}

func (f *sharedFlags) readDILOC(ctx context.Context, c *terminal.Console) (*model.Weights, error) {
	if f.graph.Ranges != "" {
		survey, err := f.graph.ReadSurvey(ctx, c, f.threads)
		if err != nil {
			return nil, err
		}
		return recipes.DILOCFromRanges(ctx, survey.Ranges, survey.Anchors)
	}
	s, err := f.graph.Read(ctx, c, f.threads)
	if err != nil {
		return nil, err
	}
	s.WarnOfIgnoredWeights(c, "diloc")
	return dilocWeights(ctx, c, s)
}

// dilocWeights uses the deployment's positions only for the distances between them.
func dilocWeights(ctx context.Context, c *terminal.Console, s *flags.Deployment) (*model.Weights, error) {
	network, positions, err := s.Placed(c, "diloc")
	if err != nil {
		return nil, err
	}
	_, dimensions := positions.Dims()
	return recipes.DILOC(ctx, network, dimensions, func(a, b int) (distance float64) {
		for c, x := range positions.RawRowView(a) {
			distance = math.Hypot(distance, x-positions.At(b, c))
		}
		return distance
	})
}
