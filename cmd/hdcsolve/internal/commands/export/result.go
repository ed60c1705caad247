package export

import (
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
)

type exportResult struct {
	terminal.Size
	Epsilon       terminal.Number `json:"epsilon"`
	Format        programFormat   `json:"format"`
	File          string          `json:"file"`
	Variables     int             `json:"variables"`
	Rows          int             `json:"rows"`
	Cones         int             `json:"cones"`
	ObjectiveUnit terminal.Number `json:"objective_unit"`
	Warnings      []string        `json:"warnings"`
}

func (r exportResult) Summarize(w io.Writer) {
	r.PrintSize(w)
	terminal.PrintField(w, "program", "%s, %s, %s", terminal.Count(r.Variables, "variable"), terminal.Count(r.Rows, "row"), terminal.Count(r.Cones, "cone"))
	if r.ObjectiveUnit == 1 {
		terminal.PrintField(w, "optimum", "delta at epsilon %v", r.Epsilon)
	} else {
		terminal.PrintField(w, "optimum", "delta at epsilon %v, divided by %v", r.Epsilon, float64(r.ObjectiveUnit))
	}
	terminal.PrintWritten(w, "file", r.File)
}
