package design

import (
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// withAnchorsByNumber puts numbered anchors in numeric order. A table of weights gives
// them no order of their own, and a matrix that is made from it needs one.
func withAnchorsByNumber(weights *model.Weights) (*model.Weights, error) {
	if weights.Anchors() < 2 {
		return weights, nil
	}
	graph := model.Graph{Names: new(model.Names), Directed: true}
	for node := range weights.Anchors() {
		graph.Names.Add(weights.Name(node))
	}
	anchorsAlone, err := graph.Network(nil)
	if err != nil {
		return nil, err
	}
	anchors := formats.MatrixOrder(anchorsAlone)
	for i := range weights.Sensors() {
		sensor, _ := graph.Names.Add(weights.SensorName(i))
		for _, node := range weights.Hears(i) {
			graph.Links = append(graph.Links, model.Link{Source: node, Target: int32(sensor)})
		}
	}
	network, err := graph.Network(anchors)
	if err != nil {
		return nil, err
	}
	return weights.On(network)
}
