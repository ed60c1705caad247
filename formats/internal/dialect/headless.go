package dialect

import (
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/naming"
)

// headlessEdgeColumns finds the layout of an edge list whose first row is a link.
func headlessEdgeColumns(t *tables.Table, request Request) (Edges, error) {
	top := t.Sample[0]
	c := newEdges(tables.Filled(top.Cells))
	if c.Width < 2 {
		return c, t.Errorf(top.Line, "an edge list has two names in each row")
	}
	if usual, _ := t.ModeOf(tables.Filled); usual <= len(top.Cells) {
		c.Width = max(c.Width, usual) // the first row may lack its weight
	}
	c.labels = make([]string, c.Width)
	if t.GraphColumns.Source != "" {
		return c, c.takeNamedEnds(t, c.labels)
	}
	if header := branchHeaderInComment(t, c.Width); header != nil && request.Wanted != WeightsRequired {
		c.labels = header
		c.From, c.To, _ = tables.FindEndpoints(header, len(tables.EndpointKeywords))
		return c, c.findRoles(t, request.Wanted)
	}
	if request.Wanted != WeightsRequired && isMATPOWERBranch(t.Sample) {
		t.Warnf("%s: the %d columns were taken for MATPOWER's branch matrix; %v names others", t.File, c.Width, hint.GraphColumns)
		c.labels = matpowerHeader[:c.Width]
		return c, c.findRoles(t, request.Wanted)
	}
	if at := slices.IndexFunc(top.Cells, IsAttributes); at > 2 && t.Separator == tables.Blanks && !isArrow(top.Cells[1]) && at != multigraphKeyed(t) {
		return c, t.Errorf(top.Line, "the names have spaces, so the two ends cannot be told apart; write the list with another delimiter")
	}
	if c.Width > 2 && tables.Most(tables.Column(t.Sample, 1), isArrow) {
		c.Arrow, c.To = 1, 2
	} else if indexed, err := hasIndexColumn(t, request); err != nil {
		return c, err
	} else if indexed {
		t.Warnf("%s: column 1 was taken for an index of the rows, as pandas writes it; %v names the columns outright", t.File, hint.GraphColumns)
		c.From, c.To = 1, 2
	}
	c.mayBeHeader = t.Header == "" && request.Nodes == nil && c.To == 1 && !tables.AllNumbers(top.Cells[:2])
	switch next := c.To + 1; {
	case next == c.Width:
	case IsAttributes(top.Cells[c.Width-1]) && c.Width <= next+2:
		c.Weight, c.Attribute = c.Width-1, "weight"
	case !tables.TextColumn(t.Sample, next):
		c.Weight = next
	case t.GraphColumns == input.GraphColumns{}:
		t.Warnf("%s:%d: columns %d and %d were taken for source and target, and %.60q was ignored; a header settles it", t.File, top.Line, c.From+1, c.To+1, top.Cells[next])
	}
	if c.Weight >= 0 && c.Width > widestEdgeList && request.Wanted == WeightsKept && t.GraphColumns == (input.GraphColumns{}) {
		t.Warnf("%s: column %d of %d was taken for the weight; %v names another", t.File, c.Weight+1, c.Width, hint.GraphColumns)
	}
	return c, nil
}

// multigraphKeyed is where the attributes stand if a number, a multigraph's key, precedes them; or −1.
func multigraphKeyed(t *tables.Table) int {
	if tables.All(tables.Column(t.Sample, 2), tables.IsInteger) && t.Sample[0].Cells[2] == "0" {
		return 3
	}
	return -1
}

// The ways in which a link between two names may point.
const (
	BothWays = iota
	Forward
	Backward
)

var Arrows = map[string]int{
	"-": BothWays, "--": BothWays, "---": BothWays, "–": BothWays, "—": BothWays, "<->": BothWays, "<-->": BothWays, "<=>": BothWays, "↔": BothWays,
	"->": Forward, "-->": Forward, "=>": Forward, ">": Forward, "→": Forward,
	"<-": Backward, "<--": Backward, "←": Backward,
}

func isArrow(cell string) bool {
	_, found := Arrows[cell]
	return found
}

// leastIndexed rows of three numbers are needed before a column that counts them is suspect.
const leastIndexed = 4

// hasIndexColumn tells "index, source, target" from "source, target, weight", where the
// first column counts the rows. It refuses what may be either.
func hasIndexColumn(t *tables.Table, request Request) (bool, error) {
	counts, second, third := tables.Column(t.Sample, 0), tables.Column(t.Sample, 1), tables.Column(t.Sample, 2)
	for i, cell := range counts {
		counts[i] = naming.AsInteger(cell)
	}
	if t.Layout != "" || request.Wanted == WeightsRequired && tables.Filled(t.Sample[0].Cells) == 3 || len(counts) < 2 || !tables.CountsUp(counts) {
		return false, nil
	}
	if request.Nodes != nil {
		find := naming.Finder(request.Nodes)
		known := func(cell string) bool {
			_, found := find(tables.DecodeName(cell))
			return found
		}
		if !tables.All(third, known) || !tables.All(counts, known) {
			return tables.All(third, known), nil
		}
	}
	sharesNames := slices.ContainsFunc(third, func(cell string) bool { return slices.Contains(second, cell) })
	if tables.All(second, tables.IsText) && tables.All(third, tables.IsText) {
		return sharesNames || len(slices.Compact(slices.Clone(second))) == 1, nil
	}
	isNumbered := func(cell string) bool { return tables.IsInteger(naming.AsInteger(cell)) }
	if !tables.All(second, isNumbered) || !tables.All(third, isNumbered) || hasLoop(second, third) {
		return false, nil
	}
	for i := range counts {
		second[i], third[i] = naming.AsInteger(second[i]), naming.AsInteger(third[i])
	}
	switch last := len(counts) - 1; {
	case hasLoop(counts, second) && len(slices.Compact(slices.Clone(third))) > 1:
		return true, nil
	case counts[0] != "0" || !sharesNames || len(counts) < leastIndexed && tables.Filled(t.Sample[0].Cells) == 3:
		return false, nil
	case slices.Equal(counts[1:], second[:last]) && !slices.Equal(second[1:], third[:last]): // a path or a ring, with weights
		return false, nil
	case t.Separator == tables.Blanks: // which pandas does not write unasked
		t.Warnf("%s: column 1 counts the rows, but was taken for the sources; if it is an index, name columns 2,3 in %v", t.File, hint.GraphColumns)
		return false, nil
	}
	return false, t.Errorf(t.Sample[0].Line, "column 1 counts the rows, so it may be an index; "+
		"if so, name columns 2,3 in %v, and if it holds the sources, %v", hint.GraphColumns, hint.Set(hint.EdgeList))
}

func hasLoop(sources, targets []string) bool {
	for i, source := range sources {
		if naming.AsInteger(source) == naming.AsInteger(targets[i]) {
			return true
		}
	}
	return false
}
