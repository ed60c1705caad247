package main

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/model"
	"github.com/hdc/hdc/recipes"
)

func weightsCommand() command {
	return command{
		name:     "weights",
		synopsis: "diloc|jacobi|average [flags] [--out FILE]",
		summary:  "write the closed-form weights of a known design",
		details: `The design says what the network computes:

  diloc    the sensors' positions; needs --coords, --anchors, and --graph or --radius
  jacobi   the solution of Ax = b; needs --matrix and --rhs
  average  the mean of the initial states; needs --graph, or --coords and --radius`,
		examples: []string{
			"weights average --graph examples/graph.csv --rule best-constant --out average.csv",
			"weights jacobi --matrix examples/matrix.mtx --rhs examples/rhs.txt --out jacobi.csv",
			"weights diloc --coords examples/meadow.csv --radius 35 --anchors west,east,north --out diloc.csv",
		},
		argument: argument{noun: "design", words: words("diloc", "jacobi", "average")},
		define: func(flags *pflag.FlagSet) action {
			f := &weightsFlags{flags: flags, graph: addGraphFlags(flags), rule: recipes.Metropolis}
			flags.Var(oneOf(&f.rule, recipes.MaxDegree, recipes.Metropolis, recipes.BestConstant), "rule", "average: the `RULE`, max-degree, metropolis or best-constant")
			flags.StringVar(&f.matrix, "matrix", "", "jacobi: read A from `FILE`, as Matrix Market or bare numbers")
			flags.StringVar(&f.rhs, "rhs", "", "jacobi: read b, of one or more columns, from `FILE`")
			flags.Float64Var(&f.relaxation, "relaxation", 1, "jacobi: scale each update by `W`, between 0 and 2")
			flags.StringVar(&f.outState, "out-state", "", "jacobi: write the anchor states to `FILE` (default: NAME-state.csv beside --out)")
			flags.StringVarP(&f.out, "out", "o", "", "write the weights to `FILE`: CSV, .mtx, or - for stdout")
			f.threadsFlag.add(flags)
			return f.run
		},
	}
}

type weightsFlags struct {
	threadsFlag
	flags         *pflag.FlagSet
	graph         *graphFlags
	rule          recipes.AverageRule
	matrix, rhs   string
	relaxation    float64
	out, outState string
}

// A weightsDesign is one of the designs, with the flags that not all share.
type weightsDesign struct {
	name  string
	flags []string
	run   func(ctx context.Context, c *console) (*weightsResult, error)
}

func (f *weightsFlags) designs() []weightsDesign {
	return []weightsDesign{
		{"diloc", []string{"graph", "coords", "radius", "directed", "anchors"}, f.diloc},
		{"jacobi", []string{"matrix", "rhs", "relaxation", "out-state"}, f.jacobi},
		{"average", []string{"graph", "coords", "radius", "rule"}, f.average},
	}
}

func (f *weightsFlags) run(ctx context.Context, c *console, name string) (result, error) {
	designs := f.designs()
	design := designs[slices.IndexFunc(designs, func(d weightsDesign) bool { return d.name == name })]
	for _, other := range designs {
		for _, name := range other.flags {
			if f.flags.Changed(name) && !slices.Contains(design.flags, name) {
				return nil, usagef("--%s does not apply to the design %s, which takes --%s", name, design.name, strings.Join(design.flags, ", --"))
			}
		}
	}
	if err := f.limitCores(); err != nil {
		return nil, err
	}
	res, err := design.run(ctx, c)
	if err != nil {
		return nil, err
	}
	res.Design, res.File, res.Warnings = design.name, f.out, c.warnings()
	return res, nil
}

// onGraph opens the output, reads the graph and saves the weights that design makes of it.
func (f *weightsFlags) onGraph(ctx context.Context, c *console, design func(*site) (*model.Weights, error)) (*weightsResult, error) {
	if err := f.graph.validate(); err != nil {
		return nil, err
	}
	out, err := c.openOutput(f.out, f.graph.paths()...)
	if err != nil {
		return nil, err
	}
	s, err := f.graph.read(ctx, c, f.threads)
	if err != nil {
		return nil, err
	}
	weights, err := design(s)
	if err != nil {
		return nil, err
	}
	return &weightsResult{size: c.sizeOf(weights.Network)}, saveWeights(ctx, out, weights, f.threads)
}

func (f *weightsFlags) diloc(ctx context.Context, c *console) (*weightsResult, error) {
	if !f.flags.Changed("coords") || !f.flags.Changed("anchors") {
		return nil, usagef("the design diloc needs --coords FILE and --anchors")
	}
	return f.onGraph(ctx, c, func(s *site) (*model.Weights, error) { return dilocWeights(ctx, c, s) })
}

type weightsResult struct {
	Design string `json:"design"`
	size
	Rule              string   `json:"rule,omitempty"`
	Relaxation        float64  `json:"relaxation,omitempty"`
	Converges         *bool    `json:"converges,omitempty"`
	SpectralRadius    *number  `json:"spectral_radius,omitempty"`
	ConvergenceFactor *number  `json:"convergence_factor,omitempty"`
	Estimate          bool     `json:"estimate,omitempty"`
	File              string   `json:"file,omitempty"`
	StateFile         string   `json:"state_file,omitempty"`
	Warnings          []string `json:"warnings"`
}

func (r *weightsResult) summarize(w io.Writer) {
	printField(w, "design", "%s", strings.TrimSuffix(r.Design+", "+r.Rule, ", "))
	r.printSize(w)
	note := "of the error is left after each round"
	if r.Converges != nil && !*r.Converges {
		note = "the network does not converge to the answer"
	}
	if r.Estimate {
		note += " (an estimate)"
	}
	if r.SpectralRadius != nil {
		printField(w, "radius", "%-12v %s", *r.SpectralRadius, note)
	}
	if r.ConvergenceFactor != nil {
		printField(w, "factor", "%-12v %s", *r.ConvergenceFactor, note)
	}
	printWritten(w, "weights", r.File)
	if r.StateFile != "" {
		printField(w, "states", "%s, for simulate --state", r.StateFile)
	}
}
