package formats

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/hdc/hdc/internal/naming"
	"github.com/hdc/hdc/model"
)

// ReadGraph reads a graph in any of the formats. Where the file has link weights,
// so has the graph, with NaN for one that is not a number.
func ReadGraph(ctx context.Context, path string, opts Options) (*model.Graph, error) {
	s, err := open(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	defer s.close()
	g, err := s.readGraph(ctx, graphRequest{weights: weightsKept})
	if err != nil {
		return nil, err
	}
	if g.Names.Len() == 0 {
		return nil, s.errorf(0, "the graph has no nodes")
	}
	return &g.Graph, nil
}

// graphRequest says what a reader knows and needs of a graph.
type graphRequest struct {
	nodes   *model.Names // all that the graph may name, or nil
	weights weightsWanted
}

type weightsWanted int

const (
	weightsIgnored weightsWanted = iota
	weightsKept
	weightsRequired // and the links are directed, whatever the options say
)

func (r graphRequest) known() func(string) bool {
	if r.nodes == nil {
		return nil
	}
	return func(name string) bool {
		_, known := r.nodes.Index(name)
		return known
	}
}

// firstNumber is that of the first of count nameless nodes: 1, unless the nodes
// known are numbered from 0.
func (r graphRequest) firstNumber(count int) int {
	if known := r.known(); known != nil && known("0") && !known(strconv.Itoa(count)) {
		return 0
	}
	return 1
}

// graphFile is a graph as a file gives it.
type graphFile struct {
	model.Graph
	file    string
	ordered bool // whether the file lists its nodes, and so gives them an order
	matrix  bool
}

// readGraph returns a graph on the nodes requested, if any.
func (s *source) readGraph(ctx context.Context, request graphRequest) (*graphFile, error) {
	g, err := s.readGraphAsItIs(ctx, request)
	if err != nil {
		return nil, err
	}
	if g.matrix && !s.Directed && !s.Undirected && request.weights != weightsRequired && !g.isSymmetric() {
		s.warnf("%s: the matrix is not symmetric, but its links were taken to work both ways; with --directed, entry (l, j) means only that l hears j", s.file)
	}
	g.Directed = (g.Directed || s.Directed) && !s.Undirected || request.weights == weightsRequired
	return g, g.renumber(request.nodes)
}

func (s *source) readGraphAsItIs(ctx context.Context, request graphRequest) (*graphFile, error) {
	switch format := s.format(); format {
	case marketFormat, npyFormat:
		m, err := s.readMatrix(ctx)
		if err != nil {
			return nil, err
		}
		return s.matrixAsGraph(m, request)
	case graphMLFormat:
		return s.readGraphML(ctx, request)
	case dotFormat:
		return s.readDOT(ctx, request)
	case tableFormat:
	default:
		return nil, s.refuse(format, "a graph")
	}
	t, err := newTable(s)
	if err != nil {
		return nil, err
	}
	return t.readGraph(ctx, request)
}

// addReturnLinks serves files that mix directed and undirected links.
func (g *graphFile) addReturnLinks(twoWay []bool) {
	for i, both := range twoWay {
		if both {
			if g.Links = append(g.Links, model.Link{Source: g.Links[i].Target, Target: g.Links[i].Source}); g.Weights != nil {
				g.Weights = append(g.Weights, g.Weights[i])
			}
		}
	}
}

func (g *graphFile) isSymmetric() bool {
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

// renumber moves the graph onto other names, which must include its own.
func (g *graphFile) renumber(names *model.Names) error {
	if names == nil || names == g.Names {
		return nil
	}
	number := make([]int32, g.Names.Len())
	for i := range number {
		node, known := names.Index(g.Names.At(i))
		if !known {
			return &Error{File: g.file, Cause: unknownNode(g.Names.At(i), names)}
		}
		number[i] = int32(node)
	}
	links := make([]model.Link, len(g.Links))
	for i, l := range g.Links {
		links[i] = model.Link{Source: number[l.Source], Target: number[l.Target]}
	}
	g.Names, g.Links = names, links
	return nil
}

func unknownNode(name string, names *model.Names) error {
	return fmt.Errorf("node %.60q has no row in the target, and is not an anchor%s", name, naming.Hint(name, names.Len(), names.At))
}

func wrapValueError(place string, err error) error { return fmt.Errorf("the value %s %w", place, err) }
