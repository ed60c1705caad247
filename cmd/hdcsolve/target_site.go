package main

import (
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// placed returns the site's network and a position for each of its nodes, which
// the recipe of that name needs.
func (s *site) placed(recipe string) (*model.Network, *mat.Dense, error) {
	if s.coords == nil || s.anchors == nil {
		return nil, nil, usagef("%s needs --coords FILE and --anchors", recipe)
	}
	network, err := s.graph.Network(s.anchors)
	if err != nil {
		return nil, nil, err
	}
	positions, err := s.coords.Select(network, 0, network.Anchors()+network.Sensors())
	return network, positions, err
}
