package weights

import (
	"context"
	"fmt"
	"math"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/internal/rounds"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

// readNetwork reads a network with no anchors.
func (f *sharedFlags) readNetwork(ctx context.Context, c *terminal.Console) (*flags.Deployment, *model.Network, error) {
	s, err := f.graph.Read(ctx, c, f.threads)
	if err != nil {
		return nil, nil, err
	}
	s.WarnOfIgnoredWeights(c, "this command")
	network, err := s.Graph.Network(nil)
	return s, network, err
}

// showProgress returns what draws a solver's progress, or nil, and what erases it.
func showProgress(c *terminal.Console) (draw func(recipes.Progress), erase func()) {
	bar := c.NewProgressBar()
	if bar == nil {
		return nil, func() {}
	}
	return func(p recipes.Progress) {
		stage := fmt.Sprintf("iteration %d", p.Iteration)
		if p.Factor >= 1 {
			bar.UpdateSearch(stage, 0, "")
			return
		}
		// The share done is that of the digits of the gap.
		gap := extraRounds(p.Factor, p.LowerBound)
		bar.UpdateSearch(stage, math.Log(gap)/math.Log(optimalGap), fmt.Sprintf("factor %.6g, gap %s", p.Factor, percent(gap)))
	}, bar.Erase
}

// longRunRounds is how many rounds shrink an error by 1e-6 at a factor, not rounded.
func longRunRounds(factor float64) float64 {
	return max(1, rounds.Left(1, math.Log(factor)))
}

// extraRounds is the share by which a factor needs more rounds than a smaller one.
func extraRounds(factor, bound float64) float64 {
	return max(0, longRunRounds(factor)/longRunRounds(bound)-1)
}

// percent rounds a share up, so that it stays a bound.
func percent(share float64) string {
	if share >= 1 {
		return fmt.Sprintf("%.0f%%", math.Ceil(100*share))
	}
	return fmt.Sprintf("%.2f%%", max(1, math.Ceil(1e4*share))/100)
}
