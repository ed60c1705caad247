package dialect

import (
	"slices"
	"strconv"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

// countLine is a first row that counts what follows: "nodes links", or a matrix's
// "rows columns entries", to which CHOLMOD adds its symmetry.
type countLine struct {
	line         int
	nodes, links int64
}

// parseCountLine reports whether a row can be one.
func parseCountLine(row tables.SampleRow) (countLine, bool) {
	var numbers []int64
	for _, cell := range row.Full() {
		number, err := strconv.ParseInt(cell, 10, 64)
		if err != nil {
			return countLine{}, false
		}
		numbers = append(numbers, number)
	}
	switch {
	case len(numbers) == 2:
		return countLine{row.Line, numbers[0], numbers[1]}, numbers[0] > 1 && numbers[1] > 0
	case len(numbers) == 3 || len(numbers) == 4 && numbers[3] >= -1 && numbers[3] <= 1:
		return countLine{row.Line, numbers[0], numbers[2]}, numbers[0] > 1 && numbers[0] == numbers[1] && numbers[2] > 0
	}
	return countLine{}, false
}

// counts allows for links that are listed from both ends.
func (c countLine) counts(rows int64) bool { return rows == c.links || rows == 2*c.links }

// dropCountLine takes a first row of counts off the sample, if it cannot be a link.
func dropCountLine(t *tables.Table, request Request) (*countLine, error) {
	top, body := t.Sample[0], t.Sample[1:]
	counts, found := parseCountLine(top)
	if t.Layout == input.CountedEdgeList && (!found || len(body) == 0) {
		return nil, t.Errorf(top.Line, "the first row must count the nodes and the links below it")
	}
	if t.Layout != input.CountedEdgeList {
		if !found || len(body) == 0 || t.Header != "" || request.Wanted == WeightsRequired || t.Complete && !counts.counts(int64(len(body))) {
			return nil, nil
		}
		width, _ := (&tables.Table{Sample: body}).ModeOf(tables.Filled)
		known := request.Known()
		namesStranger := known != nil && known(body[0].Cells[0]) && !tables.All(top.Cells[:2], known)
		if width == len(top.Cells) && !namesStranger || width > widestEdgeList || width < 2 {
			return nil, nil
		}
	}
	t.Sample = body
	return &counts, nil
}

// check holds the rows that were read to the counts.
func (c countLine) check(t *tables.Table, named, rows int64) error {
	if !c.counts(rows) {
		return t.Errorf(c.line, "the row is no link, and as a line of counts it promises %d links, but %d follow", c.links, rows)
	}
	if t.Layout != input.CountedEdgeList {
		t.Warnf("%s:%d: the row was taken for the counts of nodes and links; %v confirms it", t.File, c.line, hint.CountedEdgeList)
	}
	if named < c.nodes {
		t.Warnf("%s:%d: the row counts %d nodes, but only %d have links", t.File, c.line, c.nodes, named)
	}
	return nil
}

// settleFirstRow judges a first row that was read as a link.
func (e review) settleFirstRow(g *model.Graph) (isLink bool, err error) {
	if e.HasHeader || e.Header != "" || e.Wanted == WeightsRequired || e.From != 0 || e.To != 1 || e.Status >= 0 || len(g.Links) < 3 {
		return true, nil
	}
	counts, found := parseCountLine(e.Sample[0])
	switch {
	case found && counts.links == e.Rows-1:
		return e.settleCountLine(g, counts)
	case mayBePandasHeader(e.Table):
		e.doubtPandasHeader(g)
	}
	return true, nil
}

func (e review) settleCountLine(g *model.Graph, counts countLine) (isLink bool, err error) {
	linked := linkedNodes(g.Links[1:], g.Names.Len())
	var nodes int64
	for node, isLinked := range linked {
		if !isLinked {
			continue
		}
		number, err := strconv.ParseInt(g.Names.At(node), 10, 64)
		if err == nil && number > counts.nodes {
			return true, nil
		}
		nodes++
	}
	first := g.Links[0]
	repeated := slices.ContainsFunc(g.Links[1:], func(l model.Link) bool {
		return l == first || l == model.Link{Source: first.Target, Target: first.Source}
	})
	switch mayBeLink := linked[first.Source] && linked[first.Target] && first.Source != first.Target && !repeated; {
	case nodes > counts.nodes:
		return true, nil
	case e.Layout == input.EdgeList:
		e.Warnf("%s:%d: the row was taken for a link; if it counts the nodes and links, %v", e.File, counts.line, hint.Set(hint.CountedEdgeList))
		return true, nil
	case mayBeLink:
		return true, e.Errorf(counts.line, "the row may be a link, or the counts of the nodes and links below; settle it with %v, or %v for a link",
			hint.CountedEdgeList, hint.WithoutHeader)
	}
	if e.Nodes != nil {
		nodes = int64(g.Names.Len())
	}
	return false, counts.check(e.Table, nodes, e.Rows-1)
}

// mayBePandasHeader finds 0,1,…, with which pandas heads columns that have no names.
func mayBePandasHeader(t *tables.Table) bool {
	top := t.Sample[0].Full()
	return (t.Separator != tables.Blanks || t.Tabbed) && len(top) > 1 && top[0] == "0" && tables.CountsUp(top)
}

// isPandasHeader is sure of it where a column holds floats, since pandas writes those with a point.
func isPandasHeader(t *tables.Table, known func(string) bool) bool {
	body := t.Sample[1:]
	if len(body) == 0 || !mayBePandasHeader(t) {
		return false
	}
	holdsFloats := func(at int) bool { return len(body) > 2 && tables.All(tables.Column(body, at), tables.IsFraction) }
	if slices.ContainsFunc(tables.Indexes(len(t.Sample[0].Full())), holdsFloats) {
		return true
	}
	mayBeIndexed := len(t.Sample[0].Full()) > 2 && tables.CountsUp(tables.Column(t.Sample, 0))
	return known != nil && !mayBeIndexed && !tables.All([]string{"0", "1"}, func(name string) bool { return known(name) || known(name+".0") })
}

// doubtPandasHeader warns of a first link 0,1 if node 0 has no other, or if no sorted list
// follows it. It stays a link, since many graphs have a leaf numbered 0.
func (e review) doubtPandasHeader(g *model.Graph) {
	first, second := g.Links[0], g.Links[1]
	leaf := e.Nodes == nil && !slices.Contains(e.Options.Anchors, "0") && !linkedNodes(g.Links[1:], g.Names.Len())[first.Source]
	followed := second.Source == first.Source || second.Source == first.Target || second.Target == first.Source
	if leaf || !followed {
		e.Warnf("%s:%d: the row was taken for a link; if it is the header that pandas writes, %v",
			e.File, e.Sample[0].Line, hint.Set(hint.WithHeader))
	}
}

func linkedNodes(links []model.Link, nodes int) []bool {
	linked := make([]bool, nodes)
	for _, l := range links {
		linked[l.Source], linked[l.Target] = true, true
	}
	return linked
}

// Tally is what only a whole edge list shows.
type Tally struct {
	Rows        int64
	FirstRecurs bool // whether a node of the first row is in a later one
	Directed    bool // whether some row says so
}

// review is an edge list that has been read.
type review struct {
	*tables.Table
	*Edges
	Request
	Tally
}

// Review is the part of the guess that needs all links: it reports whether the first is
// one. A count or a header of pandas can look like a link in any sample.
func (c *Edges) Review(table *tables.Table, request Request, g *model.Graph, tally Tally) (firstIsLink bool, r *Reading, err error) {
	r = new(Reading)
	t := r.scratch(table)
	switch {
	case c.mayBeHeader && tally.Rows > 2 && !tally.FirstRecurs:
		return true, r, t.Errorf(t.Sample[0].Line, "%.60q and %.60q appear nowhere else, so the row may be a header; settle it with %v or %v",
			g.Names.At(0), g.Names.At(1), hint.WithHeader, hint.WithoutHeader)
	case c.counts != nil:
		return true, r, c.counts.check(t, int64(g.Names.Len()), tally.Rows)
	case tally.Directed:
		return true, r, nil
	}
	firstIsLink, err = review{t, c, request, tally}.settleFirstRow(g)
	return firstIsLink, r, err
}
