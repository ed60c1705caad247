package graphs

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// edgeReader reads an edge list into a graph.
type edgeReader struct {
	*tables.Table
	edgeColumns
	Request
	list        linkList
	forecast    tables.Forecast
	rows        int64
	firstRecurs bool // whether a node of the first row is in a later one
	directed    bool
}

func readEdges(ctx context.Context, t *tables.Table, request Request) (*File, error) {
	c, err := findEdgeColumns(t, request.Known())
	if err != nil {
		return nil, err
	}
	if request.Wanted == WeightsRequired && c.weight < 0 {
		return nil, t.Errorf(t.Sample[0].Line, "weights are source,target,weight rows, but there is no column of weights")
	} else if request.Wanted == WeightsIgnored {
		c.weight = -1
	} else if c.weight >= 0 {
		t.Numbers = t.FindNumberStyle([]int{c.weight}, c.header)
	}
	if request.Wanted != WeightsRequired {
		c.lag = -1 // to a graph it is just another column
	}
	t.Begin(c.width, c.header)
	if known := request.Known(); known != nil {
		t.IsData = func(cells []string) bool { return known(cells[0]) }
	}
	e := &edgeReader{Table: t, edgeColumns: c, Request: request, list: linkList{restates: request.Wanted == WeightsRequired}}
	g := &File{FileName: t.File, Graph: model.Graph{Names: request.Nodes}}
	if g.Names == nil {
		g.Names = new(model.Names)
	}
	if c.lag >= 0 {
		g.Lags = map[string]float64{}
	}
	if err := tables.ReadRows(ctx, t, e.parse, func(b *edgeBlock, r *tables.Rows) error { return e.merge(b, r, g) }); err != nil {
		return nil, err
	}
	g.Links, g.Weights, g.Directed = e.list.links, e.list.weights, e.directed || declaresDirected(t)
	g.linkLoneLags()
	if c.mayBeHeader && e.rows > 2 && !e.firstRecurs {
		return nil, t.Errorf(t.Sample[0].Line, "%.60q and %.60q appear nowhere else, so the row may be a header; settle it with Options.Header = WithHeader or Options.Header = WithoutHeader",
			g.Names.At(0), g.Names.At(1))
	}
	if e.directed {
		return g, g.addReturnLinks(e.list.twoWay)
	}
	return g, nil
}

func (e *edgeReader) parse(b *edgeBlock, r *tables.Rows) error {
	from, to := r.Cells[e.from], r.Cells[e.to]
	if from == "" || to == "" {
		return tables.ErrEmptyName
	}
	if e.lag >= 0 {
		if lagged, err := e.parseLag(b, r); lagged || err != nil {
			return err
		}
	}
	b.nodes = e.Nodes
	if len(b.rows) == mostPending {
		if err := b.Flush(r); err != nil {
			return err
		}
	}
	row := pendingLink{line: r.Line}
	for end, cell := range [2]string{from, to} {
		row.repeated[end] = cell == b.above[end]
		if !row.repeated[end] {
			b.names, b.above[end] = append(b.names, tables.DecodeName(cell)), cell
		}
	}
	b.rows = append(b.rows, row)
	if e.kind >= 0 { // Gephi's
		directed := strings.EqualFold(r.Cells[e.kind], "directed")
		b.directed, b.twoWay = b.directed || directed, append(b.twoWay, !directed)
	}
	if e.weight < 0 {
		return nil
	}
	weight, err := e.parseWeight(r.Cells[e.weight])
	if err != nil && e.Wanted == WeightsRequired {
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
	return e.Numbers.Parse(cell)
}

func (e *edgeReader) merge(b *edgeBlock, r *tables.Rows, g *File) error {
	names := g.Names
	b.numbers = b.numbers[:0]
	for _, name := range b.names {
		node, _ := names.Add(name)
		b.numbers = append(b.numbers, int32(node))
	}
	b.link()
	if err := e.mergeLags(b, g); err != nil {
		return err
	}
	e.countRows(b.links)
	e.directed = e.directed || b.directed
	hoped := e.forecast.Total(len(e.list.links)+len(b.links), e.Table, r)
	if err := e.list.add(b.links, b.values, b.twoWay, hoped); err != nil {
		return e.Errorf(r.Line, "%w", err)
	}
	b.links, b.values, b.twoWay = b.links[:0], b.values[:0], b.twoWay[:0]
	if names.Len() > input.MaxNodes {
		return e.Errorf(r.Line, "there are more than %d nodes", input.MaxNodes)
	}
	return nil
}

// countRows notes what tells a header from a link, before repeats are merged.
func (e *edgeReader) countRows(links []model.Link) {
	later := links
	if e.rows == 0 && len(links) > 0 {
		later = links[1:]
	}
	e.rows += int64(len(links))
	if e.mayBeHeader && !e.firstRecurs {
		e.firstRecurs = slices.ContainsFunc(later, func(l model.Link) bool { return min(l.Source, l.Target) < 2 })
	}
}
