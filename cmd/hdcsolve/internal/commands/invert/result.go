package invert

import (
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

type invertResult struct {
	Status        string          `json:"status"`
	Error         string          `json:"error,omitempty"`
	Size          int             `json:"size"`
	Bandwidth     int             `json:"bandwidth"`
	Order         []int           `json:"order,omitempty"`
	Gamma         terminal.Number `json:"gamma"`
	Iterations    int             `json:"iterations"`
	RelativeError terminal.Number `json:"relative_error"`
	File          string          `json:"file,omitempty"`
	Warnings      []string        `json:"warnings"`
}

func (r invertResult) Summarize(w io.Writer) {
	reordered := ""
	if r.Order != nil {
		reordered = " after reordering"
	}
	terminal.PrintField(w, "matrix", "%d×%d, bandwidth %d%s", r.Size, r.Size, r.Bandwidth, reordered)
	terminal.PrintField(w, "status", "%s (gamma %v, %s)", r.Status, r.Gamma, terminal.Count(r.Iterations, "iteration"))
	terminal.PrintField(w, "error", "%.2g, relative to a banded Cholesky factorisation", float64(r.RelativeError))
	terminal.PrintWritten(w, "band", r.File)
}
