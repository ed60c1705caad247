package formats

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// perCent is the scale of a column of deliveries that has a value above 1.
const perCent = 100

// ReadDelivery reads, for each link of a network, the share of its messages that arrive. That
// is a column or an attribute of a graph's file, from 0 to 1, or in per cent if any is above 1.
// A link that the file has only the other way round takes that share, and one that it has
// several times their mean. One that it lacks delivers nothing. The result is a consensus.Channel's Delivery.
func ReadDelivery(ctx context.Context, path, column string, network *model.Network, opts Options) (*model.Weights, error) {
	if network == nil || column == "" {
		return nil, fmt.Errorf("%w: deliveries need a network, and the name of their column", model.ErrInvalid)
	}
	opts.GraphColumns.Weight, opts.GraphColumns.Reactance = column, ""
	opts.Warn, opts.OnColumns = nil, nil
	graph, err := readMeasures(ctx, path, opts, false)
	if err != nil {
		return nil, err
	}
	delivery, err := deliveryOn(network, graph, column)
	if err != nil {
		return nil, &Error{File: opts.at(path).Name, Cause: err}
	}
	return delivery, nil
}

func deliveryOn(network *model.Network, graph *model.Graph, column string) (*model.Weights, error) {
	if graph.Weights == nil {
		return nil, fmt.Errorf("no link has a delivery in %q", column)
	}
	type tally struct{ sum, count float64 }
	shares, whole := map[model.Link]tally{}, 1.0
	for n, link := range graph.Links {
		share := graph.Weights[n]
		if !(share >= 0 && share <= perCent) {
			return nil, fmt.Errorf("the link from %q to %q has %g for %q, which is not a share from 0 to 1, or in per cent",
				graph.Names.At(int(link.Source)), graph.Names.At(int(link.Target)), share, column)
		}
		if share > 1 {
			whole = perCent
		}
		shares[link] = tally{shares[link].sum + share, shares[link].count + 1}
	}
	find := naming.Finder(graph.Names)
	number := func(node int) int32 {
		if there, known := find(network.Name(node)); known {
			return int32(there)
		}
		return -1
	}
	delivery := model.NewWeights(network)
	for i := range network.Sensors() {
		target := number(network.Anchors() + i)
		for at, node := range network.Hears(i) {
			source := number(int(node))
			t := cmp.Or(shares[model.Link{Source: source, Target: target}], shares[model.Link{Source: target, Target: source}])
			if t.count > 0 {
				delivery.LinkWeights(i)[at] = t.sum / t.count / whole
			}
		}
	}
	return delivery, nil
}
