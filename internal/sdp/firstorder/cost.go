package firstorder

import (
	"context"

	"github.com/hdc/hdc/internal/sdp/problem"
)

// Flops is about the work of a whole solve, in operations of a dense product. It fails
// only if ctx ends or the factor is too large.
func Flops(ctx context.Context, p problem.Problem) (float64, error) {
	pattern, err := analyse(ctx, p.Nodes, 1, p.Links)
	if err != nil {
		return 0, err
	}
	flops := solveFactors*pattern.Flops() + solveLinkWork*float64(len(p.Links))
	if p.IsStress() {
		flops *= stressWork
	}
	return flops, nil
}
