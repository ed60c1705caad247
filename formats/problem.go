package formats

import (
	"context"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// ProblemFiles says where a problem is and how to read it.
type ProblemFiles struct {
	Graph, Target string   // paths
	Anchors       []string // if given, the names in the target's header, in any order
	Directed      bool     // a link's source sends to its target, and not back
	Threads       int      // zero means every core
}

// Input is a problem as it was read.
type Input struct {
	Problem  *model.Problem
	Directed bool
	Warnings []string // about what is valid but may be a mistake
}

// ReadProblem reads a graph and a target. The anchors keep the order of the
// target's header, and the sensors that of its rows. The error is an [*Error]
// or the context's.
func ReadProblem(ctx context.Context, files ProblemFiles) (*Input, error) {
	// Open both first, so that a wrong path is found before any long read.
	targetTable, err := openTable(files.Target)
	if err != nil {
		return nil, err
	}
	defer targetTable.source.Close()
	graphTable, err := openTable(files.Graph)
	if err != nil {
		return nil, err
	}
	defer graphTable.source.Close()

	names, target, err := readTarget(ctx, targetTable, files.Anchors, files.Threads)
	if err != nil {
		return nil, err
	}
	links, err := readLinks(ctx, graphTable, names, files.Threads)
	if err != nil {
		return nil, err
	}
	return assemble(files, names, links, target)
}

func assemble(files ProblemFiles, names *model.Names, links []model.Link, target *mat.Dense) (*Input, error) {
	_, anchors := target.Dims()
	network, err := model.NewNetwork(names, anchors, links, files.Directed)
	if err != nil {
		return nil, &Error{File: files.Graph, Cause: err}
	}
	problem, err := model.NewProblem(network, target)
	if err != nil {
		return nil, &Error{File: files.Target, Cause: err}
	}
	return &Input{problem, files.Directed, isolationWarnings(network)}, nil
}

// isolationWarnings names the first few sensors that hear no other node.
func isolationWarnings(network *model.Network) []string {
	const shown = 5
	var names []string
	count := 0
	for i := range network.Sensors() {
		if len(network.Hears(i)) == 0 {
			if count++; count <= shown {
				names = append(names, fmt.Sprintf("%q", network.SensorName(i)))
			}
		}
	}
	list := strings.Join(names, ", ")
	switch {
	case count == 0:
		return nil
	case count == 1:
		return []string{fmt.Sprintf("sensor %s has no links into it", list)}
	case count > shown:
		list += fmt.Sprintf(" and %d more", count-shown)
	}
	return []string{fmt.Sprintf("%d sensors have no links into them: %s", count, list)}
}
