package formats

import (
	"io"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/hint"
)

// Options says how to read files. The zero value leaves everything to what the
// files hold; the fields from Layout on settle what a reader refuses as ambiguous.
type Options struct {
	// Anchors names the columns of a target that does not, in order. If the
	// target does, they must be the same names, in any order.
	Anchors []string
	// Directed makes links work one way, from source to target. Without it they
	// do only where the file says so. Undirected overrides even that.
	Directed, Undirected bool
	// NodeNames says what names the nodes of a graph whose file gives them labels or
	// names beside their ids. Without it, that is what the target or the anchors
	// use, or else what is usual for the format.
	NodeNames NodeNames
	// Threads bounds the goroutines at work. Zero means one per core.
	Threads int
	// Stdin, if set, is read for the path "-". The readers whose names end in From
	// take any stream.
	Stdin io.Reader
	// Encoding names that of text which is not Unicode, such as "gbk" or "windows-1251".
	// Without it, Windows-1252 is assumed.
	Encoding string
	// Sheet names the sheet to read from an .xlsx workbook that has several. TargetSheet,
	// if set, takes its place for a target.
	Sheet, TargetSheet string
	// Warn, if set, hears of what is valid but may be a mistake.
	Warn func(message string)
	// OnColumns, if set, hears what the columns of a table were used for, whenever
	// it has others that were not.
	OnColumns func(ColumnReport)
	// NameColumns, if set, is asked for the names of the columns of weights in a matrix
	// that has none, such as a .npy. If it gives none, they are those of a target that
	// is read along, in [MatrixOrder], or else the numbers from 1 (in a .npz, from 0).
	NameColumns func(anchors, nodes int) ([]string, error)

	// NodeColumn is the column of names in coordinates, states and right-hand sides:
	// its label, its number from 1, or NoColumn.
	NodeColumn string
	// CoordinateColumns are those of the coordinates, in order, by label or number.
	CoordinateColumns []string
	// Axes says what the coordinates are, where no header does.
	Axes Axes
	// PreferGlobe takes the latitude and longitude of a header that has x and y too.
	PreferGlobe bool

	Layout  Layout
	Header  Header
	Decimal Decimal
	// GraphColumns and Reversed describe the table of a graph, and not that of weights.
	GraphColumns GraphColumns
	Reversed     Reversed

	audience // who hears Warn
}

type audience = hint.Audience

// WriteOptions says how to write files. The zero value is a good choice.
type WriteOptions struct {
	// Threads bounds the goroutines at work. Zero means one per core.
	Threads int
	// Note goes into the first comment of a [CHeader], a line for each of its own.
	Note string
}

// NoColumn as Options.NodeColumn says that the rows have no names.
const NoColumn = "none"

// Axes says whether coordinates are on the globe, and in which order. A third one is
// then the height in metres.
type Axes string

// The kinds of axes. Flat holds even against a header that says latitude and longitude.
const (
	LatLon Axes = "latlon"
	LonLat Axes = "lonlat"
	Flat   Axes = "flat"
)

// Layout says how a table lists a graph's links.
type Layout string

// The layouts.
const (
	EdgeList  Layout = "edges"
	Adjacency Layout = "adjacency" // entry (l, j) means that l hears j

	// AdjacencyBySender is NetworkX's matrix, in any format: entry (l, j) means that l sends to j.
	AdjacencyBySender Layout = "adjacency-by-sender"
	// AdjacencyList has a node and its neighbours in each row.
	AdjacencyList Layout = "adjlist"
	// MultilineAdjacencyList has a node and a count, and then a row for each neighbour.
	MultilineAdjacencyList Layout = "multiline-adjlist"
	// CountedEdgeList begins with a row that counts the nodes and the links.
	CountedEdgeList Layout = "counted-edges"
)

// GraphColumns names columns of an edge list outright, each by its name in the header
// or its number from 1. An empty one is left to the header's own words.
type GraphColumns struct {
	Source, Target string // both or neither
	Weight         string // or else an attribute in NetworkX's dictionaries
	Reactance      string // in place of Weight: a link weighs 1 over it
	Status         string // a link with 0 or false is left out
}

// Reversed says what it means that an undirected edge list has a link both ways round,
// with the same weight.
type Reversed string

// The meanings.
const (
	Parallel Reversed = "parallel" // two lines, whose weights add up
	Mirrored Reversed = "mirrored" // one link, seen from both ends
)

// Header says whether the first row of an edge list names its columns.
type Header string

// The answers.
const (
	WithHeader    Header = "yes"
	WithoutHeader Header = "no"
)

// NodeNames is the attribute that names the nodes in a graph's file.
type NodeNames string

// The attributes.
const (
	ByID    NodeNames = "id"
	ByLabel NodeNames = "label"
	ByName  NodeNames = "name"
)

// Decimal is the mark before a number's fraction. The other then groups thousands.
type Decimal string

// The marks.
const (
	DecimalPoint Decimal = "point"
	DecimalComma Decimal = "comma"
)

func (o Options) forReaders() input.Options {
	return input.Options{
		Anchors: o.Anchors, Directed: o.Directed, Undirected: o.Undirected, Threads: o.Threads, Warn: hint.Listener(o.audience, o.Warn),
		Encoding: o.Encoding, Sheet: o.Sheet, TargetSheet: o.TargetSheet,
		Layout: string(o.Layout), Header: string(o.Header), Decimal: string(o.Decimal),
		NodeNames:  string(o.NodeNames),
		NodeColumn: o.NodeColumn, CoordinateColumns: o.CoordinateColumns, Axes: string(o.Axes), PreferGlobe: o.PreferGlobe,
		NameColumns:  o.NameColumns,
		OnColumns:    columnListener(o.OnColumns),
		GraphColumns: input.GraphColumns(o.GraphColumns), Reversed: string(o.Reversed),
	}
}

// at finds the input that a path stands for.
func (o Options) at(path string) input.Origin {
	if path == "-" && o.Stdin != nil {
		return input.Origin{Name: "stdin", IsStream: true, Stream: o.Stdin}
	}
	return input.Origin{Name: path}
}
