package catalog

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats/internal/firmware"
	"github.com/hdc/hdc/formats/internal/foreign"
	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/matpower"
	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/metis"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/formats/internal/workbook"
)

// format is a kind of file. It needs one reader: a matrix also serves as a graph
// or a target, and a table as any of those. One with no reader is refused by name.
type format struct {
	name       string // completes "this is …"
	hint       string // how to get to a format that can be read
	mayBeTable bool   // whether a table can look like it

	// hasAttributes says that its links can carry values by name.
	hasAttributes bool
	// keywords can begin it, even below some lines of other text.
	keywords string
	// matches looks at the beginning of the input, and uses none of it up.
	matches func(*input.Source) bool

	graph  func(context.Context, *input.Source, graphs.Request) (*graphs.File, error)
	sparse func(context.Context, *input.Source) (*matrices.Sparse, error)
	dense  func(context.Context, *input.Source) (*mat.Dense, error)
	table  func(*input.Source) (*tables.Table, error)
}

const (
	onlyAsGraph = "it can serve only as the graph"
	saveAsCSV   = "save the data as CSV"
)

// binaryFormats are tried in order, on the bytes as they are.
var binaryFormats = []*format{
	{name: "NumPy's .npy", matches: magic(matrices.NPYMagic), dense: matrices.ReadNPY},
	{name: "NumPy's or SciPy's .npz", matches: matrices.IsNPZ, sparse: matrices.ReadNPZ},
	{name: "a ZIP archive", matches: magic("PK\x03\x04"), hint: "unpack it"},
}

// textFormats are tried next, in order, on the text as UTF-8.
var textFormats = []*format{
	{name: "Matrix Market", matches: matrices.IsMarket, keywords: "%%matrixmarket", sparse: matrices.ReadMarket},
	{name: "a MATPOWER case or other MATLAB code", matches: matpower.IsCase, graph: matpower.Read, hint: onlyAsGraph},
	{name: "a C header for firmware", matches: firmware.IsHeader, graph: firmware.Read, hint: "it can serve only as weights"},
	{name: "GraphML", matches: graphs.IsGraphML, graph: graphs.ReadGraphML, hint: onlyAsGraph, hasAttributes: true},
	{name: "GEXF", matches: rootElement("gexf"), graph: graphs.ReadGEXF, hint: onlyAsGraph, hasAttributes: true},
	{name: "an SVG picture", matches: rootElement("svg"), hint: saveAsCSV},
	{name: "an HTML page", matches: rootElement("html"), hint: "if it was downloaded, fetch the raw file instead"},
	{name: "XML other than GraphML", matches: isXML, hint: saveAsCSV},
	{name: "DOT", matches: graphs.IsDOT, keywords: "graph digraph strict", graph: graphs.ReadDOT, hint: onlyAsGraph, hasAttributes: true},
	{name: "a METIS graph", matches: metis.Matches, graph: metis.Read, hint: onlyAsGraph, mayBeTable: true},
	{name: "node-link JSON", matches: graphs.IsNodeLink, graph: graphs.ReadNodeLink, hint: onlyAsGraph, hasAttributes: true},
	{name: "JSON", matches: foreign.IsJSON, hint: saveAsCSV + ", or a graph with NetworkX's node_link_data"},
	{name: "GML", matches: graphs.IsGML, keywords: "graph", graph: graphs.ReadGML, hint: onlyAsGraph, hasAttributes: true},
	{name: "DIMACS", matches: graphs.IsDIMACS, keywords: "p", graph: graphs.ReadDIMACS, hint: onlyAsGraph},
	{name: "Pajek", matches: graphs.IsPajek, keywords: "*vertices *network", graph: graphs.ReadPajek, hint: onlyAsGraph},
	{name: "Harwell-Boeing", matches: foreign.IsHarwellBoeing, hint: "save it as Matrix Market, with SciPy's hb_read and mmwrite"},
}

// delimitedText is any text that matches nothing else.
var delimitedText = &format{name: "a table", table: tables.New}

func (f *format) hasReader() bool {
	return f.graph != nil || f.sparse != nil || f.dense != nil || f.table != nil
}

func magic(prefix string) func(*input.Source) bool {
	return func(s *input.Source) bool { return s.StartsWith(prefix) }
}

func rootElement(name string) func(*input.Source) bool {
	return func(s *input.Source) bool {
		root, _ := input.XMLRoot(s)
		return root == name
	}
}

func isXML(s *input.Source) bool {
	_, found := input.XMLRoot(s)
	return found
}

// detect tells the format by content, and has the source decode it if it is text or a workbook.
func detect(ctx context.Context, s *input.Source) (*format, error) {
	if workbook.Matches(s) {
		return delimitedText, workbook.Convert(ctx, s)
	}
	for _, f := range slices.Concat(refusedBinaries, binaryFormats) {
		if !f.matches(s) {
			continue
		}
		if !f.hasReader() {
			return nil, s.Errorf(0, "this is %s; %s", f.name, f.hint)
		}
		return f, nil
	}
	if err := s.Decode(); err != nil {
		return nil, err
	}
	for _, f := range textFormats {
		if f.matches(s) {
			return f, nil
		}
	}
	return belowPreamble(s), nil
}
