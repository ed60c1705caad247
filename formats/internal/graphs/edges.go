package graphs

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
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
	find        func(name string) (int, bool) // among the nodes requested, or nil
	marked      map[string]bool               // the names that began a row with # or %
}

// beginEdges finds the columns that are wanted, and starts the table at its first link.
func beginEdges(t *tables.Table, request Request) (edgeColumns, error) {
	c, err := findEdgeColumns(t, request)
	if err != nil {
		return c, err
	}
	if err := c.takeNamedValues(t); err != nil {
		return c, err
	}
	switch {
	case request.Wanted == WeightsRequired && c.weight < 0:
		return c, t.Errorf(t.Sample[0].Line, "weights are source,target,weight rows, but there is no column of weights")
	case request.Wanted == WeightsIgnored:
		c.weight, c.branch = -1, noBranch
	case request.Wanted == WeightsKept:
		c.warnOfUnusedValues(t)
	}
	values := []int{c.weight}
	for _, use := range c.branch.uses() {
		values = append(values, use.At)
	}
	t.Numbers = t.FindNumberStyle(slices.DeleteFunc(values, func(at int) bool { return at < 0 }), c.header)
	if !c.header && t.Layout == "" && request.Wanted != WeightsRequired && tables.Distinct(tables.Column(t.Sample, 0)) {
		t.WidthHint = "; for an adjacency list set Options.Layout = AdjacencyList"
	}
	c.report(t)
	t.Begin(c.width, c.header)
	return c, nil
}

func readEdges(ctx context.Context, t *tables.Table, request Request) (*File, error) {
	counts, err := dropCountLine(t, request)
	if err != nil {
		return nil, err
	}
	c, err := beginEdges(t, request)
	if err != nil {
		return nil, err
	}
	if known := request.Known(); known != nil {
		t.IsData = func(cells []string) bool { return known(cells[0]) }
	}
	e := &edgeReader{Table: t, edgeColumns: c, Request: request, list: linkList{restates: request.Wanted == WeightsRequired}, marked: map[string]bool{}}
	g := &File{FileName: t.File, Graph: model.Graph{Names: request.Nodes}}
	if g.Names == nil {
		g.Names = new(model.Names)
	} else {
		e.find = naming.Finder(g.Names)
	}
	if c.lag >= 0 {
		g.Lags = map[string]float64{}
	}
	t.IsTotal = e.isTotal
	parseGrid := e.parseGrid
	if !c.hasPlainColumns() {
		parseGrid = nil
	}
	merge := func(b *edgeBlock, r *tables.Rows) error { return e.merge(b, r, g) }
	if err := tables.ReadGrids(ctx, t, parseGrid, e.parse, merge); err != nil {
		return nil, err
	}
	g.Links, g.Weights, g.Directed = e.list.links, e.list.weights, e.directed || declaresDirected(t)
	g.linkLoneLags()
	if c.mayBeHeader && e.rows > 2 && !e.firstRecurs {
		return nil, t.Errorf(t.Sample[0].Line, "%.60q and %.60q appear nowhere else, so the row may be a header; settle it with Options.Header = WithHeader or Options.Header = WithoutHeader",
			g.Names.At(0), g.Names.At(1))
	}
	if counts != nil {
		err = counts.check(t, g, e.rows)
	} else if !e.directed {
		err = e.settleFirstRow(g)
	}
	if err != nil {
		return nil, err
	}
	return g, e.finish(g)
}

// finish settles what only the whole list shows.
func (e *edgeReader) finish(g *File) error {
	if e.directed {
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
	if at := slices.IndexFunc(g.Weights, math.IsNaN); at >= 0 && e.branch != noBranch {
		e.Warnf("%s: the branch from %.60q to %.60q has no weight, as its reactance is 0 or not a number", e.File, g.Names.At(int(g.Links[at].Source)), g.Names.At(int(g.Links[at].Target)))
	}
	// NetworkX lists parallel links the same way round.
	if g.Weights != nil && !g.Directed && !e.Directed && (e.attribute == "" || e.Reversed != "") {
		g.settleReversed(e.Options, e.ofGrid)
	}
	return nil
}

// isLeftOut holds for a link that is out of service, or commented out.
func (e *edgeReader) isLeftOut(b *edgeBlock, r *tables.Rows) (bool, error) {
	if r.Marked && e.from == 0 && e.Wanted != WeightsRequired {
		if e.Nodes == nil {
			b.marked = append(b.marked, r.Cells[0])
		} else if isCommentedOut(r.Cells, e.Known()) {
			return true, nil
		}
	}
	if e.status < 0 {
		return false, nil
	}
	inService, err := isInService(r.Cells[e.status])
	return !inService, err
}

func (e *edgeReader) parse(b *edgeBlock, r *tables.Rows) error {
	from, to := r.Cells[e.from], r.Cells[e.to]
	if r.Marked || e.status >= 0 {
		if out, err := e.isLeftOut(b, r); out {
			return err
		}
	}
	if e.arrow >= 0 {
		way, found := arrows[r.Cells[e.arrow]]
		if !found {
			return fmt.Errorf("the other rows have a dash or an arrow between their names, but this has %.60q", r.Cells[e.arrow])
		}
		if way == backward {
			from, to = to, from
		}
		b.directed, b.twoWay = b.directed || way != bothWays, append(b.twoWay, way == bothWays)
	}
	if from == "" || to == "" {
		return tables.ErrEmptyName
	}
	if e.lag >= 0 {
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
	if e.kind >= 0 { // Gephi's
		directed := strings.EqualFold(r.Cells[e.kind], "directed")
		b.directed, b.twoWay = b.directed || directed, append(b.twoWay, !directed)
	}
	if e.branch.reactance >= 0 {
		b.values = append(b.values, e.branch.susceptance(r.Cells, e.Numbers))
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

// parseWeight also takes NetworkX's {'weight': 2.5}.
func (e *edgeReader) parseWeight(cell string) (float64, error) {
	if strings.HasPrefix(cell, "{") {
		return parseAttribute(cell, cmp.Or(e.attribute, "weight"), e.Numbers)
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
