package weights

import (
	"io"
	"strings"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

type result struct {
	Design string `json:"design"`
	terminal.Size
	Rule              string           `json:"rule,omitempty"`
	Relaxation        float64          `json:"relaxation,omitempty"`
	Converges         *bool            `json:"converges,omitempty"`
	SpectralRadius    *terminal.Number `json:"spectral_radius,omitempty"`
	ConvergenceFactor *terminal.Number `json:"convergence_factor,omitempty"`
	Estimate          bool             `json:"estimate,omitempty"`
	File              string           `json:"file,omitempty"`
	StateFile         string           `json:"state_file,omitempty"`
	Warnings          []string         `json:"warnings"`
}

func (r *result) Summarize(w io.Writer) {
	terminal.PrintField(w, "design", "%s", strings.TrimSuffix(r.Design+", "+r.Rule, ", "))
	r.PrintSize(w)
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
		terminal.PrintField(w, "factor", "%-12v %s", *r.ConvergenceFactor, note)
	}
	terminal.PrintWritten(w, "weights", r.File)
	if r.StateFile != "" {
		terminal.PrintField(w, "states", "%s, for simulate --state", r.StateFile)
	}
}
