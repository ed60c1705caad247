// Package commands lists the commands of hdcsolve. Each is a package below this one that
// exports only Command: NAME.go holds its help, its flags and its run, and result.go
// its JSON object and its summary, unless one short file holds all.
package commands

import (
	"io"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/analyze"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/backends"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/bench"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/completion"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/design"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/export"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/front"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/generate"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/help"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/invert"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/simulate"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/solve"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/target"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/version"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands/weights"
)

// New returns the program with all its commands. A stamp replaces the module's version.
func New(stamp string, stdin io.Reader, stdout, stderr io.Writer) *cli.Program {
	program := cli.New(stdin, stdout, stderr)
	program.Add(
		design.Command(),
		solve.Command(),
		front.Command(),
		analyze.Command(),
		simulate.Command(),
		target.Command(),
		weights.Command(),
		invert.Command(),
		export.Command(),
		generate.Command(),
		bench.Command(),
		backends.Command(),
		completion.Command(program),
		version.Command(stamp),
		help.Command(program),
	)
	return program
}
