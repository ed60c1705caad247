package front

import (
	"context"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/front/internal/designer"
	"github.com/hdc/hdc/model"
)

// designWarnings names what makes valid weights of little use, and what to do instead.
func designWarnings(ctx context.Context, t designer.Task, weights *model.Weights, p model.Performance) (warnings []hint.Message) {
	if p.Gain > hugeGain {
		warnings = append(warnings, hint.Sprintf("the gain is %.3g: the network may need as many rounds, and amplify noise as much; "+
			"try %v, or bound the gain with %v", p.Gain, hint.Design, hint.Epsilon))
	}
	if p.Cost > t.Unit+t.Tol {
		warnings = append(warnings, hint.Sprintf("the cost %.6g is above ‖W‖ = %.6g, which weights of zero would have; "+
			"try %v, or ask for a cost with %v", p.Cost, t.Unit, hint.Design, hint.MaxCost))
	}
	if off, notable := constantError(ctx, t, weights, p); notable {
		warnings = append(warnings, hint.Sprintf("the target's rows sum to 1, but the limit's do not: "+
			"if all anchors hold 1, a sensor ends %.3g away from it; %v keeps the sums", off, hint.Design))
	}
	return warnings
}
