package dialect

import (
	"slices"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/hint"
)

// Layout is how a table lists a graph's links.
type Layout int

// The layouts.
const (
	EdgeList Layout = iota
	TwoRowsOfEnds
	AdjacencyList
	MultilineAdjacencyList
	BareMatrix
	HeadedMatrix // its columns have names
	NamedMatrix  // and so have its rows
)

// Graph is the dialect of a table of links.
type Graph struct {
	Reading
	Layout   Layout
	Edges         // of an edge list
	Colons   bool // whether one follows each row's node in an adjacency list
	Directed bool // whether a comment says so
}

// verdict is a rule's answer. The zero value is "no".
type verdict struct {
	holds   bool
	doubt   hint.Message // if it holds, but not surely
	refusal hint.Message // if the table can as well be read in another way
}

func sureIf(holds bool) verdict { return verdict{holds: holds} }
func doubtful(format string, args ...any) verdict {
	return verdict{holds: true, doubt: hint.Sprintf(format, args...)}
}
func ambiguous(format string, args ...any) verdict {
	return verdict{refusal: hint.Sprintf(format, args...)}
}

// rule says whether a table has a layout.
type rule struct {
	layout Layout
	judge  func(t *tables.Table, request Request) verdict
}

// wholeRules see all of the first rows, since a list's short row looks like a title.
var wholeRules = []rule{
	{TwoRowsOfEnds, hasTwoRowsOfEnds},
	{MultilineAdjacencyList, onList(isMultiline)},
	{AdjacencyList, onList(isPlainList)},
}

// tableRules see the rows below any titles. The first that holds decides.
var tableRules = []rule{
	{EdgeList, sure(isSaidToListEdges)},
	{BareMatrix, sure(func(t *tables.Table) bool { return t.Header == input.WithoutHeader })},
	{NamedMatrix, sure(hasNamedAdjacency)},
	{NamedMatrix, sure(func(t *tables.Table) bool { return t.Header == input.WithHeader && namesItsRows(t) })},
	{EdgeList, sure(namesEnds)},
	{HeadedMatrix, sure(hasHeadedAdjacency)},
	{BareMatrix, lacksHalfItsNames},
	{NamedMatrix, sure(func(t *tables.Table) bool {
		return isSaidToBeHeaded(t) && (t.Sample[0].Cells[0] == "" || tables.TextColumn(t.Sample[1:], 0))
	})},
	{HeadedMatrix, sure(isSaidToBeHeaded)},
	{BareMatrix, sure(func(t *tables.Table) bool { return t.Layout != "" })},
	{BareMatrix, hasBareAdjacency},
	{EdgeList, sure(func(*tables.Table) bool { return true })},
}

func sure(holds func(*tables.Table) bool) func(*tables.Table, Request) verdict {
	return func(t *tables.Table, _ Request) verdict { return sureIf(holds(t)) }
}

// OfGraph finds the dialect of a table of links. The answer has its doubts even with an error.
func OfGraph(table *tables.Table, request Request) (*Graph, error) {
	g := new(Graph)
	t := g.scratch(table)
	g.Directed = declaresDirected(t)
	if t.GraphColumns == (input.GraphColumns{}) {
		if found, err := g.follow(wholeRules, t, request); found || err != nil {
			t.Sample = withoutComments(t.Sample)
			g.Colons = hasColons(t.Sample)
			return g, err
		}
	}
	t.DropTitles(func(cells []string, above []tables.SampleRow) bool { return isEdgeHeader(t, cells, above) })
	_, err := g.follow(tableRules, t, request)
	if err == nil && g.Layout == EdgeList {
		g.Edges, err = findEdges(t, request)
	}
	return g, err
}

// follow takes the layout of the first rule that holds.
func (g *Graph) follow(rules []rule, t *tables.Table, request Request) (found bool, err error) {
	for _, rule := range rules {
		v := rule.judge(t, request)
		if v.refusal != (hint.Message{}) {
			return false, t.Errorf(withoutComments(t.Sample)[0].Line, "%v", v.refusal)
		}
		if v.doubt != (hint.Message{}) {
			t.Warnf("%s: %v", t.File, v.doubt)
		}
		if v.holds {
			g.Layout = rule.layout
			return true, nil
		}
	}
	return false, nil
}

// withoutComments keeps all rows if all look like comments.
func withoutComments(rows []tables.SampleRow) []tables.SampleRow {
	if kept := slices.DeleteFunc(slices.Clone(rows), func(row tables.SampleRow) bool { return row.Marked }); len(kept) > 0 {
		return kept
	}
	return rows
}
