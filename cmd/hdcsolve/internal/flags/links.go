package flags

import (
	"errors"
	"slices"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Linked returns the deployment's network and its links' weights, which are nil
// if the graph has none or they are to be ignored.
func (s *Deployment) Linked(unweighted bool) (*model.Network, *model.Weights, error) {
	if s.Anchors == nil {
		return nil, nil, exit.Usagef("harmonic needs --anchors, unless the graph is a MATPOWER case with generators in service")
	}
	network, err := s.Graph.Network(s.Anchors)
	if err != nil || s.Graph.Weights == nil || unweighted {
		return network, nil, err
	}
	links, err := s.Graph.WeightsOn(network)
	return network, links, err
}

// HintUnweighted adds the way out to an error that links' weights have caused, by
// not all being positive and finite.
func HintUnweighted(err error, links *model.Weights) error {
	if links == nil || !errors.Is(err, model.ErrInvalid) {
		return err
	}
	for i := range links.Sensors() {
		if slices.ContainsFunc(links.LinkWeights(i), func(weight float64) bool { return !(weight > 0 && vec.Finite(weight)) }) {
			return hint.Errorf("%w; --unweighted ignores the links' weights", err)
		}
	}
	return err
}
