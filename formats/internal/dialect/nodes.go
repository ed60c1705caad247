package dialect

import (
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/tables"
)

// Columns is the layout of a table with a row of numbers per node.
type Columns struct {
	Name   int      // −1 if the rows have no names
	Values []int    // the columns of numbers
	Labels []string // their names; nil without a header
	Width  int
	// Certain means that knowing the nodes' names could not change the layout.
	Certain bool
}

// WithValuesFrom takes the columns from first on for numbers, but for that of the names.
func (c Columns) WithValuesFrom(first int, header []string) Columns {
	for i := first; i < c.Width; i++ {
		if i != c.Name {
			c.Values = append(c.Values, i)
			if header != nil {
				c.Labels = append(c.Labels, strings.Clone(tables.DecodeName(header[i])))
			}
		}
	}
	return c
}

// OfNodes finds the dialect of a table with a row of numbers for each node. known, if not
// nil, tells the names of nodes.
func OfNodes(table *tables.Table, known func(string) bool) (Columns, *Reading) {
	r := new(Reading)
	return findColumns(r.scratch(table), known), r
}

func findColumns(t *tables.Table, known func(string) bool) Columns {
	t.DropTitles(isNamedHeader)
	header := t.HeaderRow()
	if t.Canonical && header[0] == "node" {
		return Columns{Width: len(header), Certain: true}.WithValuesFrom(1, header)
	}
	if len(header) == 0 || !startsWithHeader(t, header, known) {
		return headlessColumns(t, known)
	}
	first := indexColumns(t, header)
	c := Columns{Name: findNameColumn(t, header, first), Width: len(header)}
	switch {
	case c.Name >= 0:
		c.Certain = isLabel(header[c.Name]) || !slices.ContainsFunc(header, tables.LooksNumeric)
	case known == nil || !known(tables.DecodeName(header[0])):
		c.Name = 0
	}
	return c.WithValuesFrom(first, header)
}

func isLabel(cell string) bool { return tables.IsNameLabel(cell) || tables.IsIndexLabel(cell) }

// isNamedHeader tells a header from the row of a node that is called "id" or the like.
func isNamedHeader(cells []string, above []tables.SampleRow) bool {
	cells = cells[:tables.Filled(cells)]
	if len(cells) < 2 || !slices.ContainsFunc(cells, tables.IsNameLabel) {
		return false
	}
	inTable := func(row tables.SampleRow) bool { return tables.Filled(row.Cells) >= len(cells) }
	return !slices.ContainsFunc(cells, tables.LooksNumeric) || !slices.ContainsFunc(above, inTable) && !slices.ContainsFunc(cells, tables.IsFraction)
}

func headlessColumns(t *tables.Table, known func(string) bool) Columns {
	c := Columns{Name: -1}
	c.Width, _ = (&tables.Table{Sample: t.Sample[1:]}).ModeOf(tables.Filled)
	c.Width = max(c.Width, tables.Filled(t.Sample[0].Cells))
	isNode := func(cell string) bool { return tables.IsText(cell) && known != nil && known(tables.DecodeName(cell)) }
	if c.Width > 1 && (tables.TextColumn(t.Sample, 0) || slices.ContainsFunc(tables.Column(t.Sample, 0), isNode)) {
		c.Name = 0
	}
	return c.WithValuesFrom(0, nil)
}

// startsWithHeader must not take a row with a bad value for a header.
func startsWithHeader(t *tables.Table, header []string, known func(string) bool) bool {
	first, rest, body := tables.DecodeName(header[0]), header[1:], t.Sample[1:]
	isValue := func(cell string) bool { return tables.IsFraction(cell) && (known == nil || !known(cell)) }
	isNode := known != nil && known(first)
	switch {
	case tables.IsIndexLabel(first):
		return !slices.ContainsFunc(rest, isValue) || !slices.ContainsFunc(tables.Column(body, 0), tables.IsFraction)
	case tables.IsNameLabel(first) && !isNode && !tables.All(rest, isValue), slices.ContainsFunc(rest, tables.IsNameLabel):
		return true
	case slices.ContainsFunc(header, isValue), isNode && tables.TextColumn(body, 0):
		return false
	case slices.ContainsFunc(rest, tables.IsText):
		return true
	case tables.LooksNumeric(first):
		return false
	case known != nil:
		return !isNode || len(rest) == 0
	}
	return tables.NumericColumn(body, 0)
}

// indexColumns counts the columns at the left in which a program has numbered the rows.
func indexColumns(t *tables.Table, header []string) (count int) {
	for count < len(header)-1 && (tables.IsIndexLabel(header[count]) || numbersRowsBeforeNames(t, header, count)) {
		count++
	}
	return count
}

// numbersRowsBeforeNames finds a database's id, or R's X for an index read back.
func numbersRowsBeforeNames(t *tables.Table, header []string, at int) bool {
	labelled := slices.Contains([]string{"id", "no", "nr", "row"}, tables.Keyword(header[at])) || header[at] == "X" && at > 0
	return labelled && tables.IsNameLabel(header[at+1]) && tables.CountsUp(tables.Column(t.Sample[1:], at)) && mayHoldNames(t, at+1)
}

func mayHoldNames(t *tables.Table, at int) bool {
	return !tables.Most(tables.Column(t.Sample[1:], at), tables.IsFraction)
}

// findNameColumn returns −1 if neither the header nor any text shows the names.
// The columns before first are indexes.
func findNameColumn(t *tables.Table, header []string, first int) int {
	body := t.Sample[1:]
	text := slices.IndexFunc(tables.Indexes(len(header)), func(at int) bool { return tables.TextColumn(body, at) })
	labelled := tables.FindColumn(header, tables.NameKeywords...)
	switch {
	case labelled >= 0 && tables.TextColumn(body, labelled):
		return labelled
	case text >= 0 && text < first:
		return text
	case tables.IsNameLabel(header[first]) && (first == 0 || first < len(header)-1 && mayHoldNames(t, first)):
		return first
	case labelled >= first && text < 0 && mayHoldNames(t, labelled) && first < len(header)-1:
		return labelled
	case first > 0 && text != first:
		return first - 1
	}
	return text
}
