package formats

import (
	"context"
	"fmt"
	"io"
	"slices"
	"sync/atomic"

	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// WriteGraph writes each link of an undirected network once, as source,target
// rows. If a link between sensors works one way only, it writes nothing and
// returns an error that wraps [model.ErrInvalid].
func WriteGraph(ctx context.Context, w io.Writer, network *model.Network, opts WriteOptions) error {
	if network == nil {
		return fmt.Errorf("%w: the network is nil", model.ErrInvalid)
	}
	if err := requireUndirected(ctx, network, opts.Threads); err != nil {
		return err
	}
	appendNode := nodeWriter(network, opts.Threads)
	return writeCSV(ctx, w, []string{"source", "target"}, bySensor(network, func(out []byte, i int) []byte {
		for _, node := range network.Hears(i) {
			if int(node) < network.Anchors()+i {
				out = append(appendNode(append(appendNode(out, int(node)), ','), network.Anchors()+i), '\n')
			}
		}
		return out
	}), opts.Threads)
}

// nodeWriter returns the function that appends a node's name as a cell. A name
// is written many times, so it finds out once whether any needs care.
func nodeWriter(network *model.Network, threads int) func(out []byte, node int) []byte {
	var awkward atomic.Bool
	parallel.For(threads, network.Anchors()+network.Sensors(), 1<<14, func(_, lo, hi int) {
		for node := lo; node < hi && !awkward.Load(); node++ {
			if name := network.Name(node); isFormula(name) || needsQuotes(name) {
				awkward.Store(true)
			}
		}
	})
	if awkward.Load() {
		return func(out []byte, node int) []byte { return appendName(out, network.Name(node)) }
	}
	return func(out []byte, node int) []byte { return append(out, network.Name(node)...) }
}

func requireUndirected(ctx context.Context, network *model.Network, threads int) error {
	k := network.Anchors()
	return parallel.Try(threads, network.Sensors(), 1<<14, func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			for _, node := range network.Hears(i) {
				if j := int(node) - k; j >= 0 {
					if _, mutual := slices.BinarySearch(network.Hears(j), int32(k+i)); !mutual {
						return fmt.Errorf("%w: the link from %q to %q works one way only", model.ErrInvalid, network.SensorName(j), network.SensorName(i))
					}
				}
			}
		}
		return ctx.Err()
	})
}
