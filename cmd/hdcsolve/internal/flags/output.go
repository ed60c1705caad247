package flags

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
)

// AddPlot declares --plot, which draws subject.
func AddPlot(set *pflag.FlagSet, path *string, subject string) {
	set.StringVar(path, "plot", "", "draw "+subject+" in `FILE`: .svg, .png or .pdf")
}

// checkExtension keeps a table out of a file whose name promises something else.
func checkExtension(set *pflag.FlagSet, f *pflag.Flag) error {
	if placeholder, _ := pflag.UnquoteUsage(f); !strings.HasPrefix(f.Name, "out") || placeholder != "FILE" {
		return nil
	}
	hint, kind := "", output.Extension(f.Value.String())
	switch {
	case slices.Contains([]string{".svg", ".png", ".pdf"}, kind):
		if set.Lookup("plot") != nil {
			hint = "; for a picture, use --plot"
		}
	case kind == ".npy" && f.Annotations[holdsWeights] != nil:
		return nil
	case kind == ".json":
		hint = "; --json prints the result as JSON"
	case kind != ".xlsx" && kind != ".npy" && kind != ".mat":
		return nil
	}
	return exit.Usagef("--%s cannot write a %s file%s", f.Name, kind, hint)
}
