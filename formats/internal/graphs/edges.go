package graphs

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// edgeReader reads an edge list into a graph.
type edgeReader struct {
	*tables.Table
	dialect.Edges
	Request
	list      linkList
	forecast  tables.Forecast
	tally     dialect.Tally
	badWeight error                         // the first
	find      func(name string) (int, bool) // among the nodes requested, or nil
	marked    map[string]bool               // the names that began a row with # or %
}

func readEdges(ctx context.Context, t *tables.Table, c dialect.Edges, declaredDirected bool, request Request) (*File, error) {
	t.Begin(c.Width, c.HasHeader)
	if known := request.Known(); known != nil {
		t.IsData = func(cells []string) bool { return known(cells[0]) }
	}
	e := &edgeReader{Table: t, Edges: c, Request: request, list: linkList{restates: request.Wanted == WeightsRequired}, marked: map[string]bool{}}
	e.list.counts = countsRepeats(t.Options, request)
	g := &File{FileName: t.File, Graph: model.Graph{Names: request.Nodes}}
	if g.Names == nil {
		g.Names = new(model.Names)
	} else {
		e.find = request.Finder()
	}
	if c.Lag >= 0 {
		g.Lags = map[string]float64{}
	}
	parseGrid := e.parseGrid
	if !e.hasPlainColumns() {
		parseGrid = nil
	}
	merge := func(b *edgeBlock, r *tables.Rows) error { return e.merge(b, r, g) }
	if err := tables.ReadGrids(ctx, t, parseGrid, e.parse, merge); err != nil {
		return nil, err
	}
	g.Links, g.Weights, g.Directed = e.list.links, e.list.weights, e.tally.Directed
	g.linkLoneLags()
	firstIsLink, reading, err := c.Review(t, request, &g.Graph, e.tally)
	reading.Apply(t)
	if err != nil {
		return nil, err
	}
	if !firstIsLink {
		e.dropFirstLink(g)
	}
	g.Directed = g.Directed || declaredDirected
	return g, e.finish(g)
}

// finish settles what only the whole list shows.
func (e *edgeReader) finish(g *File) error {
	if e.tally.Directed {
		if err := g.addReturnLinks(e.list.twoWay); err != nil {
			return err
		}
	}
	if e.Wanted == WeightsRequired {
		return nil
	}
	if e.Nodes == nil {
		e.dropCommentedLinks(g)
		g.respellNumbers(e.Options)
	}
	if e.badWeight != nil && slices.ContainsFunc(g.Weights, math.IsNaN) {
		e.Warnf("%v", e.badWeight)
	}
	if at := slices.IndexFunc(g.Weights, math.IsNaN); at >= 0 && e.Branch.Reactance >= 0 {
		e.Warnf("%s: the branch from %.60q to %.60q has no weight, as its reactance is 0 or not a number", e.File, g.Names.At(int(g.Links[at].Source)), g.Names.At(int(g.Links[at].Target)))
	}
	// NetworkX lists parallel links the same way round.
	if g.Weights != nil && !g.Directed && !e.Directed && (e.Attribute == "" || e.Reversed != "") {
		g.settleReversed(e.Options, e.OfGrid)
	}
	return nil
}

// isLeftOut holds for a link that is out of service, or commented out.
func (e *edgeReader) isLeftOut(b *edgeBlock, r *tables.Rows) (bool, error) {
	if r.Marked && e.From == 0 && e.Wanted != WeightsRequired {
		if e.Nodes == nil {
			b.marked = append(b.marked, r.Cells[0])
		} else if isCommentedOut(r.Cells, e.Known()) {
			return true, nil
		}
	}
	if e.Status < 0 {
		return false, nil
	}
	inService, err := dialect.IsInService(r.Cells[e.Status])
	return !inService, err
}

func (e *edgeReader) parse(b *edgeBlock, r *tables.Rows) error {
	from, to := r.Cells[e.From], r.Cells[e.To]
	if r.Marked || e.Status >= 0 {
		if out, err := e.isLeftOut(b, r); out {
			return err
		}
	}
	if e.Arrow >= 0 {
		way, found := dialect.Arrows[r.Cells[e.Arrow]]
		if !found {
			return fmt.Errorf("the other rows have a dash or an arrow between their names, but this has %.60q", r.Cells[e.Arrow])
		}
		if way == dialect.Backward {
			from, to = to, from
		}
		b.directed, b.twoWay = b.directed || way != dialect.BothWays, append(b.twoWay, way == dialect.BothWays)
	}
	if from == "" || to == "" {
		return tables.ErrEmptyName
	}
	if e.Lag >= 0 {
		if lagged, err := e.parseLag(b, r); lagged || err != nil {
			return err
		}
	}
	b.nodes, b.find = e.Nodes, e.find
	if len(b.rows) >= mostPending {
		if err := b.Flush(r); err != nil {
			return err
		}
	}
	row := pendingLink{line: r.Line}
	for end, cell := range [2]string{from, to} {
		if cell != b.above[end] {
			b.above[end], b.placeAbove[end] = cell, int32(len(b.names))
			b.names = append(b.names, tables.DecodeName(cell))
		}
		row.ends[end] = b.placeAbove[end]
	}
	b.rows = append(b.rows, row)
	if e.Kind >= 0 { // Gephi's
		directed := strings.EqualFold(r.Cells[e.Kind], "directed")
		b.directed, b.twoWay = b.directed || directed, append(b.twoWay, !directed)
	}
	if e.Branch.Reactance >= 0 {
		b.values = append(b.values, e.Branch.Susceptance(r.Cells, e.Numbers))
	}
	if e.Weight < 0 {
		return nil
	}
	weight, err := e.parseWeight(r.Cells[e.Weight])
	if err != nil && e.Wanted == WeightsRequired {
		return fmt.Errorf("the weight from %.60q to %.60q %w", from, to, err)
	} else if err != nil {
		weight = math.NaN() // an error for whoever needs it
		if b.badWeight == nil {
			b.badWeight = e.Errorf(r.Line, "the weight from %.60q to %.60q %w", from, to, err)
		}
	}
	b.values = append(b.values, weight)
	return nil
}

// parseWeight also takes NetworkX's {'weight': 2.5}.
func (e *edgeReader) parseWeight(cell string) (float64, error) {
	if strings.HasPrefix(cell, "{") {
		return dialect.ParseAttribute(cell, cmp.Or(e.Attribute, "weight"), e.Numbers)
	}
	if number, isPerCent := strings.CutSuffix(cell, "%"); isPerCent && e.OfMeasures && !e.OfRanges {
		share, err := e.Numbers.Parse(strings.TrimSpace(number))
		return share / 100, err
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
	for _, name := range b.marked {
		e.marked[strings.Clone(name)] = true
	}
	b.marked = b.marked[:0]
	if err := e.mergeLags(b, g); err != nil {
		return err
	}
	e.badWeight, b.badWeight = cmp.Or(e.badWeight, b.badWeight), nil
	e.countRows(b.links)
	e.tally.Directed = e.tally.Directed || b.directed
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
	if e.tally.Rows == 0 && len(links) > 0 {
		later = links[1:]
	}
	e.tally.Rows += int64(len(links))
	if !e.tally.FirstRecurs {
		e.tally.FirstRecurs = slices.ContainsFunc(later, func(l model.Link) bool { return min(l.Source, l.Target) < 2 })
	}
}

func (e *edgeReader) dropFirstLink(g *File) {
	g.keepLinks(func(at int) bool { return at > 0 })
	if e.Nodes == nil {
		g.dropUnlinkedNodes()
	}
}
