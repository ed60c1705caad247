package simulate

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/plots"
)

type simulateResult struct {
	outcome
	terminal.Size
	Rounds      int              `json:"rounds"`
	TargetError *terminal.Number `json:"target_error,omitempty"`
	Formation   *outcome         `json:"formation,omitempty"`
	Seed        uint64           `json:"seed"`
	Warnings    []string         `json:"warnings"`

	reference, faults, drawn, out, plot string

	mayHold bool // whether losses alone made the steps decrease
}

// outcome is how near a run came to one limit.
type outcome struct {
	Status         consensus.Status `json:"status"`
	RoundsToSettle *int             `json:"rounds_to_settle"`
	Rate           terminal.Number  `json:"rate"`
	Estimate       bool             `json:"estimate"`
	InitialError   *terminal.Number `json:"initial_error"`
	FinalError     *terminal.Number `json:"final_error"`
}

func outcomeOf(run *consensus.Simulation) outcome {
	o := outcome{Status: run.Status, Rate: terminal.Number(run.Rate), Estimate: run.Estimate}
	if run.Limit != nil {
		o.InitialError, o.FinalError = new(terminal.Number(run.Errors[0])), new(terminal.Number(run.Errors[run.Rounds]))
	}
	if rounds, settled := run.RoundsToSettle(); settled {
		o.RoundsToSettle = &rounds
	}
	return o
}

func (s *simulateFlags) result(c *terminal.Console, run *consensus.Simulation, n *model.Network) simulateResult {
	r := simulateResult{
		outcome: outcomeOf(run), Size: terminal.SizeOf(n), Rounds: run.Rounds,
		Seed: s.scenario.Seed, Warnings: c.Warnings(), reference: referenceOf(run, n), faults: s.faults(), out: s.out, plot: s.plot,
	}
	r.mayHold = s.scenario.Drop > 0 && s.scenario.Noise == 0 && !s.scenario.Hold && !s.scenario.ConstantStep
	if run.Formation != nil {
		r.Formation = new(outcomeOf(run.Formation))
	}
	if run.TargetErrors != nil {
		r.TargetError = new(terminal.Number(run.TargetErrors[run.Rounds]))
	}
	if n.Anchors() > 0 && s.state == "" {
		r.drawn = "--state"
	} else if n.Anchors() == 0 && s.initial == "" {
		r.drawn = "--initial"
	}
	return r
}

// referenceOf names what the error is measured against.
func referenceOf(run *consensus.Simulation, n *model.Network) string {
	if n.Anchors() == 0 && run.Formation == nil {
		return "the mean"
	}
	return "the limit"
}

// faults describes the faults and the noise. It is empty if there are none.
func (s *simulateFlags) faults() string {
	faults := s.channel.String()
	if faults == "" && s.scenario.Noise == 0 && s.scenario.Dead == nil {
		return ""
	}
	steps := "decreasing steps"
	switch {
	case s.scenario.Hold:
		steps = "last values held, full steps"
	case s.scenario.ConstantStep:
		steps = "constant steps"
	}
	if s.scenario.Dead != nil {
		steps = fmt.Sprintf("%d dead, %s", len(s.scenario.Dead), steps)
	}
	return fmt.Sprintf("%s, noise %v, %s", cmp.Or(faults, "drop 0"), terminal.Number(s.scenario.Noise), steps)
}

func (r simulateResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	if r.drawn != "" {
		terminal.PrintField(w, "start", "random states, seed %d; give your own with %s FILE", r.Seed, r.drawn)
	}
	if r.faults != "" {
		terminal.PrintField(w, "faults", "%s", r.faults)
	}
	if r.Formation != nil {
		r.outcome = *r.Formation
		terminal.PrintField(w, "limit", "the affine image of the formation that is nearest to the start")
	}
	note := ""
	if r.Estimate {
		note = " (an estimate)"
	}
	terminal.PrintField(w, "rate", "%-12s the long-run factor on the error per perfect round%s", terminal.FactorText(float64(r.Rate)), note)
	if r.FinalError != nil {
		terminal.PrintField(w, "error", "%-12v the largest distance from %s; at first %v", *r.FinalError, r.reference, *r.InitialError)
	}
	if r.TargetError != nil {
		terminal.PrintField(w, "target", "%-12v the largest distance from WU", *r.TargetError)
	}
	if r.RoundsToSettle != nil {
		terminal.PrintField(w, "settled", "%-12d the first round at which the error had shrunk by 1e-6", *r.RoundsToSettle)
	} else if r.FinalError != nil && r.Status != consensus.Converged { // a run can start at its limit
		terminal.PrintField(w, "settled", "%-12s the error did not shrink by 1e-6 in this run", "no")
		if r.mayHold {
			terminal.PrintField(w, "faster", "try --hold: full steps, with the last value heard in use")
		}
	}
	terminal.PrintField(w, "status", "%s after %s", r.Status, terminal.Count(r.Rounds, "round"))
	terminal.PrintWritten(w, "states", r.out)
	if r.plot != "" {
		terminal.PrintWritten(w, "plot", r.plot)
	}
}

func (s *simulateFlags) figure(run *consensus.Simulation, n *model.Network) plots.Figure {
	reference := referenceOf(run, n)
	if run.Formation != nil {
		run = run.Formation
	}
	f := plots.Convergence{
		Title:  filepath.Base(s.weights),
		YLabel: "largest error",
		Error:  plots.Series{Label: "distance from " + reference, Values: run.Errors},
		Target: plots.Series{Label: "distance from the target", Values: run.TargetErrors},
	}
	label := fmt.Sprintf("predicted by the rate %v", terminal.Number(run.Rate))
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
