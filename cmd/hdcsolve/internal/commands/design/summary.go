package design

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

func (r designResult) Summarize(w io.Writer) {
	terminal.PrintField(w, "problem", "%s", r.sizeText())
	r.Ranges.print(w)
	terminal.PrintField(w, "goal", "%s", r.goal)
	if r.faults != "" {
		terminal.PrintField(w, "faults", "%s", r.faults)
	}
	terminal.PrintField(w, "start", "%s", r.Start.Name)
	fmt.Fprintln(w)
	r.printFigures(w)
	fmt.Fprintln(w)
	if r.SettlingRounds.Finite() {
		r.PrintSurvival(w)
		fmt.Fprintln(w)
	}
	terminal.PrintField(w, "status", "%s", r.statusText())
	if r.Memory {
		terminal.PrintField(w, "memory", "each sensor also uses its own state of the round before")
	} else if r.RoundsWithMemory.Finite() {
		terminal.PrintField(w, "memory", "%s", "--memory would cut the rounds to about "+wholeNumber(float64(r.RoundsWithMemory)))
	}
	r.printUnserved(w)
	terminal.PrintWritten(w, "weights", r.out)
	if r.Ranges != nil {
		terminal.PrintIfWritten(w, "positions", r.Ranges.file)
	}
	terminal.PrintIfWritten(w, "plot", r.plot)
}

func (r designResult) sizeText() string {
	text := fmt.Sprintf("%s, %s, %s into sensors", terminal.Count(r.Sensors, "sensor"), terminal.Count(r.Anchors, "anchor"), terminal.Count(r.Links, "link"))
	switch {
	case r.Directed == nil:
		return text
	case *r.Directed:
		return text + ", directed"
	}
	return text + ", undirected"
}

// printFigures shows the start and the result side by side.
func (r designResult) printFigures(w io.Writer) {
	row := func(label, start, found, meaning string) {
		terminal.PrintField(w, label, "%-14s %-14s %s", start, found, meaning)
	}
	compare := func(label string, cell func(figures) string, meaning string) {
		row(label, cell(r.Start.figures), cell(r.figures), meaning)
	}
	row("", "start", "found", "")
	compare("error", func(f figures) string { return errorCell(float64(f.SteadyStateError)) }, r.errorMeaning)
	compare("rounds", func(f figures) string { return roundsCell(float64(f.SettlingRounds), f.SettlingEstimate) }, "until any error has shrunk by 1e-6")
	if r.LeastRounds > 0 {
		row("least", "", strconv.Itoa(r.LeastRounds), "no exact weights can settle sooner")
	}
	if r.RoundsWithFaults != nil {
		row("faulty", roundsCell(float64(*r.Start.RoundsWithFaults), true), roundsCell(float64(*r.RoundsWithFaults), true), "rounds under the faults")
	}
	compare("peak", peakCell, "the most that an error grows on the way")
}

func (r designResult) statusText() string {
	text := r.Status
	if r.Exact {
		text += ", exact"
	}
	switch {
	case !r.SettlingRounds.Finite():
		return text + "; the weights were not seen to settle"
	case r.Proven && r.SettlingEstimate:
		return text + "; convergence is proved, the rounds are estimated"
	case r.Proven:
		return text + "; convergence is proved"
	case r.SettlingEstimate:
		return text + "; the rounds are estimated, convergence is not proved"
	}
	return text + "; convergence is not proved"
}

func (r designResult) printUnserved(w io.Writer) {
	shown := r.Unserved[:min(len(r.Unserved), terminal.NamesInSummary)]
	for _, u := range shown {
		terminal.PrintField(w, "unserved", "%s", terminal.Printable(u.Node)+": "+u.Reason)
	}
	if more := len(r.Unserved) - len(shown); more > 0 {
		terminal.PrintField(w, "unserved", "and %d more; --json lists them all", more)
	}
}

func errorCell(steadyState float64) string {
	if math.IsInf(steadyState, 1) {
		return "no limit"
	}
	return fmt.Sprintf("%.3g", steadyState)
}

func roundsCell(rounds float64, estimate bool) string {
	switch {
	case math.IsNaN(rounds):
		return "-"
	case math.IsInf(rounds, 1):
		return "unsettled"
	case estimate:
		return "about " + wholeNumber(rounds)
	}
	return wholeNumber(rounds)
}

func peakCell(f figures) string {
	switch {
	case !f.Peak.Finite() || !f.SettlingRounds.Finite():
		return "-"
	case f.SettlingEstimate:
		return fmt.Sprintf("≥ %.3g", float64(f.Peak))
	}
	return fmt.Sprintf("%.3g", float64(f.Peak))
}

// wholeNumber takes at most eight columns, for any count that can be run.
func wholeNumber(count float64) string {
	if count >= 1e7 {
		return fmt.Sprintf("%.3g", count)
	}
	return fmt.Sprintf("%.0f", count)
}
