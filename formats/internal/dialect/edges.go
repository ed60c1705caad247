package dialect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// Edges is the layout of an edge list. What it lacks is −1.
type Edges struct {
	From, To, Weight, Kind, Lag int
	Status, Arrow               int
	counts                      *countLine // the row above the links, if it counts them
	Branch                      Branch     // in place of weight
	Attribute                   string     // the name of the weight, if its column has NetworkX's dictionaries
	Width                       int
	labels                      []string // by column; empty where it has no name
	HasHeader                   bool
	mayBeHeader                 bool // the first row is taken for a link, but may be a header
	OfGrid                      bool // whether the links are the branches of a power grid
}

func newEdges(width int) Edges {
	return Edges{To: 1, Weight: -1, Kind: -1, Lag: -1, Status: -1, Arrow: -1, Branch: noBranch, Width: width}
}

// body is the sample's links.
func (c *Edges) body(t *tables.Table) []tables.SampleRow {
	if c.HasHeader {
		return t.Sample[1:]
	}
	return t.Sample
}

// declaresDirected knows the comments of SNAP and KONECT.
func declaresDirected(t *tables.Table) bool {
	return slices.ContainsFunc(t.Comments, func(comment string) bool {
		words := strings.Fields(strings.ToLower(strings.TrimLeft(comment, "#% \t")))
		return len(words) > 0 && (words[0] == "asym" || tables.Keyword(words[0]) == "directed" && (len(words) == 1 || words[1] == "graph" || words[1] == "network"))
	})
}

// isEdgeHeader tells a header from a link between nodes called "from" and "to" or the like.
func isEdgeHeader(t *tables.Table, cells []string, above []tables.SampleRow) bool {
	if source := t.GraphColumns.Source; tables.IsText(source) {
		return slices.Contains(cells, source) && slices.Contains(cells, t.GraphColumns.Target)
	}
	from, _, found := tables.FindEndpoints(cells, tables.CertainEndpoints)
	if !found || t.Header == input.WithoutHeader {
		return false
	}
	isLink := func(row tables.SampleRow) bool {
		return tables.Filled(row.Cells) == tables.Filled(cells) && (recurs(t, row.Cells[0]) || recurs(t, row.Cells[1]))
	}
	return len(above) == 0 || !recurs(t, cells[from]) && !slices.ContainsFunc(above, isLink)
}

func recurs(t *tables.Table, cell string) bool { return cell != "" && t.Count(cell) > 1 }

func findEdgeColumns(t *tables.Table, request Request) (Edges, error) {
	header := t.HeaderRow()
	if t.LacksCorner() && !(tables.All(header[1:], tables.IsText) && tables.All(tables.Column(t.Sample[1:], 0), tables.IsInteger)) {
		header = header[1:] // a row that is short
	}
	if usual, _ := t.ModeOf(tables.Filled); usual == len(t.Sample[0].Cells) && usual > len(header) && isEdgeHeader(t, header, nil) {
		header = t.Sample[0].Cells // the last columns have no names
	}
	if len(header) < 2 {
		return Edges{}, t.Errorf(t.Sample[0].Line, "an edge list has two names in each row, but this is %.60q", strings.Join(header, ","))
	}
	c := newEdges(len(header))
	if listsNodes(t, header) {
		return c, t.Errorf(t.Sample[0].Line, "this has numbers for each node, like coordinates or a target, not links; if they are links, %v",
			hint.Set(hint.EdgeList))
	}
	var named bool
	c.From, c.To, named = tables.FindEndpoints(header, len(tables.EndpointKeywords))
	switch {
	case t.GraphColumns.Source != "":
		if err := c.takeNamedEnds(t, header); err != nil {
			return c, err
		}
	case t.Canonical:
		c.From, c.To = 0, 1
	case !named && numbersLinks(t, header):
		c.From, c.To = 1, 2
	}
	c.HasHeader = t.Header == input.WithHeader || t.Header == "" && (namesHeader(t.GraphColumns, header) || startsWithEdgeHeader(t, header, c, named, request.Known()))
	if !c.HasHeader {
		return headlessEdgeColumns(t, request)
	}
	c.labels = header
	if slices.Equal(header[c.From:], []string{"0", "1", "2"}) && c.To == c.From+1 && !tables.TextColumn(t.Sample[1:], c.To+1) { // pandas' own labels
		c.Weight = c.To + 1
		return c, nil
	}
	if err := c.findRoles(t, request.Wanted); err != nil {
		return c, err
	}
	if !named && t.GraphColumns.Source == "" && c.Width > c.To+1 && c.Weight != c.To+1 {
		t.Warnf("%s:%d: the header has no source and target, so %.60q and %.60q were taken for them; %v names others",
			t.File, t.Sample[0].Line, header[c.From], header[c.To], hint.GraphColumns)
	}
	return c, nil
}

func (c *Edges) takeNamedEnds(t *tables.Table, header []string) error {
	var faults [2]error
	c.From, faults[0] = findNamedColumn(t, header, t.GraphColumns.Source)
	c.To, faults[1] = findNamedColumn(t, header, t.GraphColumns.Target)
	return cmp.Or(faults[:]...)
}

// listsNodes finds a table of nodes that was given in place of a graph.
func listsNodes(t *tables.Table, header []string) bool {
	if _, _, named := tables.FindEndpoints(header, len(tables.EndpointKeywords)); named || t.Layout != "" || t.GraphColumns.Source != "" || tables.FindColumn(header[:1], "node", "name", "id", "sensor") < 0 {
		return false
	}
	fractional := func(at int) bool { return slices.ContainsFunc(tables.Column(t.Sample[1:], at), tables.IsFraction) }
	hasAxes := tables.FindColumn(header, tables.AxisKeywords[0]...) >= 0 && tables.FindColumn(header, tables.AxisKeywords[1]...) >= 0
	return hasAxes || fractional(1) && !fractional(0) && tables.NumericColumn(t.Sample[1:], 1)
}

// numbersLinks finds a first column that numbers the links, and is no end of them.
func numbersLinks(t *tables.Table, header []string) bool {
	if len(header) < 3 || !(tables.All(header[1:3], tables.IsText) || tables.CountsUp(header[1:]) && header[1] == "0") {
		return false
	}
	numbers := tables.Column(t.Sample[1:], 0)
	return tables.IsIndexLabel(header[0]) || slices.Contains([]string{"id", "edge", "edgeid", "link", "linkid"}, tables.Keyword(header[0])) && tables.CountsUp(numbers)
}

func startsWithEdgeHeader(t *tables.Table, header []string, c Edges, named bool, known func(string) bool) bool {
	from, to, body := tables.DecodeName(header[c.From]), tables.DecodeName(header[c.To]), t.Sample[1:]
	_, _, strong := tables.FindEndpoints(header, tables.CertainEndpoints)
	headsNumbers := func(at int) bool { return tables.IsText(header[at]) && tables.NumericColumn(body, at) }
	switch {
	case strong, isBranchHeader(header), header[0] == "" && c.From > 0:
		return true
	case isPandasHeader(t, known):
		t.Warnf("%s:%d: the row was taken for the header that pandas writes; if it is a link, %v",
			t.File, t.Sample[0].Line, hint.Set(hint.WithoutHeader))
		return true
	case from == "", len(header) > 2 && isArrow(header[1]), known != nil && (known(from) || known(to)), recurs(t, header[c.From]), recurs(t, header[c.To]):
		return false
	case from == "0" && tables.CountsUp(header): // pandas' own labels
		return len(body) > 0 && tables.All(tables.Column(body, 0), tables.IsText) && tables.All(tables.Column(body, 1), tables.IsText)
	case tables.LooksNumeric(from), tables.LooksNumeric(to):
		return false
	case named, slices.ContainsFunc(tables.Indexes(len(header)), headsNumbers):
		return true
	case known != nil:
		t.Warnf("%s:%d: %.60q and %.60q are not in the target, so the row was taken for a header", t.File, t.Sample[0].Line, from, to)
		return true
	}
	return false
}

// findEdges finds the columns that are wanted.
func findEdges(t *tables.Table, request Request) (Edges, error) {
	counts, err := dropCountLine(t, request)
	if err != nil {
		return Edges{}, err
	}
	c, err := findEdgeColumns(t, request)
	c.counts = counts
	if err != nil {
		return c, err
	}
	if err := c.takeNamedValues(t); err != nil {
		return c, err
	}
	switch {
	case request.Wanted == WeightsRequired && c.Weight < 0:
		return c, t.Errorf(t.Sample[0].Line, "weights are source,target,weight rows, but there is no column of weights")
	case request.Wanted == WeightsIgnored:
		c.Weight, c.Branch = -1, noBranch
	case request.Wanted == WeightsKept:
		c.warnOfUnusedValues(t)
	}
	values := []int{c.Weight}
	for _, use := range c.Branch.uses() {
		values = append(values, use.At)
	}
	t.Numbers = t.FindNumberStyle(slices.DeleteFunc(values, func(at int) bool { return at < 0 }), c.HasHeader)
	if !c.HasHeader && t.Layout == "" && request.Wanted != WeightsRequired && tables.Distinct(tables.Column(t.Sample, 0)) {
		t.WidthHint = hint.Sprintf("; for an adjacency list %v", hint.Set(hint.AdjacencyList))
	}
	c.report(t)
	t.IsTotal = func(cells []string) bool { return c.isTotal(t, request, cells) }
	return c, nil
}
