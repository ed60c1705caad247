package solving

import (
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/internal/hint"
)

// Report is what the results of all solving commands have in common.
type Report struct {
	Status string `json:"status"`
	// BestFound marks the weighted norm, where the figures are certified but the
	// choice among designs is a search.
	BestFound bool   `json:"best_found,omitempty"`
	Error     string `json:"error,omitempty"`
	Backend   string `json:"backend"`
	terminal.Size
	Gap        terminal.Number `json:"gap"`
	Iterations int             `json:"iterations"`
	Phases     Phases          `json:"phases,omitzero"`
	terminal.Limiting
	Warnings []string `json:"warnings"`
}

// NewReport passes r's warnings on to the user and describes the solve that
// ended with err.
func NewReport(c *terminal.Console, job *Job, r front.Report, err error) Report {
	c.Pass(hint.Warnings(r))
	problem := job.Problem
	rep := Report{
		BestFound:  r.BestFound,
		Status:     string(r.Status),
		Backend:    r.Backend,
		Size:       c.SizeOf(problem.Network),
		Gap:        terminal.Number(r.Gap),
		Iterations: r.Iterations,
		Phases:     Phases(r.Phases),
		Limiting:   terminal.NewLimiting(len(r.Limiting), func(i int) string { return problem.SensorName(r.Limiting[i]) }),
		Warnings:   c.Warnings(),
	}
	if err != nil {
		rep.Error = terminal.Explain(err)
	}
	return rep
}

// PrintStatus prints how the solve ended, and which sensors limit it.
func (r Report) PrintStatus(w io.Writer) {
	status := r.Status
	if r.BestFound && status == string(front.Optimal) {
		status = "best found, certified"
	}
	terminal.PrintField(w, "status", "%s, gap %.2g (%s, %s)", status, float64(r.Gap), r.Backend, terminal.Count(r.Iterations, "iteration"))
	if r.Phases != (Phases{}) {
		terminal.PrintField(w, "phases", "%v", r.Phases)
	}
	if r.Count > 0 {
		terminal.PrintField(w, "limited by", "%v", r.Limiting)
	}
}
