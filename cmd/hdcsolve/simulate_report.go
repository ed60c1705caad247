package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

type simulateResult struct {
	Status consensus.Status `json:"status"`
	size
	Rounds       int      `json:"rounds"`
	Rate         number   `json:"rate"`
	Estimate     bool     `json:"estimate"`
	InitialError *number  `json:"initial_error"`
	FinalError   *number  `json:"final_error"`
	TargetError  *number  `json:"target_error,omitempty"`
	Seed         uint64   `json:"seed"`
	Warnings     []string `json:"warnings"`

	reference, faults, drawn, out, plot string
}

func (s *simulateFlags) result(c *console, run *consensus.Simulation, n *model.Network) simulateResult {
	r := simulateResult{
		Status: run.Status, size: sizeOf(n), Rounds: run.Rounds, Rate: number(run.Rate), Estimate: run.Estimate,
		Seed: s.scenario.Seed, Warnings: c.warnings(), reference: referenceOf(n), faults: s.faults(), out: s.out, plot: s.plot,
	}
	if run.Limit != nil {
		r.InitialError, r.FinalError = new(number(run.Errors[0])), new(number(run.Errors[run.Rounds]))
	}
	if run.TargetErrors != nil {
		r.TargetError = new(number(run.TargetErrors[run.Rounds]))
	}
	if n.Anchors() > 0 && s.state == "" {
		r.drawn = "--state"
	} else if n.Anchors() == 0 && s.initial == "" {
		r.drawn = "--initial"
	}
	return r
}

// referenceOf names what the error is measured against.
func referenceOf(n *model.Network) string {
	if n.Anchors() == 0 {
		return "the mean"
	}
	return "the limit"
}

// faults describes the drops and the noise. It is empty if there are none.
func (s *simulateFlags) faults() string {
	if s.scenario.Drop == 0 && s.scenario.Noise == 0 {
		return ""
	}
	steps := "decreasing"
	if s.scenario.ConstantStep {
		steps = "constant"
	}
	return fmt.Sprintf("drop %v, noise %v, %s steps", number(s.scenario.Drop), number(s.scenario.Noise), steps)
}

func (r simulateResult) summarize(w io.Writer) {
	r.printSize(w)
	if r.drawn != "" {
		printField(w, "start", "random states, seed %d; give your own with %s FILE", r.Seed, r.drawn)
	}
	if r.faults != "" {
		printField(w, "faults", "%s", r.faults)
	}
	note := ""
	if r.Estimate {
		note = " (an estimate)"
	}
	printField(w, "rate", "%-12v what a perfect round multiplies the error by, in the long run%s", r.Rate, note)
	if r.FinalError != nil {
		printField(w, "error", "%-12v the largest distance from %s; %v at the start", *r.FinalError, r.reference, *r.InitialError)
	}
	if r.TargetError != nil {
		printField(w, "target", "%-12v the largest distance from WU", *r.TargetError)
	}
	printField(w, "status", "%s after %s", r.Status, count(r.Rounds, "round"))
	printWritten(w, "states", r.out)
	if r.plot != "" {
		printWritten(w, "plot", r.plot)
	}
}

func (s *simulateFlags) figure(run *consensus.Simulation, n *model.Network) plots.Figure {
	f := plots.Convergence{
		Title:  filepath.Base(s.weights),
		YLabel: "largest error",
		Error:  plots.Series{Label: "distance from " + referenceOf(n), Values: run.Errors},
		Target: plots.Series{Label: "distance from the target", Values: run.TargetErrors},
	}
	label := fmt.Sprintf("predicted by the rate %v", number(run.Rate))
	if faults := s.faults(); faults != "" {
		f.Title, label = f.Title+": "+faults, label+", without faults"
	}
	if run.Limit == nil {
		f.YLabel, f.Error.Label = "magnitude", "largest state (there is no limit)"
		return f
	}
	// A step α multiplies the slowest error by 1 − α(1 − rate).
	predicted := []float64{run.Errors[0]}
	for t := range run.Rounds {
		predicted = append(predicted, predicted[t]*(1-run.Step(t)*(1-run.Rate)))
	}
	f.Predicted = plots.Series{Label: label, Values: predicted}
	return f
}
