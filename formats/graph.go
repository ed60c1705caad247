package formats

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/parallel"
	"github.com/hdc/hdc/model"
)

// linkBlock holds the parsed rows of one block of a graph.
type linkBlock struct {
	links          []model.Link
	source, target column
}

// column remembers its last cell, because sorted lists repeat one row after row.
type column struct {
	cell string
	node int32
}

func (c *column) lookUp(cell string, names *model.Names) error {
	if cell == "" {
		return errEmptyName
	}
	if cell == c.cell {
		return nil
	}
	name := decodeName(cell)
	node, known := names.Index(name)
	if !known {
		return fmt.Errorf("node %q has no row in the target, and is not an anchor in its header", name)
	}
	c.cell, c.node = cell, int32(node)
	return nil
}

// readLinks reads an edge list whose nodes are all among names.
func readLinks(ctx context.Context, t *table, names *model.Names, threads int) ([]model.Link, error) {
	if !slices.EqualFunc(t.header, []string{"source", "target"}, strings.EqualFold) {
		return nil, t.errorf(t.headerLine, "a graph starts with the header source,target, not %.60q", strings.Join(t.header, ","))
	}
	var links collector[model.Link]
	err := readRows(ctx, t, threads,
		func(b *linkBlock, r *rows) error {
			if err := b.source.lookUp(r.cells[0], names); err != nil {
				return err
			}
			if err := b.target.lookUp(r.cells[1], names); err != nil {
				return err
			}
			b.links = append(b.links, model.Link{From: b.source.node, To: b.target.node})
			return nil
		},
		func(b *linkBlock, r *rows) error {
			links.add(b.links, t, r)
			*b = linkBlock{links: b.links[:0]}
			return nil
		})
	return links.all, err
}

// WriteGraph writes each link of an undirected network once, as source,target
// rows. If a link between sensors works one way only, it writes nothing and
// returns an error that wraps [model.ErrInvalid].
func WriteGraph(ctx context.Context, w io.Writer, network *model.Network, threads int) error {
	if err := requireUndirected(ctx, network, threads); err != nil {
		return err
	}
	return writeCSV(ctx, w, []string{"source", "target"}, bySensor(network, func(out []byte, i int) []byte {
		for _, node := range network.Hears(i) {
			if int(node) < network.Anchors()+i {
				out = append(appendLink(out, network, int(node), i), '\n')
			}
		}
		return out
	}), threads)
}

func appendLink(out []byte, network *model.Network, node, sensor int) []byte {
	out = append(appendName(out, network.Name(node)), ',')
	return appendName(out, network.SensorName(sensor))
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
