package matrices

import (
	"slices"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// Order lists a network's nodes as the columns of [B | P].
func Order(network *model.Network) []string {
	return tables.MatrixOrder(network.Anchors(), network.Anchors()+network.Sensors(), network.Name)
}

// InOrder returns the same weights on a network whose nodes are numbered by Order.
func InOrder(weights *model.Weights) (*model.Weights, error) {
	order, anchors := Order(weights.Network), weights.Anchors()
	column := make([]int32, len(order)) // by node
	for j, name := range order {
		node, _ := weights.Node(name)
		column[node] = int32(j)
	}
	if slices.IsSorted(column) {
		return weights, nil
	}
	network, err := renumbered(weights.Network, order, column)
	if err != nil {
		return nil, err
	}
	moved := model.NewWeights(network)
	if weights.HasMemory() {
		moved.AddMemory()
	}
	for i := range weights.Sensors() {
		row := int(column[anchors+i]) - anchors
		for at, node := range weights.Hears(i) {
			place, _ := slices.BinarySearch(network.Hears(row), column[node])
			moved.LinkWeights(row)[place] = weights.LinkWeights(i)[at]
		}
		moved.SelfWeights()[row] = weights.SelfWeights()[i]
		if weights.HasMemory() {
			moved.LagWeights()[row] = weights.LagWeights()[i]
		}
	}
	return moved, nil
}

func renumbered(network *model.Network, order []string, column []int32) (*model.Network, error) {
	names := new(model.Names)
	for _, name := range order {
		names.Add(name)
	}
	links := make([]model.Link, 0, network.Links())
	for i := range network.Sensors() {
		for _, node := range network.Hears(i) {
			links = append(links, model.Link{Source: column[node], Target: column[network.Anchors()+i]})
		}
	}
	return model.NewNetwork(names, network.Anchors(), links, true)
}
