package tables

import (
	"slices"
	"strings"
	"unicode"
)

// NameKeywords head a column of node names, the likeliest first.
var NameKeywords = []string{"node", "nodes", "nodeid", "nodename", "sensor", "sensors", "sensorid", "name", "id", "label", "vertex", "mac"}

func IsNameLabel(cell string) bool { return slices.Contains(NameKeywords, Keyword(cell)) }

// EndpointKeywords head the two ends of a link. Those from CertainEndpoints on may as well be nodes.
var EndpointKeywords = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"}, {"src", "tgt"}, {"src", "target"},
	{"sender", "receiver"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"}, {"sourceid", "targetid"}, {"fromid", "toid"},
	{"origin", "destination"}, {"fbus", "tbus"}, {"frombus", "tobus"}, {"startid", "endid"}, {"endnodes1", "endnodes2"},
	{"hvbus", "lvbus"}, {"busfrom", "busto"}, {"frombusnumber", "tobusnumber"},
	{"node1", "node2"}, {"start", "end"}, {"tail", "head"}, {"u", "v"}, {"i", "j"}, {"nodea", "nodeb"}, {"v1", "v2"}, {"id1", "id2"},
	{"bus0", "bus1"}, {"bus1", "bus2"}, {"busi", "busj"},
}

const CertainEndpoints = 20

// FindEndpoints finds a header's columns by the first count pairs of keywords.
func FindEndpoints(header []string, count int) (from, to int, found bool) {
	for _, pair := range EndpointKeywords[:count] {
		from, to = FindColumn(header, pair[0]), FindColumn(header, pair[1])
		if from >= 0 && to >= 0 {
			return from, to, true
		}
	}
	return 0, 1, false
}

// Keyword reduces a header's cell to its letters and digits, in lower case.
func Keyword(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

// FindColumn returns the column of the first of the keywords that a header has, or −1.
func FindColumn(header []string, keywords ...string) int {
	words := make([]string, len(header))
	for i, cell := range header {
		words[i] = Keyword(cell)
	}
	for _, word := range keywords {
		if at := slices.Index(words, word); at >= 0 {
			return at
		}
	}
	return -1
}

// IsIndexLabel knows what pandas and R put above their column of row numbers.
func IsIndexLabel(cell string) bool {
	return cell == "" || strings.HasPrefix(cell, "Unnamed: ") || cell == "...1" || Keyword(cell) == "index"
}

var AxisKeywords = [][]string{{"x", "longitude", "lon", "lng", "long"}, {"y", "latitude", "lat"}, {"z"}}

// FindWeight returns the label of the links' numbers among a header's or the attributes' names, or −1.
func FindWeight(labels []string, ofRanges bool) int {
	for _, word := range []string{"distance", "range", "length", "dist"} {
		// A unit may follow, as in range_m.
		isLength := func(label string) bool {
			unit, found := strings.CutPrefix(Keyword(label), word)
			return found && slices.Contains([]string{"", "m", "metres", "meters", "inm"}, unit)
		}
		if at := slices.IndexFunc(labels, isLength); ofRanges && at >= 0 {
			return at
		}
	}
	return FindColumn(labels, "weight", "weights", "w", "value", "conductance", "susceptance")
}
