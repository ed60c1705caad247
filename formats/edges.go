package formats

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/model"
)

// edgeReader reads an edge list into a graph.
type edgeReader struct {
	*table
	edgeColumns
	graphRequest
	links    collector[model.Link]
	values   collector[float64]
	twoWay   []bool // by link, where the rows say
	directed bool
}

func (t *table) readEdges(ctx context.Context, request graphRequest) (*graphFile, error) {
	c, err := t.findEdgeColumns(request.known())
	if err != nil {
		return nil, err
	}
	if request.weights == weightsRequired && c.weight < 0 {
		return nil, t.errorf(t.sample[0].line, "weights are source,target,weight rows, but there is no column of weights")
	} else if request.weights == weightsIgnored {
		c.weight = -1
	} else if c.weight >= 0 {
		t.numbers = t.findNumberStyle([]int{c.weight}, c.header)
	}
	t.begin(c.width, c.header)
	if known := request.known(); known != nil {
		t.isData = func(cells []string) bool { return known(cells[0]) }
	}
	e := &edgeReader{table: t, edgeColumns: c, graphRequest: request}
	g := &graphFile{file: t.file, Graph: model.Graph{Names: request.nodes}}
	if g.Names == nil {
		g.Names = new(model.Names)
	}
	if err := readRows(ctx, t, e.parse, func(b *edgeBlock, r *rows) error { return e.merge(b, r, g.Names) }); err != nil {
		return nil, err
	}
	g.Links, g.Weights, g.Directed = e.links.all, e.values.all, e.directed || t.declaresDirected()
	if c.doubtful && len(g.Links) > 2 && !slices.ContainsFunc(g.Links[1:], func(l model.Link) bool { return min(l.Source, l.Target) < 2 }) {
		return nil, t.errorf(t.sample[0].line, "%.60q and %.60q appear nowhere else, so the row may be a header; settle it with --header yes or --header no",
			g.Names.At(0), g.Names.At(1))
	}
	if e.directed {
		g.addReturnLinks(e.twoWay)
	}
	return g, nil
}

func (e *edgeReader) parse(b *edgeBlock, r *rows) error {
	from, to := r.cells[e.from], r.cells[e.to]
	if from == "" || to == "" {
		return errEmptyName
	}
	if b.nodes = e.nodes; len(b.rows) == mostPending {
		if err := b.catchUp(r); err != nil {
			return err
		}
	}
	row := pendingLink{line: r.line}
	for end, cell := range [2]string{from, to} {
		if row.repeated[end] = cell == b.above[end]; !row.repeated[end] {
			b.names, b.above[end] = append(b.names, decodeName(cell)), cell
		}
	}
	b.rows = append(b.rows, row)
	if e.kind >= 0 { // Gephi's
		directed := strings.EqualFold(r.cells[e.kind], "directed")
		b.directed, b.twoWay = b.directed || directed, append(b.twoWay, !directed)
	}
	if e.weight < 0 {
		return nil
	}
	weight, err := e.parseWeight(r.cells[e.weight])
	if err != nil && e.weights == weightsRequired {
		return fmt.Errorf("the weight from %.60q to %.60q %w", from, to, err)
	} else if err != nil {
		weight = math.NaN() // for whoever needs it to report
	}
	b.values = append(b.values, weight)
	return nil
}

// parseWeight also takes NetworkX's {'weight': 2.5}, in which it defaults to 1.
func (e *edgeReader) parseWeight(cell string) (float64, error) {
	if strings.HasPrefix(cell, "{") {
		_, rest, found := strings.Cut(cell, "'weight':")
		if !found {
			return 1, nil
		}
		cell, _, _ = strings.Cut(strings.TrimSuffix(rest, "}"), ",")
		if _, inner, wrapped := strings.Cut(cell, "("); wrapped { // NumPy 2's np.float64(2.5)
			cell = strings.TrimSuffix(inner, ")")
		}
	}
	return e.numbers.parse(cell)
}

func (e *edgeReader) merge(b *edgeBlock, r *rows, names *model.Names) error {
	b.numbers = b.numbers[:0]
	for _, name := range b.names {
		node, _ := names.Add(name)
		b.numbers = append(b.numbers, int32(node))
	}
	b.link()
	e.links.add(b.links, e.table, r)
	e.values.add(b.values, e.table, r)
	e.twoWay, e.directed = append(e.twoWay, b.twoWay...), e.directed || b.directed
	b.links, b.values, b.twoWay = b.links[:0], b.values[:0], b.twoWay[:0]
	if names.Len() > maxNodes {
		return e.errorf(r.line, "there are more than %d nodes", maxNodes)
	}
	return nil
}
