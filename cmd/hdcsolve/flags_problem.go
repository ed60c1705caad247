package main

import (
	"context"
	"encoding/csv"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// problemFlags say where a problem is to be read from.
type problemFlags struct {
	graph, target, anchors string
	directed               bool
	norms                  model.Norms
}

func addProblemFlags(flags *pflag.FlagSet) *problemFlags {
	p := new(problemFlags)
	flags.StringVar(&p.graph, "graph", "", "read the links from `FILE`: source,target rows")
	flags.StringVar(&p.target, "target", "", "read the target from `FILE`: node,<anchor>,... and a row per sensor")
	flags.StringVar(&p.anchors, "anchors", "", "the anchors, as `a,b,c` or a file of names (default: the target's header)")
	flags.BoolVar(&p.directed, "directed", false, "links work one way: the source sends to the target")
	addNormFlags(flags, &p.norms)
	return p
}

func (p *problemFlags) validate() error {
	switch {
	case p.graph == "" && p.target == "":
		return usagef("--graph FILE and --target FILE are required")
	case p.graph == "":
		return usagef("--graph FILE is required")
	case p.target == "":
		return usagef("--target FILE is required")
	}
	return nil
}

// paths lists the files that read may open.
func (p *problemFlags) paths() []string { return []string{p.graph, p.target, p.anchors} }

func (p *problemFlags) read(ctx context.Context, c *console, threads int) (*model.Problem, error) {
	anchors, err := parseAnchors(p.anchors)
	if err != nil {
		return nil, err
	}
	files := formats.ProblemFiles{Graph: p.graph, Target: p.target, Anchors: anchors, Directed: p.directed, Threads: threads}
	input, err := formats.ReadProblem(ctx, files)
	if err != nil {
		return nil, err
	}
	c.warn(input.Warnings...)
	return input.Problem, nil
}

// parseAnchors reads names, separated by commas or lines and quoted as in CSV,
// from the file called value if there is one, and otherwise from value itself.
func parseAnchors(value string) ([]string, error) {
	if value == "" {
		return nil, nil
	}
	text := value
	if info, err := os.Stat(value); err == nil && !info.IsDir() {
		content, err := os.ReadFile(value)
		if err != nil {
			return nil, usagef("--anchors: %v", err)
		}
		text = strings.TrimPrefix(string(content), "\ufeff")
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord, reader.TrimLeadingSpace = -1, true
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, usagef("--anchors %s: %v", value, err)
	}
	var names []string
	for _, row := range rows {
		for _, name := range row {
			if name = strings.TrimSpace(name); name != "" {
				names = append(names, name)
			}
		}
	}
	if names == nil {
		return nil, usagef("--anchors %s names no anchor", value)
	}
	return names, nil
}
