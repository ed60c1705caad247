package main

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/model/conic"
)

func exportCommand() command {
	return command{
		name:     "export",
		synopsis: "--graph FILE --target FILE --epsilon E --out FILE",
		summary:  "write the program as MPS or CBF, for another solver",
		details: `Writes "minimise δ = ‖B + PW − W‖ subject to ‖P‖ ≤ ε" as one program, whose
optimum is the delta of "solve --epsilon E". Free MPS holds linear programs; the
Conic Benchmark Format also holds the cones of --residual l2. Comments at the
top of the file say which variables make up each weight.`,
		examples: []string{
			"export --graph examples/graph.csv --target examples/target.csv --epsilon 0.5 --out problem.mps",
			"export --graph examples/graph.csv --target examples/target.csv --epsilon 0.5 --residual l2 --out problem.cbf",
		},
		define: func(flags *pflag.FlagSet) action {
			e := &exportFlags{flags: flags, problem: addProblemFlags(flags)}
			flags.Lookup("norm").Usage = "measure P and the residual in `NORM`: inf or 1"
			flags.Float64Var(&e.epsilon, "epsilon", 0, "bound ‖P‖ by `E`")
			flags.StringVarP(&e.out, "out", "o", "", "write the program to `FILE`: .mps, .cbf, or stdout for -")
			flags.Var(oneOf(&e.format, formatMPS, formatCBF), "format", "write `FORMAT`: mps or cbf (default: by the extension)")
			flags.BoolVar(&e.normalize, "normalize", false, "minimise delta divided by a power of two near ‖W‖, for a tiny or huge W")
			return e.run
		},
	}
}

type programFormat string

const (
	formatMPS programFormat = "mps"
	formatCBF programFormat = "cbf"
)

func (f programFormat) String() string { return string(f) }

type exportFlags struct {
	flags     *pflag.FlagSet
	problem   *problemFlags
	epsilon   float64
	out       string
	format    programFormat
	normalize bool
}

func (e *exportFlags) run(ctx context.Context, c *console, _ string) (result, error) {
	if err := e.validate(); err != nil {
		return nil, err
	}
	out, err := c.openOutput(e.out, e.problem.paths()...)
	if err != nil {
		return nil, err
	}
	problem, _, err := e.problem.read(ctx, c, 0)
	if err != nil {
		return nil, err
	}
	program, err := problem.P1(e.epsilon, e.problem.norms)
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
	if err := out.save(func(w io.Writer) error {
		return write(ctx, w, &program.Program, e.comments(unit, formats.Legend(program)))
	}); err != nil {
		return nil, err
	}
	return exportResult{
		size: c.sizeOf(problem.Network), Epsilon: number(e.epsilon), Format: e.format, File: e.out, ObjectiveUnit: number(unit),
		Variables: len(program.Variables), Rows: len(program.Rows), Cones: len(program.Cones), Warnings: c.warnings(),
	}, nil
}

// validate also settles the format.
func (e *exportFlags) validate() error {
	if err := e.problem.validate(); err != nil {
		return err
	}
	byExtension := programFormat(strings.TrimPrefix(extension(e.out), "."))
	if byExtension != formatMPS && byExtension != formatCBF {
		byExtension = e.format
	} else if e.format == "" {
		e.format = byExtension
	}
	switch {
	case !e.flags.Changed("epsilon"):
		return usagef("--epsilon E is required")
	case e.out == "":
		return usagef("--out FILE is required")
	case e.format == "":
		return usagef("--out %s ends in neither .mps nor .cbf; add --format mps or --format cbf", e.out)
	case e.format != byExtension:
		return usagef("--format %s contradicts --out %s", e.format, e.out)
	case e.format == formatMPS && e.problem.norms.Residual == model.ResidualL2:
		return usagef("--residual l2 needs cones, which MPS cannot hold; write a .cbf file instead")
	}
	if err := model.ValidateEpsilon(e.epsilon); err != nil {
		return err
	}
	return e.problem.norms.Validate()
}

// minimiseDelta turns the objective δ/Unit into δ.
func minimiseDelta(c *console, program *model.Program) error {
	if program.Unit >= conic.Huge {
		return usagef("the target's size is about %.0e, which solvers take for infinity; add --normalize", program.Unit)
	}
	// Solvers test reduced costs against an absolute tolerance, near 1e-7.
	const smallest, largest = 0x1p-7, 0x1p30
	if program.Unit < smallest || program.Unit > largest {
		c.warn(fmt.Sprintf("the target's size is about %.0e, at which solvers' tolerances can give a wrong delta; add --normalize", program.Unit))
	}
	for j := range program.Variables {
		program.Variables[j].Cost *= program.Unit
	}
	return nil
}

func (e *exportFlags) comments(unit float64, legend iter.Seq[string]) iter.Seq[string] {
	norms := e.problem.norms
	return func(yield func(string) bool) {
		if yield(fmt.Sprintf("hdcsolve export --epsilon %v --norm %v --residual %v", e.epsilon, norms.Norm, norms.Residual)) &&
			yield(fmt.Sprintf("delta = %v * objective", unit)) {
			legend(yield)
		}
	}
}

type exportResult struct {
	size
	Epsilon       number        `json:"epsilon"`
	Format        programFormat `json:"format"`
	File          string        `json:"file"`
	Variables     int           `json:"variables"`
	Rows          int           `json:"rows"`
	Cones         int           `json:"cones"`
	ObjectiveUnit number        `json:"objective_unit"`
	Warnings      []string      `json:"warnings"`
}

func (r exportResult) summarize(w io.Writer) {
	r.printSize(w)
	printField(w, "program", "%s, %s, %s", count(r.Variables, "variable"), count(r.Rows, "row"), count(r.Cones, "cone"))
	if r.ObjectiveUnit == 1 {
		printField(w, "optimum", "delta at epsilon %v", r.Epsilon)
	} else {
		printField(w, "optimum", "delta at epsilon %v, divided by %v", r.Epsilon, float64(r.ObjectiveUnit))
	}
	printWritten(w, "file", r.File)
}
