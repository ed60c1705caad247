package recipes

import (
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/graph"

	"github.com/hdc/hdc/model"
)

// requireSymmetric refuses a network that cannot carry the symmetric weights of a task.
func requireSymmetric(network *model.Network, task string) error {
	if network == nil || network.Anchors() > 0 || network.Sensors() == 0 {
		return fmt.Errorf("%w: %s needs a network with sensors and no anchors", model.ErrInvalid, task)
	}
	for i := range network.Sensors() {
		for _, j := range network.Hears(i) {
			if _, mutual := slices.BinarySearch(network.Hears(int(j)), int32(i)); !mutual {
				return fmt.Errorf("%w: %s needs links that work both ways, but %q does not hear %q",
					model.ErrInvalid, task, network.Name(int(j)), network.Name(i))
			}
		}
	}
	return nil
}

// colouring describes the connected components of an undirected network.
type colouring struct {
	of        []int32 // each node's component
	sizes     []int
	bipartite []bool
}

func twoColour(network *model.Network) colouring {
	c := colouring{of: make([]int32, network.Sensors())}
	search := graph.NewSearch(network.Sensors(), network.Hears)
	for members := range search.Components() {
		bipartite := true
		for _, i := range members {
			c.of[i] = int32(len(c.sizes))
			// A link within one level of the search closes a cycle of odd length.
			bipartite = bipartite && !slices.ContainsFunc(network.Hears(int(i)), func(j int32) bool { return search.Hops[j] == search.Hops[i] })
		}
		c.sizes, c.bipartite = append(c.sizes, len(members)), append(c.bipartite, bipartite)
	}
	return c
}

// centre subtracts from x its mean over each component.
func (c colouring) centre(x []float64) {
	sums := make([]float64, len(c.sizes))
	for i, part := range c.of {
		sums[part] += x[i]
	}
	for i, part := range c.of {
		x[i] -= sums[part] / float64(c.sizes[part])
	}
}

// members lists the nodes of each component, in ascending order.
func (c colouring) members() [][]int {
	members := make([][]int, len(c.sizes))
	for i, part := range c.of {
		members[part] = append(members[part], i)
	}
	return members
}
