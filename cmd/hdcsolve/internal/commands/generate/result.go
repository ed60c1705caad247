package generate

import (
	"io"
	"strings"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

type generateResult struct {
	Family string `json:"family"`
	Seed   uint64 `json:"seed"`
	terminal.Size
	Files    []string `json:"files"`
	Warnings []string `json:"warnings"`
}

func (r generateResult) Summarize(w io.Writer) {
	terminal.PrintField(w, "family", "%s, seed %d", r.Family, r.Seed)
	r.PrintSize(w)
	terminal.PrintField(w, "files", "%s", strings.Join(r.Files, ", "))
}
