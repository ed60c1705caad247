package flags

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/model"
)

// holdsWeights annotates a flag whose file is written in a format of weights.
const holdsWeights = "holds-weights"

// AddWeightsOut declares --out, for a command that writes weights.
func AddWeightsOut(set *pflag.FlagSet, path *string) {
	set.StringVarP(path, "out", "o", "", "write the weights to `FILE`: CSV, .mtx, .npy, .npz, .graphml, .h, or - for stdout")
	MarkWeightsOut(set, "out")
}

// MarkWeightsOut lets a declared flag name any format of weights.
func MarkWeightsOut(set *pflag.FlagSet, name string) {
	set.Lookup(name).Annotations = map[string][]string{holdsWeights: {}}
}

// Nodes is the value of --nodes, which names the columns of weights that have no names.
type Nodes string

// AddNodes declares --nodes.
func AddNodes(set *pflag.FlagSet, nodes *Nodes) {
	set.StringVar((*string)(nodes), "nodes", "", "name the columns of weights in a .npy, as `a,b,c` or a file of names")
}

// A ColumnNamer is a formats.Options.NameColumns.
type ColumnNamer = func(anchors, nodes int) ([]string, error)

// Apply has the options name the columns by the flag, or else by a namer that may be nil.
func (n Nodes) Apply(ctx context.Context, opts formats.Options, otherwise ColumnNamer) (formats.Options, error) {
	names, err := ParseNames(ctx, "nodes", string(n), opts)
	opts.NameColumns = otherwise
	if names != nil {
		opts.NameColumns = func(int, int) ([]string, error) { return names, nil }
	}
	return opts, err
}

// ColumnsOf names the columns as weights on a network are written, if there are as many.
func ColumnsOf(network *model.Network) ColumnNamer {
	return func(_, nodes int) ([]string, error) {
		if order := formats.MatrixOrder(network); len(order) == nodes {
			return order, nil
		}
		return nil, nil
	}
}
