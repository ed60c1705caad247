package flags

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/terminal"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/linalg/vec"
	"github.com/hdc/hdc/model"
)

// Linked returns the deployment's network and its links' weights, which are nil
// if the graph has none or they are to be ignored.
func (s *Deployment) Linked(c *terminal.Console, unweighted bool) (*model.Network, *model.Weights, error) {
	if s.Anchors == nil {
		return nil, nil, exit.Usagef("harmonic needs --anchors, unless the graph is a MATPOWER case with generators in service")
	}
	network, err := s.Graph.Network(s.Anchors)
	if err != nil || unweighted {
		return network, nil, err
	}
	if s.Graph.Weights == nil {
		s.warnOfRepeats(c)
		return network, nil, nil
	}
	links, err := s.Graph.WeightsOn(network)
	if err != nil {
		return nil, nil, err
	}
	return withoutZeros(links)
}

// warnOfRepeats tells of links without weights that are listed twice the same way round.
func (s *Deployment) warnOfRepeats(c *terminal.Console) {
	keys := make([]int64, 0, len(s.Graph.Links))
	for _, l := range s.Graph.Links {
		if l.Source != l.Target {
			keys = append(keys, int64(l.Source)<<32|int64(l.Target))
		}
	}
	slices.Sort(keys)
	for at := 1; at < len(keys); at++ {
		if key := keys[at]; key == keys[at-1] {
			c.Warn(fmt.Sprintf("the link from %q to %q is listed more than once, and the graph has no weights, so repeats count once; with --reversed parallel they add up",
				s.Graph.Names.At(int(key>>32)), s.Graph.Names.At(int(int32(key)))))
			return
		}
	}
}

// withoutZeros leaves out the links whose weights are 0, or add up to it.
func withoutZeros(links *model.Weights) (*model.Network, *model.Weights, error) {
	network, hasZeros := links.Network, false
	for i := range network.Sensors() {
		hasZeros = hasZeros || slices.Contains(links.LinkWeights(i), 0)
	}
	if !hasZeros {
		return network, links, nil
	}
	graph := &model.Graph{Names: new(model.Names), Directed: true, Weights: []float64{}}
	for node := range network.Anchors() + network.Sensors() {
		graph.Names.Add(network.Name(node))
	}
	for i := range network.Sensors() {
		for at, weight := range links.LinkWeights(i) {
			if weight != 0 {
				graph.Links = append(graph.Links, model.Link{Source: network.Hears(i)[at], Target: int32(network.Anchors() + i)})
				graph.Weights = append(graph.Weights, weight)
			}
		}
	}
	network, err := model.NewNetwork(graph.Names, network.Anchors(), graph.Links, true)
	if err != nil {
		return nil, nil, err
	}
	links, err = graph.WeightsOn(network)
	return network, links, err
}

// WarnOfIgnoredWeights tells that a job goes by the links alone, if their weights differ.
func (s *Deployment) WarnOfIgnoredWeights(c *terminal.Console, job string) {
	if weights := s.Graph.Weights; slices.ContainsFunc(weights, func(w float64) bool { return w != weights[0] }) {
		c.Warn(fmt.Sprintf("%s goes by which links there are, and ignores their weights; \"target harmonic\" and \"design --task harmonic\" use them", job))
	}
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
