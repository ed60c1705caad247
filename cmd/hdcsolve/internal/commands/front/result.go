package front

import (
	"fmt"
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/solving"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
)

const pointsInSummary = 21

type frontResult struct {
	solving.Report
	EpsilonExact terminal.Number `json:"epsilon_exact"`
	CostInf      terminal.Number `json:"cost_inf"`
	Points       []solving.Point `json:"points"`

	out, plot string
}

func cellsOf(p solving.Point) []terminal.Number {
	cells := []terminal.Number{p.Epsilon, p.Delta, p.Cost}
	if p.Gain != nil {
		cells = append(cells, *p.Gain)
	}
	if p.ReachableCost != nil {
		cells = append(cells, *p.ReachableCost)
	}
	return cells
}

func (r frontResult) header() []string {
	return []string{"epsilon", "delta", "cost", "gain", "reachable"}[:len(cellsOf(r.Points[0]))]
}

func (r frontResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	r.printPoints(w)
	proven := r.Status == string(front.Optimal) && !r.BestFound
	switch {
	case r.EpsilonExact.Finite():
		terminal.PrintField(w, "exact", "from epsilon %v on", r.EpsilonExact)
	case proven:
		terminal.PrintField(w, "exact", "at no epsilon below 1")
	default:
		terminal.PrintField(w, "exact", "no such design found")
	}
	switch {
	case proven:
		terminal.PrintField(w, "least cost", "%v", r.CostInf)
	case r.Status == string(front.Optimal):
		terminal.PrintField(w, "best cost", "%v, the least found", r.CostInf)
	default:
		terminal.PrintField(w, "best cost", "%v so far", r.CostInf)
	}
	if r.Points[0].ReachableCost != nil {
		terminal.PrintField(w, "reachable", "the cost without the sensors that no anchor reaches")
	}
	r.PrintStatus(w)
	terminal.PrintWritten(w, "front", r.out)
	terminal.PrintIfWritten(w, "plot", r.plot)
}

// printPoints prints the points, or an even pick of them with both ends.
func (r frontResult) printPoints(w io.Writer) {
	fmt.Fprintln(w)
	terminal.PrintRow(w, r.header())
	total := len(r.Points)
	shown := min(total, pointsInSummary)
	for i := range shown {
		terminal.PrintRow(w, cellsOf(r.Points[i*(total-1)/max(shown-1, 1)]))
	}
	if shown < total {
		fmt.Fprintf(w, "  (%d of %d points; --out and --json give them all)\n", shown, total)
	}
	fmt.Fprintln(w)
}
