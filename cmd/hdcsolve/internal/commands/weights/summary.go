package weights

import (
	"io"
	"math"
	"strings"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

func (r *result) Summarize(w io.Writer) {
	design := strings.TrimSuffix(r.Design+", "+r.Rule, ", ")
	if r.Memory {
		design += ", with memory"
	}
	terminal.PrintField(w, "design", "%s", design)
	r.PrintSize(w)
	if r.ConditionNumber != nil {
		terminal.PrintField(w, "rank", "%-12d for a formation in %s", r.Rank, terminal.Count(r.Dimensions, "dimension"))
		terminal.PrintField(w, "condition", "%-12v the greatest eigenvalue over the least nonzero one", *r.ConditionNumber)
	}
	r.printFactor(w)
	terminal.PrintSettling(w, r.settling)
	if r.Survival != nil {
		r.PrintSurvival(w)
	}
	r.printBound(w)
	r.printHints(w)
	terminal.PrintWritten(w, "weights", r.File)
	if r.StateFile != "" {
		terminal.PrintField(w, "states", "%s, for simulate --state", r.StateFile)
	}
	terminal.PrintIfWritten(w, "stress", r.StressFile)
}

func (r *result) printFactor(w io.Writer) {
	note := "of the error is left after each round"
	if r.Converges != nil && !*r.Converges {
		note = "the network does not converge to the answer"
		if r.Estimate {
			note = "whether the network converges is not known"
		}
	}
	if r.Estimate {
		note += " (an estimate)"
	}
	if r.SpectralRadius != nil {
		terminal.PrintField(w, "radius", "%-12v %s", *r.SpectralRadius, note)
	}
	if r.ConvergenceFactor != nil {
		terminal.PrintField(w, "factor", "%-12s %s", terminal.FactorText(float64(*r.ConvergenceFactor)), note)
	}
	if r.ComponentFactor != nil {
		terminal.PrintField(w, "component", "%-12s the factor within the slowest component", terminal.FactorText(float64(*r.ComponentFactor)))
	}
}

func (r *result) printBound(w io.Writer) {
	if r.rate == nil {
		return
	}
	without, before := "", ""
	if r.Memory {
		without, before = " without memory", ", before memory"
	}
	if r.ConditionNumber != nil {
		terminal.PrintField(w, "bound", "%-12v proven: no stress has a smaller condition number", *r.LowerBound)
	} else {
		terminal.PrintField(w, "bound", "%-12s proven: no such weights%s do better", terminal.FactorText(r.rate.LowerBound), without)
	}
	if r.ExtraRounds.Finite() {
		terminal.PrintField(w, "gap", "at most %s more long-run rounds than the optimum%s", percent(float64(*r.ExtraRounds)), before)
	}
	terminal.PrintField(w, "status", "%s", r.Status)
}

// printHints points to flags that would save many rounds.
func (r *result) printHints(w io.Writer) {
	factor := r.slowestFactor()
	if factor >= 1 || longRunRounds(factor) < slowRounds {
		return
	}
	if !r.Memory {
		// With κ ≤ (1 + factor)/(1 − factor), a momentum gives at most (√κ − 1)/(√κ + 1).
		withMemory := factor / (1 + math.Sqrt(1-factor*factor))
		terminal.PrintField(w, "faster", "--memory would divide the rounds by roughly %.0f",
			longRunRounds(factor)/(memoryTransient*longRunRounds(withMemory)))
	}
	if r.unequalDegrees {
		terminal.PrintField(w, "faster", "--rule fastest finds the best weights that these links allow")
	}
}
