package solve

import (
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/solving"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
)

type solveResult struct {
	solving.Report
	solving.Point
	LowerBound     terminal.Number  `json:"lower_bound"`
	CostLowerBound *terminal.Number `json:"cost_lower_bound,omitempty"`

	goal                  front.Goal
	out, outSensors, plot string
}

func (r solveResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	if r.BestFound && r.goal == (front.Goal{}) {
		terminal.PrintField(w, "goal", "exact if possible, else the fastest within 1%% of the best found")
	} else {
		terminal.PrintField(w, "goal", "%v", r.goal)
	}
	norm := "‖P‖"
	if r.Gain != nil {
		norm = "the weighted ‖P‖"
	}
	terminal.PrintField(w, "epsilon", "%-12v %s: the smaller, the faster it converges", r.Epsilon, norm)
	terminal.PrintField(w, "delta", "%-12v the residual ‖B + PW − W‖", r.Delta)
	if r.Gain != nil {
		terminal.PrintField(w, "gain", "%-12v 1/(1−epsilon): how far a disturbance can be amplified", *r.Gain)
		terminal.PrintField(w, "cost", "%-12v bounds the limit's error; ≥ %v at this gain", r.Cost, *r.CostLowerBound)
	} else {
		terminal.PrintField(w, "cost", "%-12v delta/(1−epsilon): bounds the steady-state error", r.Cost)
	}
	r.PrintStatus(w)
	terminal.PrintWritten(w, "weights", r.out)
	terminal.PrintIfWritten(w, "sensors", r.outSensors)
	terminal.PrintIfWritten(w, "plot", r.plot)
}
