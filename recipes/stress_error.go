package recipes

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/sdp/problem"
	"github.com/hdc/hdc/model"
)

// namesInError is how many nodes the text of a NoStressError names.
const namesInError = 5

// NoStressError says that [Stress] found no positive semidefinite stress of full rank.
type NoStressError struct {
	Proven bool     // there is none; otherwise there may be one that the solver missed
	Nodes  []string // the nodes at fault, where they can be told
	Reason string   // a clause that calls them "these nodes"
}

func (e *NoStressError) Error() string {
	text := "no stress was found, though one may exist: " + e.Reason
	if e.Proven {
		text = "no stress exists: " + e.Reason
	}
	var names []string
	for _, name := range e.Nodes[:min(len(e.Nodes), namesInError)] {
		names = append(names, fmt.Sprintf("%q", name))
	}
	if names != nil {
		text += ": " + strings.Join(names, ", ")
	}
	if more := len(e.Nodes) - len(names); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text + "; add links"
}

// nameNodes turns the solver's finding of no stress into a NoStressError. Any other
// error stays as it is.
func (c component) nameNodes(network *model.Network, err error) error {
	infeasible, ok := errors.AsType[*problem.InfeasibleError](err)
	if !ok {
		return err
	}
	named := &NoStressError{Proven: infeasible.Proven, Reason: infeasible.Reason}
	for _, node := range infeasible.Nodes {
		named.Nodes = append(named.Nodes, network.Name(c.nodes[node]))
	}
	return named
}

// disconnectedError names the nodes outside the largest component.
func disconnectedError(network *model.Network, members [][]int) error {
	largest := slices.MaxFunc(members, func(a, b []int) int { return len(a) - len(b) })
	err := &NoStressError{Proven: true, Reason: "the graph is disconnected, and these nodes can move apart from the rest"}
	for node := range network.Sensors() {
		if _, inside := slices.BinarySearch(largest, node); !inside {
			err.Nodes = append(err.Nodes, network.Name(node))
		}
	}
	return err
}
