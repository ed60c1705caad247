package graphs

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hdc/hdc/internal/hint"

	"github.com/hdc/hdc/formats/internal/dialect"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// Request and its values come from package dialect, whose guesses go by them.
type Request = dialect.Request

// What becomes of a file's link weights.
const (
	WeightsIgnored  = dialect.WeightsIgnored
	WeightsKept     = dialect.WeightsKept
	WeightsRequired = dialect.WeightsRequired
)

// File is a graph as a file gives it.
type File struct {
	model.Graph
	FileName   string
	Ordered    bool // whether the file lists its nodes, and so gives them an order
	fromMatrix bool
	fromPandas bool // whether it is a matrix as pandas writes it
	doubted    bool // whether its direction has been warned of
	// Lags has the lag weights by sensor. It is nil unless these are weights with memory.
	Lags map[string]float64
	// Positions is nil unless they were requested, and the file stores some.
	Positions *Positions
	// AnchorOrderInDoubt marks weights whose columns were named by their numbers,
	// though the target has those anchors in another order.
	AnchorOrderInDoubt bool
}

// Receivers tells the nodes that are some link's target.
func (g *File) Receivers() []bool {
	listens := make([]bool, g.Names.Len())
	for _, l := range g.Links {
		listens[l.Target] = true
	}
	return listens
}

// SettleDirection weighs what the file says of direction against the options.
func (g *File) SettleDirection(opts input.Options, request Request) {
	if g.fromMatrix && opts.Layout == input.AdjacencyBySender {
		g.transpose()
	}
	if g.fromMatrix && !opts.Directed && !opts.Undirected && request.Wanted != WeightsRequired && !g.isSymmetric() {
		opts.Warnf("%s: the matrix is not symmetric, but its links were taken to work both ways; with %v, entry (l, j) means only that l hears j, or with %v too, that l sends to j",
			g.FileName, hint.Directed, hint.AdjacencyBySender)
	}
	g.Directed = (g.Directed || opts.Directed) && !opts.Undirected || request.Wanted == WeightsRequired
	if request.Wanted != WeightsRequired {
		g.DoubtTranspose(opts, opts.Anchors)
	}
}

// addReturnLinks serves files that mix directed and undirected links.
func (g *File) addReturnLinks(twoWay []bool) error {
	if slices.Contains(twoWay, true) {
		if err := g.requireMemory(2 * len(g.Links)); err != nil {
			return err
		}
	}
	for i, both := range twoWay {
		if both {
			g.Links = append(g.Links, model.Link{Source: g.Links[i].Target, Target: g.Links[i].Source})
			if g.Weights != nil {
				g.Weights = append(g.Weights, g.Weights[i])
			}
		}
	}
	return nil
}

// ListBothWays adds the reverse of every link.
func (g *File) ListBothWays() error {
	return g.addReturnLinks(slices.Repeat([]bool{true}, len(g.Links)))
}

// RequireNetworkMemory refuses a graph that has been read, but leaves no room for its network.
func (g *File) RequireNetworkMemory() error { return g.requireMemory(len(g.Links)) }

func (g *File) requireMemory(links int) error {
	if err := memory.Check(fmt.Sprintf("a network of %d links", links), linkBytes*float64(links)); err != nil {
		return g.Errorf("%w", err)
	}
	return nil
}

func (g *File) isSymmetric() bool {
	var sides [2][]model.Link
	for _, l := range g.Links {
		if l.Source < l.Target {
			sides[0] = append(sides[0], l)
		} else if l.Source > l.Target {
			sides[1] = append(sides[1], model.Link{Source: l.Target, Target: l.Source})
		}
	}
	for _, side := range sides {
		slices.SortFunc(side, func(a, b model.Link) int {
			return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
		})
	}
	return slices.Equal(sides[0], sides[1])
}

// Renumber moves the graph onto other names, which must include its own.
func (g *File) Renumber(names *model.Names) error { return g.RenumberAs(Request{Nodes: names}) }

// RenumberAs moves the graph onto the names requested, if any.
func (g *File) RenumberAs(request Request) error {
	names := request.Nodes
	if names == nil || names == g.Names {
		return nil
	}
	number, find := make([]int32, g.Names.Len()), request.Finder()
	for i := range number {
		node, known := find(g.Names.At(i))
		if !known {
			return &input.Error{File: g.FileName, Cause: unknownNode(g.Names.At(i), names)}
		}
		number[i] = int32(node)
	}
	g.Links = slices.Clone(g.Links) // they may be a caller's
	g.rename(names, number)
	return nil
}

// Permute numbers the nodes in the given order, which lists each once.
func (g *File) Permute(order []int32) {
	names, number := new(model.Names), make([]int32, len(order))
	for place, node := range order {
		names.Add(g.Names.At(int(node)))
		number[node] = int32(place)
	}
	g.rename(names, number)
}

// rename turns node i into node number[i] of names.
func (g *File) rename(names *model.Names, number []int32) {
	g.Names = names
	for at, l := range g.Links {
		g.Links[at] = model.Link{Source: number[l.Source], Target: number[l.Target]}
	}
}

func unknownNode(name string, names *model.Names) error {
	return fmt.Errorf("node %.60q has no row in the target, and is not an anchor%s", name, naming.Hint(name, names.Len(), names.At))
}

func (g *File) Errorf(format string, args ...any) error {
	return &input.Error{File: g.FileName, Cause: hint.Errorf(format, args...)}
}
