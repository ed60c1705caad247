package front

import (
	"context"
	"fmt"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// designWarnings names what makes valid weights of little use, and what to do instead.
func designWarnings(ctx context.Context, t designer.Task, weights *model.Weights, p model.Performance) (warnings []string) {
	if p.Gain > hugeGain {
		warnings = append(warnings, fmt.Sprintf("the gain is %.3g: the network may need as many rounds, and amplify noise as much; "+
			"try design.ForTarget, or bound the gain with front.Epsilon", p.Gain))
	}
	if p.Cost > t.Unit+t.Tol {
		warnings = append(warnings, fmt.Sprintf("the cost %.6g is above ‖W‖ = %.6g, which weights of zero would have; "+
			"try design.ForTarget, or ask for a cost with front.MaxCost", p.Cost, t.Unit))
	}
	if off, notable := constantError(ctx, t, weights, p); notable {
		warnings = append(warnings, fmt.Sprintf("the target's rows sum to 1, but the limit's do not: "+
			"if all anchors hold 1, a sensor ends %.3g away from it; design.ForTarget keeps the sums", off))
	}
	return warnings
}
