package analyze

import (
	"io"
	"math"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

type analyzeResult struct {
	terminal.Size
	Memory         bool            `json:"memory"`
	Converges      bool            `json:"converges"`
	SpectralRadius terminal.Number `json:"spectral_radius"`
	Estimate       bool            `json:"estimate"`
	NormInf        terminal.Number `json:"norm_inf"`
	Gain           terminal.Number `json:"gain"`
	Dimension      *int            `json:"dimension"`
	Rounds         terminal.Number `json:"rounds"`

	SettlingRounds   terminal.Number `json:"settling_rounds"`
	Peak             terminal.Number `json:"peak"`
	SettlingEstimate bool            `json:"settling_estimate"`

	ReachesAverage    *bool           `json:"reaches_average"`
	ConvergenceFactor terminal.Number `json:"convergence_factor"`
	Formation         *formation      `json:"formation"`

	SteadyStateError terminal.Number `json:"steady_state_error"`
	ErrorBound       terminal.Number `json:"error_bound"`
	Delta            terminal.Number `json:"delta"`
	ConstantError    terminal.Number `json:"constant_error"`
	Worst            []sensorError   `json:"worst_sensors"`

	terminal.Survival
	linkCheck
	Warnings []string `json:"warnings"`

	analysis *consensus.Analysis
	faults   string
}

type formation struct {
	Dimensions        int             `json:"dimensions"`
	ConvergenceFactor terminal.Number `json:"convergence_factor"`
}

type sensorError struct {
	Node  string          `json:"node"`
	Error terminal.Number `json:"error"`
	Bound terminal.Number `json:"error_bound"`
}

// linkCheck compares the weights with a graph.
type linkCheck struct {
	OnlyReal     *bool       `json:"only_real_links"`
	Missing      []namedLink `json:"missing_links"`
	MissingCount *int        `json:"missing_count"`
}

type namedLink struct {
	Source string `json:"source"`
	Target string `json:"target"`
}

func newAnalyzeResult(w *model.Weights, a *consensus.Analysis, links linkCheck, warnings []string) analyzeResult {
	none := terminal.Number(math.NaN())
	r := analyzeResult{
		Size: terminal.SizeOf(w.Network), Memory: w.HasMemory(), Converges: a.Converges, SpectralRadius: terminal.Number(a.SpectralRadius), Estimate: a.Estimate,
		NormInf: terminal.Number(a.NormInf), Gain: terminal.Number(a.Gain), Rounds: terminal.Number(a.Rounds),
		SettlingRounds: terminal.Number(a.Settling.Rounds), Peak: terminal.Number(a.Settling.Peak), SettlingEstimate: a.Settling.Estimate,
		ConstantError: none, ConvergenceFactor: none, SteadyStateError: none, ErrorBound: none, Delta: none, Worst: []sensorError{},
		linkCheck: links, Warnings: warnings, analysis: a,
	}
	if a.Dimension >= 0 {
		r.Dimension = &a.Dimension
	}
	if a.Average != nil {
		r.ReachesAverage, r.ConvergenceFactor = &a.Average.Reached, terminal.Number(a.Average.ConvergenceFactor)
	}
	if f := a.Formation; f != nil {
		r.Formation = &formation{f.Dimensions, terminal.Number(f.ConvergenceFactor)}
	}
	if e := a.Accuracy; e != nil {
		r.SteadyStateError, r.ErrorBound, r.Delta = terminal.Number(e.SteadyStateError), terminal.Number(e.ErrorBound), terminal.Number(e.Delta)
		r.ConstantError = terminal.Number(e.ConstantError)
		for _, i := range e.Worst(terminal.NamesInJSON) {
			r.Worst = append(r.Worst, sensorError{w.SensorName(i), terminal.Number(e.Errors[i]), terminal.Number(e.ErrorBounds[i])})
		}
	}
	return r
}

func (r analyzeResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	if r.Memory {
		terminal.PrintField(w, "memory", "%-12s sensors also use their own state of the round before", "yes")
	}
	if r.Formation != nil {
		r.printFormation(w)
	} else {
		r.printRate(w)
	}
	if r.Memory {
		terminal.PrintField(w, "norm", "%-12v the largest sum of weights on sensors, lag included", r.NormInf)
	} else {
		terminal.PrintField(w, "norm", "%-12v ‖P‖∞: the largest sum of a sensor's weights on sensors", r.NormInf)
	}
	if r.Anchors > 0 {
		terminal.PrintField(w, "gain", "%-12s how far a disturbance can be amplified", orUnknown(r.Gain))
		if r.Dimension != nil {
			terminal.PrintField(w, "dimension", "%-12d the rank of B", *r.Dimension)
		}
	}
	if r.analysis.Accuracy != nil {
		terminal.PrintField(w, "error", "%s in the steady state; bound %s", orUnknown(r.SteadyStateError), orUnknown(r.ErrorBound))
	}
	for _, s := range r.Worst[:min(len(r.Worst), terminal.NamesInSummary)] {
		terminal.PrintField(w, "worst", "%s: %v; bound %s", terminal.Printable(s.Node), s.Error, orUnknown(s.Bound))
	}
	if r.SettlingRounds.Finite() {
		r.PrintSurvival(w)
	}
	if r.RoundsWithFaults != nil {
		terminal.PrintField(w, "faulty", "%-12s rounds with %s", r.RoundsText(*r.RoundsWithFaults), r.faults)
	}
	r.printLinks(w)
}

func (r analyzeResult) printFormation(w io.Writer) {
	terminal.PrintField(w, "converges", "yes, to the nearest affine image of a formation in %s", terminal.Count(r.Formation.Dimensions, "dimension"))
	terminal.PrintSettling(w, r.analysis.Settling)
	terminal.PrintField(w, "factor", "%-12s of the error is left after each round", terminal.FactorText(float64(r.Formation.ConvergenceFactor)))
}

func (r analyzeResult) printRate(w io.Writer) {
	note := ""
	if r.Estimate {
		note = " (an estimate)"
	}
	if r.Converges {
		terminal.PrintField(w, "converges", "yes")
	} else if r.Estimate {
		terminal.PrintField(w, "converges", "not known")
	} else {
		terminal.PrintField(w, "converges", "no")
	}
	terminal.PrintSettling(w, r.analysis.Settling)
	if average := r.analysis.Average; average != nil {
		terminal.PrintField(w, "average", "%s", averageVerdict(average, r.Estimate))
		terminal.PrintField(w, "factor", "%v%s", r.ConvergenceFactor, note)
	}
	meaning := "the spectral radius ρ(P)"
	if r.Memory {
		meaning = "the spectral radius, over both states"
	}
	terminal.PrintField(w, "radius", "%-12v %s%s", r.SpectralRadius, meaning, note)
}

func averageVerdict(a *consensus.Average, estimate bool) string {
	switch {
	case a.Reached:
		return "reached"
	case !a.RowsSumToOne:
		return "not reached: the weights into a node do not sum to 1"
	case !a.ColumnsSumToOne:
		return "not reached: the weights out of a node do not sum to 1"
	case estimate:
		return "not known"
	}
	return "not reached: the network is split, oscillates or diverges"
}

func (l linkCheck) printLinks(w io.Writer) {
	switch {
	case l.OnlyReal == nil:
	case *l.OnlyReal:
		terminal.PrintField(w, "links", "all are in the graph")
	default:
		terminal.PrintField(w, "links", "%d not in the graph", *l.MissingCount)
		for _, link := range l.Missing[:min(len(l.Missing), terminal.NamesInSummary)] {
			terminal.PrintField(w, "missing", "%s to %s", terminal.Printable(link.Source), terminal.Printable(link.Target))
		}
	}
}

func orUnknown(n terminal.Number) string {
	if !n.Finite() {
		return "unknown"
	}
	return n.String()
}
