package formats

import (
	"slices"
	"strings"
)

// nameKeywords head a column of node names, the likeliest first.
var nameKeywords = []string{"node", "nodes", "nodeid", "nodename", "sensor", "sensors", "sensorid", "name", "id", "label", "vertex", "mac"}

func isNameLabel(cell string) bool { return slices.Contains(nameKeywords, keyword(cell)) }

// columns is the layout of a table with a row of numbers per node.
type columns struct {
	name   int      // −1 if the rows have no names
	values []int    // the columns of numbers
	labels []string // their names; nil without a header
	width  int
	// sure means that knowing the nodes' names could not change the layout.
	sure bool
}

func (c columns) withValuesFrom(first int, header []string) columns {
	for i := first; i < c.width; i++ {
		if i != c.name {
			if c.values = append(c.values, i); header != nil {
				c.labels = append(c.labels, strings.Clone(decodeName(header[i])))
			}
		}
	}
	return c
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// findColumns tells the layout from the sample. known, if not nil, tells the
// names of nodes.
func (t *table) findColumns(known func(string) bool) columns {
	t.dropTitles(isNamedHeader)
	header := t.header()
	if t.clean && header[0] == "node" {
		return columns{width: len(header), sure: true}.withValuesFrom(1, header)
	}
	if len(header) == 0 || !t.startsWithHeader(header, known) {
		return t.headlessColumns(known)
	}
	first := t.indexColumns(header)
	c := columns{name: t.findNameColumn(header, first), width: len(header)}
	switch {
	case c.name >= 0:
		c.sure = isLabel(header[c.name]) || !slices.ContainsFunc(header, looksNumeric)
	case known == nil || !known(decodeName(header[0])):
		c.name = 0
	}
	return c.withValuesFrom(first, header)
}

func isLabel(cell string) bool { return isNameLabel(cell) || isIndexLabel(cell) }

// isNamedHeader tells a header from the row of a node that is called "id" or the like.
func isNamedHeader(cells []string, above []sampleRow) bool {
	cells = cells[:filled(cells)]
	if len(cells) < 2 || !slices.ContainsFunc(cells, isNameLabel) {
		return false
	}
	inTable := func(row sampleRow) bool { return filled(row.cells) >= len(cells) }
	return !slices.ContainsFunc(cells, looksNumeric) || !slices.ContainsFunc(above, inTable) && !slices.ContainsFunc(cells, isFraction)
}

func (t *table) headlessColumns(known func(string) bool) columns {
	c := columns{name: -1}
	c.width, _ = (&table{sample: t.sample[1:]}).usual(filled)
	c.width = max(c.width, filled(t.sample[0].cells))
	isNode := func(cell string) bool { return isText(cell) && known != nil && known(decodeName(cell)) }
	if c.width > 1 && (textColumn(t.sample, 0) || slices.ContainsFunc(column(t.sample, 0), isNode)) {
		c.name = 0
	}
	return c.withValuesFrom(0, nil)
}

// startsWithHeader must not take a row with a bad value for a header.
func (t *table) startsWithHeader(header []string, known func(string) bool) bool {
	first, rest, body := decodeName(header[0]), header[1:], t.sample[1:]
	isValue := func(cell string) bool { return isFraction(cell) && (known == nil || !known(cell)) }
	isNode := known != nil && known(first)
	switch {
	case isIndexLabel(first):
		return !slices.ContainsFunc(rest, isValue) || !slices.ContainsFunc(column(body, 0), isFraction)
	case isNameLabel(first) && !isNode && !all(rest, isValue), slices.ContainsFunc(rest, isNameLabel):
		return true
	case slices.ContainsFunc(header, isValue), isNode && textColumn(body, 0):
		return false
	case slices.ContainsFunc(rest, isText):
		return true
	case looksNumeric(first):
		return false
	case known != nil:
		return !isNode || len(rest) == 0
	}
	return numericColumn(body, 0)
}

// indexColumns counts the columns at the left in which a program has numbered the rows.
func (t *table) indexColumns(header []string) (count int) {
	for count < len(header)-1 && (isIndexLabel(header[count]) || t.numbersRowsBeforeNames(header, count)) {
		count++
	}
	return count
}

// numbersRowsBeforeNames finds a database's id, or R's X for an index read back.
func (t *table) numbersRowsBeforeNames(header []string, at int) bool {
	labelled := slices.Contains([]string{"id", "no", "nr", "row"}, keyword(header[at])) || header[at] == "X" && at > 0
	return labelled && isNameLabel(header[at+1]) && countsUp(column(t.sample[1:], at)) && t.mayHoldNames(at+1)
}

func (t *table) mayHoldNames(at int) bool { return !most(column(t.sample[1:], at), isFraction) }

// findNameColumn returns −1 if neither the header nor any text shows the names.
// The columns before first are indexes.
func (t *table) findNameColumn(header []string, first int) int {
	body := t.sample[1:]
	text := slices.IndexFunc(indexes(len(header)), func(at int) bool { return textColumn(body, at) })
	labelled := findColumn(header, nameKeywords...)
	switch {
	case labelled >= 0 && textColumn(body, labelled):
		return labelled
	case text >= 0 && text < first:
		return text
	case isNameLabel(header[first]) && (first == 0 || first < len(header)-1 && t.mayHoldNames(first)):
		return first
	case labelled >= first && text < 0 && t.mayHoldNames(labelled) && first < len(header)-1:
		return labelled
	case first > 0 && text != first:
		return first - 1
	}
	return text
}
