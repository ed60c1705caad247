// Package hint lets an error or a warning name an option in the words of whoever
// reads it: Options.Layout = EdgeList for a Go caller, and --layout edges for a user
// of the command.
//
// A message takes a [Hint] as an argument of [Sprintf] or [Errorf], for the verb %v.
// Its other arguments, such as names and paths, read the same to both.
package hint

// A Hint names an option, and perhaps a value for it.
type Hint struct{ option, value Message }

func option(field, flag string) Hint { return Hint{option: Message{field, flag}} }

func (h Hint) is(constant, word string) Hint { return Hint{h.option, Message{constant, word}} }

func (h Hint) message() Message {
	if h.value == (Message{}) {
		return h.option
	}
	return Message{h.option.library + " = " + h.value.library, h.option.command + " " + h.value.command}
}

// String spells the hint for a Go caller.
func (h Hint) String() string { return h.message().library }

// Set asks for h: a Go caller is to "set" it, and a user of the command to "give" it.
func Set(h Hint) Message { return Sprintf("%v %v", Message{"set", "give"}, h) }

// The options of package formats.
var (
	Anchors           = option("Options.Anchors", "--anchors")
	CoordinateColumns = option("Options.CoordinateColumns", "--coord-columns")
	Directed          = option("Options.Directed", "--directed")
	Encoding          = option("Options.Encoding", "--encoding")
	GraphColumns      = option("Options.GraphColumns", "--graph-columns")
	NodeNames         = option("Options.NodeNames", "--node-names")
	Nodes             = option("Options.NameColumns", "--nodes")
	Sheet             = option("Options.Sheet", "--sheet")
	Undirected        = option("Options.Undirected", "--undirected")

	Axes   = option("Options.Axes", "--axes")
	Flat   = Axes.is("Flat", "flat")
	LatLon = Axes.is("LatLon", "latlon")
	LonLat = Axes.is("LonLat", "lonlat")

	Decimal      = option("Options.Decimal", "--decimal")
	DecimalComma = Decimal.is("DecimalComma", "comma")
	DecimalPoint = Decimal.is("DecimalPoint", "point")

	Header        = option("Options.Header", "--header")
	WithHeader    = Header.is("WithHeader", "yes")
	WithoutHeader = Header.is("WithoutHeader", "no")

	Layout                 = option("Options.Layout", "--layout")
	Adjacency              = Layout.is("Adjacency", "adjacency")
	AdjacencyBySender      = Layout.is("AdjacencyBySender", "adjacency-by-sender")
	AdjacencyList          = Layout.is("AdjacencyList", "adjlist")
	CountedEdgeList        = Layout.is("CountedEdgeList", "counted-edges")
	EdgeList               = Layout.is("EdgeList", "edges")
	MultilineAdjacencyList = Layout.is("MultilineAdjacencyList", "multiline-adjlist")

	NodeColumn  = option("Options.NodeColumn", "--node-column")
	FirstColumn = NodeColumn.is("1", "1")
	NoColumn    = NodeColumn.is("NoColumn", "none")

	Reversed = option("Options.Reversed", "--reversed")
	Mirrored = Reversed.is("Mirrored", "mirrored")
	Parallel = Reversed.is("Parallel", "parallel")
)

// The options of package front.
var (
	Epsilon      = option("front.Epsilon", "--epsilon")
	MaxCost      = option("front.MaxCost", "--max-cost")
	Whole        = option("Options.Whole", "--whole")
	Tol          = option("Options.Tol", "--tol")
	WeightedNorm = option("Options.Norms.Norm", "--norm").is("model.NormWeighted", "weighted")
)

// Package design, and its options.
var (
	Design       = option("design.ForTarget", "hdcsolve design")
	Drop         = option("Options.Drop", "--drop")
	Effort       = option("Options.Effort", "--effort")
	From         = option("Options.From", "--from")
	MaxError     = option("Options.MaxError", "--max-error")
	MaxRounds    = option("Options.MaxRounds", "--max-rounds")
	Memory       = option("Options.Memory", "--memory")
	Safe         = option("Options.Safe", "--safe")
	MaxNoiseGain = option("Options.MaxNoiseGain", "--max-noise-gain")
	Seed         = option("Options.Seed", "--seed")
)

// The options of packages consensus and recipes.
var (
	Awake   = option("Channel.Awake", "--awake")
	Burst   = option("Channel.Burst", "--burst")
	Delay   = option("Channel.Delay", "--delay")
	Hold    = option("Scenario.Hold", "--hold")
	Reorder = option("InvertOptions.Reorder", "--reorder")
)
