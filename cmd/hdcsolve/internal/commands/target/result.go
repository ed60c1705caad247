package target

import (
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

type targetResult struct {
	Kind string `json:"kind"`
	terminal.Size
	Norm     terminal.Number `json:"target_norm"`
	Warnings []string        `json:"warnings"`
	path     string
}

func (r targetResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	terminal.PrintField(w, "kind", "%s", r.Kind)
	terminal.PrintField(w, "norm", "%v", r.Norm)
	terminal.PrintWritten(w, "target", r.path)
}
