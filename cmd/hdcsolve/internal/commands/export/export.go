// Package export carries out "hdcsolve export".
package export

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/hdc/hdc/front"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/flags"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

// Command declares "hdcsolve export".
func Command() cli.Command {
	return cli.Command{
		Name:     "export",
		Synopsis: "--graph FILE --target FILE --epsilon E --out FILE",
		Summary:  "write the program as MPS or CBF, for another solver",
		Details: `Writes "minimise δ = ‖B + PW − W‖ subject to ‖P‖ ≤ ε" as one program, whose
optimum is the delta of "solve --epsilon E". Free MPS holds linear programs; the
Conic Benchmark Format also holds the cones of --residual l2. Comments at the
top of the file say which variables make up each weight.`,
		Examples: []string{
			"export --graph examples/graph.csv --target examples/target.csv --epsilon 0.5 --out problem.mps",
			"export --graph examples/graph.csv --target examples/target.csv --epsilon 0.5 --residual l2 --out problem.cbf",
		},
		Define: define,
	}
}

func define(set *pflag.FlagSet) cli.Action {
	e := &exportFlags{set: set, problem: flags.AddProblem(set)}
	set.Lookup("norm").Usage = "measure P and the residual in `NORM`: inf or 1"
	set.Float64Var(&e.epsilon, "epsilon", 0, "bound ‖P‖ by `E`")
	set.StringVarP(&e.out, "out", "o", "", "write the program to `FILE`: .mps, .cbf, or stdout for -")
	set.Var(flags.OneOf(&e.format, formatMPS, formatCBF), "format", "write `FORMAT`: mps or cbf (default: by the extension)")
	set.BoolVar(&e.normalize, "normalize", false, "minimise delta divided by a power of two near ‖W‖, for a tiny or huge W")
	return e.run
}

type programFormat string

const (
	formatMPS programFormat = "mps"
	formatCBF programFormat = "cbf"
)

func (f programFormat) String() string { return string(f) }

type exportFlags struct {
	set       *pflag.FlagSet
	problem   *flags.Problem
	epsilon   float64
	out       string
	format    programFormat
	normalize bool
}

func (e *exportFlags) run(ctx context.Context, c *terminal.Console, _ string) (terminal.Result, error) {
	if err := e.validate(); err != nil {
		return nil, err
	}
	out, err := c.OpenOutput(e.out, e.problem.Paths()...)
	if err != nil {
		return nil, err
	}
	problem, _, err := e.problem.Read(ctx, c, 0)
	if err != nil {
		return nil, err
	}
	program, err := problem.P1(e.epsilon, e.problem.Norms)
	if err != nil {
		return nil, err
	}
	unit := program.Unit // δ divided by the objective
	if !e.normalize {
		if err := minimiseDelta(c, program); err != nil {
			return nil, err
		}
		unit = 1
	}
	write := formats.WriteMPS
	if e.format == formatCBF {
		write = formats.WriteCBF
	}
	if err := out.Save(func(w io.Writer) error {
		return write(ctx, w, &program.Program, e.comments(unit, formats.Legend(program)))
	}); err != nil {
		return nil, err
	}
	return exportResult{
		Size: c.SizeOf(problem.Network), Epsilon: terminal.Number(e.epsilon), Format: e.format, File: e.out, ObjectiveUnit: terminal.Number(unit),
		Variables: len(program.Variables), Rows: len(program.Rows), Cones: len(program.Cones), Warnings: c.Warnings(),
	}, nil
}

// validate also settles the format.
func (e *exportFlags) validate() error {
	if err := e.problem.Validate(); err != nil {
		return err
	}
	byExtension := programFormat(strings.TrimPrefix(output.Extension(e.out), "."))
	if byExtension != formatMPS && byExtension != formatCBF {
		byExtension = e.format
	} else if e.format == "" {
		e.format = byExtension
	}
	switch {
	case !e.set.Changed("epsilon"):
		return exit.Usagef("--epsilon E is required")
	case e.out == "":
		return exit.Usagef("--out FILE is required")
	case e.format == "":
		return exit.Usagef("--out %s ends in neither .mps nor .cbf; add --format mps or --format cbf", e.out)
	case e.format != byExtension:
		return exit.Usagef("--format %s contradicts --out %s", e.format, e.out)
	case e.format == formatMPS && e.problem.Norms.Residual == model.ResidualL2:
		return exit.Usagef("--residual l2 needs cones, which MPS cannot hold; write a .cbf file instead")
	}
	if err := front.Epsilon(e.epsilon).Validate(); err != nil {
		return err
	}
	return e.problem.Norms.Validate()
}

// minimiseDelta turns the objective δ/Unit into δ.
func minimiseDelta(c *terminal.Console, program *model.Program) error {
	if program.Unit >= conic.Huge {
		return exit.Usagef("the target's size is about %.0e, which solvers take for infinity; add --normalize", program.Unit)
	}
	// Solvers test reduced costs against an absolute tolerance, near 1e-7.
	const smallest, largest = 0x1p-7, 0x1p30
	if program.Unit < smallest || program.Unit > largest {
		c.Warn(fmt.Sprintf("the target's size is about %.0e, at which solvers' tolerances can give a wrong delta; add --normalize", program.Unit))
	}
	for j := range program.Variables {
		program.Variables[j].Cost *= program.Unit
	}
	return nil
}

func (e *exportFlags) comments(unit float64, legend iter.Seq[string]) iter.Seq[string] {
	norms := e.problem.Norms
	_, limits := e.problem.Limits.List()
	command := fmt.Sprintf("hdcsolve export --epsilon %v --norm %v --residual %v", e.epsilon, norms.Norm, norms.Residual)
	return func(yield func(string) bool) {
		if yield(strings.Join(append([]string{command}, limits...), " ")) &&
			yield(fmt.Sprintf("delta = %v * objective", unit)) {
			legend(yield)
		}
	}
}
