package design

import (
	"fmt"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/design"
)

type designResult struct {
	Status string `json:"status"`
	Error  string `json:"error,omitempty"`
	terminal.Size
	figures
	terminal.Survival
	Exact            bool             `json:"exact"`
	Memory           bool             `json:"memory"`
	LeastRounds      int              `json:"least_rounds"`
	RoundsWithMemory terminal.Number  `json:"rounds_with_memory"`
	Start            start            `json:"start"`
	Unserved         []unservedSensor `json:"unserved"`
	Ranges           *rangesReport    `json:"ranges,omitempty"`
	Seed             uint64           `json:"seed"`
	Warnings         []string         `json:"warnings"`

	goal, errorMeaning string
	faults             string
	out, plot          string
}

// figures is what is measured of the start and of the result alike.
type figures struct {
	SteadyStateError terminal.Number `json:"steady_state_error"`
	SettlingRounds   terminal.Number `json:"settling_rounds"`
	SettlingEstimate bool            `json:"settling_estimate"`
	Proven           bool            `json:"proven"`
	Peak             terminal.Number `json:"peak"`
	RoundsWithLosses terminal.Number `json:"rounds_with_losses"`
}

type start struct {
	Name string `json:"name"`
	figures
	RoundsWithFaults *terminal.Number `json:"rounds_with_faults,omitempty"`
}

type unservedSensor struct {
	Node   string `json:"node"`
	Reason string `json:"reason"`
}

func newFigures(f design.Figures) figures {
	return figures{
		SteadyStateError: terminal.Number(f.SteadyStateError),
		SettlingRounds:   terminal.Number(f.Rounds),
		SettlingEstimate: f.Estimate,
		Proven:           f.Proven,
		Peak:             terminal.Number(f.Peak),
		RoundsWithLosses: terminal.Number(f.RoundsWithLosses),
	}
}

// newResult describes a search that ended with err.
func (d *designFlags) newResult(c *terminal.Console, found *design.Result, err error) designResult {
	r := designResult{
		Status: string(found.Status), Size: c.SizeOf(found.Weights.Network), figures: newFigures(found.Figures),
		Exact: found.Exact, Memory: found.Weights.HasMemory(), LeastRounds: found.LeastRounds,
		RoundsWithMemory: terminal.Number(found.RoundsWithMemory), Start: start{Name: found.StartName, figures: newFigures(found.Start)},
		Survival: terminal.SurvivalOf(found.Survival, found.Weights.Network),
		Unserved: []unservedSensor{}, Ranges: d.rangesReport(), Seed: d.options.Seed, Warnings: c.Warnings(),
		goal: d.goal(), errorMeaning: d.errorMeaning(), faults: d.channel.String(), out: d.out, plot: d.plot,
	}
	if r.RoundsWithFaults != nil {
		r.Start.RoundsWithFaults = new(terminal.Number(found.Start.RoundsWithFaults))
	}
	for _, u := range found.Unserved {
		r.Unserved = append(r.Unserved, unservedSensor{u.Sensor, u.Reason})
	}
	if err != nil {
		r.Error = terminal.Explain(err)
	}
	return r
}

// keepsLimit reports whether the target is the limit of the weights of --from.
func (d *designFlags) keepsLimit() bool { return d.problem.Target == "" && d.task == "" }

func (d *designFlags) goal() string {
	switch {
	case d.options.MaxError > 0:
		return fmt.Sprintf("few rounds, with an error of at most %g", d.options.MaxError)
	case d.options.MaxRounds > 0:
		return "little error, in at most " + terminal.Count(d.options.MaxRounds, "round")
	case d.keepsLimit():
		return "the same limit, in few rounds"
	}
	return "exact if possible, else little error; in few rounds"
}

func (d *designFlags) errorMeaning() string {
	switch {
	case d.task == positions:
		return "as a share of the network's extent"
	case d.keepsLimit():
		return "from the limit of the start"
	}
	return "in the steady state"
}
