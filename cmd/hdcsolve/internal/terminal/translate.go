package terminal

import (
	"strconv"
	"strings"
)

// phrases pairs what the library's errors and warnings say to a Go caller with
// what the command says to its user. Where several rows match at one place, the
// longest wins, so their order does not matter.
var phrases = []struct{ library, command string }{
	// Package formats.
	{"Options.Anchors", "--anchors"},
	{"Options.Axes", "--axes"},
	{"Options.Axes = Flat", "--axes flat"},
	{"Options.Axes = LatLon", "--axes latlon"},
	{"Options.Axes = LonLat", "--axes lonlat"},
	{"set Options.Axes = LonLat", "give --axes lonlat"},
	{"Options.CoordinateColumns", "--coord-columns"},
	{"Options.NodeColumn", "--node-column"},
	{"Options.NodeColumn = 1", "--node-column 1"},
	{"Options.NodeColumn = NoColumn", "--node-column none"},
	{"set Options.NodeColumn = 1", "give --node-column 1"},
	{"set Options.NodeColumn = NoColumn", "give --node-column none"},
	{"Options.Decimal", "--decimal"},
	{"Options.Directed", "--directed"},
	{"Options.Encoding", "--encoding"},
	{"Options.Sheet", "--sheet"},
	{"Options.Header", "--header"},
	{"Options.Layout", "--layout"},
	{"Options.NodeNames", "--node-names"},
	{"set Options.NodeNames", "give --node-names"},
	{"Options.Undirected", "--undirected"},
	{"Options.Decimal = DecimalComma", "--decimal comma"},
	{"Options.Decimal = DecimalPoint", "--decimal point"},
	{"Options.Header = WithHeader", "--header yes"},
	{"Options.Header = WithoutHeader", "--header no"},
	{"Options.Layout = Adjacency", "--layout adjacency"},
	{"Options.Layout = EdgeList", "--layout edges"},
	{"Options.GraphColumns", "--graph-columns"},
	{"Options.Layout = AdjacencyBySender", "--layout adjacency-by-sender"},
	{"Options.Layout = AdjacencyList", "--layout adjlist"},
	{"Options.Layout = CountedEdgeList", "--layout counted-edges"},
	{"Options.Layout = MultilineAdjacencyList", "--layout multiline-adjlist"},
	{"Options.Reversed", "--reversed"},
	{"Options.Reversed = Mirrored", "--reversed mirrored"},
	{"Options.Reversed = Parallel", "--reversed parallel"},
	{"set Options.Directed", "give --directed"},
	{"set Options.Layout = EdgeList", "give --layout edges"},

	// Package consensus.
	{"Scenario.Hold", "--hold"},

	// Package recipes.
	{"InvertOptions.Reorder", "--reorder"},

	// Package front.
	{"front.Epsilon", "--epsilon"},
	{"front.MaxCost", "--max-cost"},
	{"Options.Tol", "--tol"},
	{"Options.Norms", "--norm"},
	{"Options.Norms.Norm = model.NormWeighted", "--norm weighted"},

	// Package design.
	{"design.ForTarget", "hdcsolve design"},
	{"Options.Drop", "--drop"},
	{"Options.Effort", "--effort"},
	{"Options.From", "--from"},
	{"Options.MaxError", "--max-error"},
	{"Options.MaxRounds", "--max-rounds"},
	{"Options.Memory", "--memory"},
	{"Options.Seed", "--seed"},
}

// Translate turns the options that a library message names into flags. Quoted
// text is the user's own, and stays as it is.
func Translate(message string) string {
	var translated strings.Builder
	for message != "" {
		from, to := nextPhrase(message)
		translated.WriteString(to)
		message = message[len(from):]
	}
	return translated.String()
}

// nextPhrase returns the start of text, which is a quotation, a phrase of the
// library or else one byte, and what the command says for it.
func nextPhrase(text string) (from, to string) {
	from, to = text[:1], text[:1]
	if from == `"` {
		if quotation, err := strconv.QuotedPrefix(text); err == nil {
			return quotation, quotation
		}
	}
	for _, phrase := range phrases {
		if len(phrase.library) > len(from) && strings.HasPrefix(text, phrase.library) {
			from, to = phrase.library, phrase.command
		}
	}
	return from, to
}
