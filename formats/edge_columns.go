package formats

import (
	"slices"
	"strings"
)

// endKeywords head the two ends of a link. Those from weakEnds on may as well be nodes.
var endKeywords = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"}, {"src", "tgt"}, {"src", "target"},
	{"sender", "receiver"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"}, {"sourceid", "targetid"}, {"fromid", "toid"},
	{"origin", "destination"}, {"fbus", "tbus"}, {"frombus", "tobus"}, {"startid", "endid"}, {"endnodes1", "endnodes2"},
	{"node1", "node2"}, {"start", "end"}, {"tail", "head"}, {"u", "v"}, {"i", "j"}, {"nodea", "nodeb"}, {"v1", "v2"}, {"id1", "id2"},
}

const weakEnds = 17

// edgeColumns is the layout of an edge list. What it lacks is −1.
type edgeColumns struct {
	from, to, weight, kind int
	width                  int
	header                 bool
	doubtful               bool // the first row is taken for a link, but may be a header
}

// findEnds finds a header's columns by the first count pairs of keywords.
func findEnds(header []string, count int) (from, to int, found bool) {
	for _, pair := range endKeywords[:count] {
		if from, to = findColumn(header, pair[0]), findColumn(header, pair[1]); from >= 0 && to >= 0 {
			return from, to, true
		}
	}
	return 0, 1, false
}

// declaresDirected knows the comments of SNAP and KONECT.
func (t *table) declaresDirected() bool {
	return slices.ContainsFunc(t.remarks, func(remark string) bool {
		words := strings.Fields(strings.ToLower(strings.TrimLeft(remark, "#% \t")))
		return len(words) > 0 && (words[0] == "asym" || keyword(words[0]) == "directed" && (len(words) == 1 || words[1] == "graph" || words[1] == "network"))
	})
}

// isEdgeHeader tells a header from a link between nodes called "from" and "to" or the like.
func (t *table) isEdgeHeader(cells []string, above []sampleRow) bool {
	from, _, found := findEnds(cells, weakEnds)
	if !found || t.Header == WithoutHeader {
		return false
	}
	isLink := func(row sampleRow) bool {
		return filled(row.cells) == filled(cells) && (t.recurs(row.cells[0]) || t.recurs(row.cells[1]))
	}
	return len(above) == 0 || !t.recurs(cells[from]) && !slices.ContainsFunc(above, isLink)
}

func (t *table) recurs(cell string) bool { return cell != "" && t.count(cell) > 1 }

func (t *table) findEdgeColumns(known func(string) bool) (edgeColumns, error) {
	header := t.header()
	if t.lacksCorner() && !(all(header[1:], isText) && all(column(t.sample[1:], 0), isInteger)) {
		header = header[1:] // a row that is short
	}
	if len(header) < 2 {
		return edgeColumns{}, t.errorf(t.sample[0].line, "an edge list has two names in each row, but this is %.60q", strings.Join(header, ","))
	}
	c := edgeColumns{weight: -1, kind: -1, width: len(header)}
	if t.listsNodes(header) {
		return c, t.errorf(t.sample[0].line, "this has numbers for each node, like coordinates or a target, not links; if they are links, give --layout edges")
	}
	var named bool
	if c.from, c.to, named = findEnds(header, len(endKeywords)); t.clean {
		c.from, c.to = 0, 1
	} else if !named && t.numbersLinks(header) {
		c.from, c.to = 1, 2
	}
	if c.header = t.Header == WithHeader || t.Header == "" && t.startsWithEdgeHeader(header, c, named, known); !c.header {
		return t.headlessEdgeColumns(known)
	}
	c.weight = findColumn(header, "weight", "weights", "w", "value", "conductance", "susceptance")
	if c.weight == c.from || c.weight == c.to {
		return c, t.errorf(t.sample[0].line, "the header has a weight, but lacks a source or a target")
	}
	c.kind = findColumn(header, "type")
	if !named && c.width > c.to+1 && c.weight != c.to+1 {
		t.warnf("%s:%d: the header has no source and target, so %.60q and %.60q were taken for them", t.file, t.sample[0].line, header[c.from], header[c.to])
	}
	return c, nil
}

// listsNodes finds a table of nodes that was given in place of a graph.
func (t *table) listsNodes(header []string) bool {
	if _, _, named := findEnds(header, len(endKeywords)); named || t.Layout != "" || findColumn(header[:1], "node", "name", "id", "sensor") < 0 {
		return false
	}
	fractional := func(at int) bool { return slices.ContainsFunc(column(t.sample[1:], at), isFraction) }
	hasAxes := findColumn(header, axisKeywords[0]...) >= 0 && findColumn(header, axisKeywords[1]...) >= 0
	return hasAxes || fractional(1) && !fractional(0) && numericColumn(t.sample[1:], 1)
}

// numbersLinks finds a first column that numbers the links, and is no end of them.
func (t *table) numbersLinks(header []string) bool {
	if len(header) < 3 || !(all(header[1:3], isText) || countsUp(header[1:]) && header[1] == "0") {
		return false
	}
	numbers := column(t.sample[1:], 0)
	return isIndexLabel(header[0]) || slices.Contains([]string{"id", "edge", "edgeid", "link", "linkid"}, keyword(header[0])) && countsUp(numbers)
}

func (t *table) headlessEdgeColumns(known func(string) bool) (edgeColumns, error) {
	top := t.sample[0]
	c := edgeColumns{to: 1, weight: -1, kind: -1, width: filled(top.cells)}
	if c.width < 2 {
		return c, t.errorf(top.line, "an edge list has two names in each row")
	}
	if usual, _ := t.usual(filled); usual <= len(top.cells) {
		c.width = max(c.width, usual) // the first row may lack its weight
	}
	c.doubtful = t.Header == "" && known == nil && !allNumbers(top.cells[:2])
	if c.width > 2 && (!textColumn(t.sample, 2) || strings.HasPrefix(top.cells[2], "{")) {
		c.weight = 2
	} else if c.width > 2 {
		t.warnf("%s:%d: the first two columns were taken for source and target, and %.60q was ignored; a header settles it", t.file, top.line, top.cells[2])
	}
	return c, nil
}

func (t *table) startsWithEdgeHeader(header []string, c edgeColumns, named bool, known func(string) bool) bool {
	from, to, body := decodeName(header[c.from]), decodeName(header[c.to]), t.sample[1:]
	_, _, strong := findEnds(header, weakEnds)
	headsNumbers := func(at int) bool { return isText(header[at]) && numericColumn(body, at) }
	switch {
	case strong, header[0] == "" && c.from > 0:
		return true
	case from == "", known != nil && (known(from) || known(to)), t.recurs(header[c.from]), t.recurs(header[c.to]):
		return false
	case from == "0" && countsUp(header): // pandas' own labels
		return len(body) > 0 && all(column(body, 0), isText) && all(column(body, 1), isText)
	case looksNumeric(from), looksNumeric(to):
		return false
	case named, slices.ContainsFunc(indexes(len(header)), headsNumbers):
		return true
	case known != nil:
		t.warnf("%s:%d: %.60q and %.60q are not in the target, so the row was taken for a header", t.file, t.sample[0].line, from, to)
		return true
	}
	return false
}
