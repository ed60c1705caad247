package main

import (
	"io"
	"math"

	"github.com/hdc/hdc/consensus"
	"github.com/hdc/hdc/model"
)

type analyzeResult struct {
	size
	Converges      bool   `json:"converges"`
	SpectralRadius number `json:"spectral_radius"`
	Estimate       bool   `json:"estimate"`
	NormInf        number `json:"norm_inf"`
	Gain           number `json:"gain"`
	Dimension      *int   `json:"dimension"`
	Rounds         number `json:"rounds"`

	ReachesAverage    *bool  `json:"reaches_average"`
	ConvergenceFactor number `json:"convergence_factor"`

	SteadyStateError number        `json:"steady_state_error"`
	ErrorBound       number        `json:"error_bound"`
	Delta            number        `json:"delta"`
	Worst            []sensorError `json:"worst_sensors"`

	linkCheck
	Warnings []string `json:"warnings"`

	analysis *consensus.Analysis
}

type sensorError struct {
	Node  string `json:"node"`
	Error number `json:"error"`
	Bound number `json:"error_bound"`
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

func newAnalyzeResult(n *model.Network, a *consensus.Analysis, links linkCheck, warnings []string) analyzeResult {
	none := number(math.NaN())
	r := analyzeResult{
		size: sizeOf(n), Converges: a.Converges, SpectralRadius: number(a.SpectralRadius), Estimate: a.Estimate,
		NormInf: number(a.NormInf), Gain: number(a.Gain), Rounds: number(a.Rounds),
		ConvergenceFactor: none, SteadyStateError: none, ErrorBound: none, Delta: none, Worst: []sensorError{},
		linkCheck: links, Warnings: warnings, analysis: a,
	}
	if a.Dimension >= 0 {
		r.Dimension = &a.Dimension
	}
	if a.Average != nil {
		r.ReachesAverage, r.ConvergenceFactor = &a.Average.Reached, number(a.Average.ConvergenceFactor)
	}
	if e := a.Accuracy; e != nil {
		r.SteadyStateError, r.ErrorBound, r.Delta = number(e.SteadyStateError), number(e.ErrorBound), number(e.Delta)
		for _, i := range e.Worst(limitingInJSON) {
			r.Worst = append(r.Worst, sensorError{n.SensorName(i), number(e.Errors[i]), number(e.ErrorBounds[i])})
		}
	}
	return r
}

func (r analyzeResult) summarize(w io.Writer) {
	r.printSize(w)
	r.printRate(w)
	printField(w, "norm", "%-12v ‖P‖∞: the largest sum of a sensor's weights on sensors", r.NormInf)
	if r.Anchors > 0 {
		printField(w, "gain", "%-12s how far a disturbance can be amplified", orUnknown(r.Gain))
		if r.Dimension != nil {
			printField(w, "dimension", "%-12d the rank of B", *r.Dimension)
		}
	}
	if r.analysis.Accuracy != nil {
		printField(w, "error", "%s in the steady state; bound %s", orUnknown(r.SteadyStateError), orUnknown(r.ErrorBound))
	}
	for _, s := range r.Worst[:min(len(r.Worst), limitingInSummary)] {
		printField(w, "worst", "%s: %v; bound %s", printable(s.Node), s.Error, orUnknown(s.Bound))
	}
	r.printLinks(w)
}

func (r analyzeResult) printRate(w io.Writer) {
	about := ""
	if r.Estimate {
		about = "about "
	}
	if r.Converges {
		printField(w, "converges", "yes; the error shrinks by 1e-6 in %s%s", about, count(int(r.Rounds), "round"))
	} else {
		printField(w, "converges", "no")
	}
	if average := r.analysis.Average; average != nil {
		printField(w, "average", "%s", averageVerdict(average))
		printField(w, "factor", "%s%v", about, r.ConvergenceFactor)
	}
	printField(w, "radius", "%-12s the spectral radius ρ(P)", about+r.SpectralRadius.String())
}

func averageVerdict(a *consensus.Average) string {
	switch {
	case a.Reached:
		return "reached"
	case !a.RowsSumToOne:
		return "not reached: the weights into a node do not sum to 1"
	case !a.ColumnsSumToOne:
		return "not reached: the weights out of a node do not sum to 1"
	}
	return "not reached: the network is split, oscillates or diverges"
}

func (l linkCheck) printLinks(w io.Writer) {
	switch {
	case l.OnlyReal == nil:
	case *l.OnlyReal:
		printField(w, "links", "all are in the graph")
	default:
		printField(w, "links", "%d not in the graph", *l.MissingCount)
		for _, link := range l.Missing[:min(len(l.Missing), limitingInSummary)] {
			printField(w, "missing", "%s to %s", printable(link.Source), printable(link.Target))
		}
	}
}

func orUnknown(n number) string {
	if !n.finite() {
		return "unknown"
	}
	return n.String()
}
