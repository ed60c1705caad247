package metis

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hdc/hdc/formats/internal/graphs"
	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/hint"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model"
)

const (
	subject      = "the METIS graph"
	listedByOnly = "node %d lists %d, but is not listed by it"
)

// reader keeps a link where its lower node lists it, and awaits it from the higher.
type reader struct {
	header
	graph   model.Graph // its links are sorted
	awaited []int       // by node: the first of its links that is not yet confirmed
	list    []neighbour
}

// Read reads a graph whose nodes are 1 to n. Their sizes and weights are ignored.
func Read(ctx context.Context, s *input.Source, request graphs.Request) (*graphs.File, error) {
	var r reader
	if err := s.EachLine(ctx, r.line); err != nil {
		return nil, err
	}
	if err := r.checkComplete(s); err != nil {
		return nil, s.Errorf(0, "%w", orEdgeList(err))
	}
	g := &graphs.File{Graph: r.graph, FileName: s.File, Ordered: true}
	g.Names = graphs.NumberedNames(r.nodes, 1)
	if s.Directed && !s.Undirected || request.Wanted == graphs.WeightsRequired {
		return g, g.ListBothWays()
	}
	return g, nil
}

func (r *reader) line(line string) (err error) {
	switch {
	case isComment(line), line == "" && len(r.awaited) == r.nodes:
	case r.nodes == 0:
		r.header, err = parseHeader(line)
	case len(r.awaited) == r.nodes:
		err = fmt.Errorf("there are more lines than the %d nodes that the first line counts", r.nodes)
	case len(r.awaited) == input.MaxNodes:
		err = fmt.Errorf("there are more than %d nodes", input.MaxNodes)
	default:
		err = r.addNode(line)
	}
	if err != nil {
		return orEdgeList(err)
	}
	return nil
}

func (r *reader) addNode(line string) (err error) {
	r.list, err = r.parseLine(line, r.list)
	if err != nil {
		return err
	}
	if err := r.makeRoom(len(r.list)); err != nil {
		return err
	}
	node := int32(len(r.awaited))
	r.awaited = append(r.awaited, len(r.graph.Links))
	for _, other := range r.list {
		if other.node < node {
			if err := r.confirm(other, node); err != nil {
				return err
			}
		} else if other.node > node {
			r.graph.Links = append(r.graph.Links, model.Link{Source: node, Target: other.node})
			if r.weighted {
				r.graph.Weights = append(r.graph.Weights, other.weight)
			}
		}
	}
	return nil
}

func (r *reader) makeRoom(links int) error {
	var faults [3]error
	r.awaited, faults[0] = memory.Grow(subject, r.awaited, 1, 0)
	r.graph.Links, faults[1] = memory.Grow(subject, r.graph.Links, links, 0)
	if r.weighted {
		r.graph.Weights, faults[2] = memory.Grow(subject, r.graph.Weights, links, 0)
	}
	return cmp.Or(faults[:]...)
}

// nextAwaited returns the next node that has to list this one, if there is any.
func (r *reader) nextAwaited(node int32) (other int32, found bool) {
	at := r.awaited[node]
	if at == len(r.graph.Links) || r.graph.Links[at].Source != node {
		return 0, false
	}
	return r.graph.Links[at].Target, true
}

// confirm matches an entry of node with that on the lower node's line.
func (r *reader) confirm(lower neighbour, node int32) error {
	switch next, found := r.nextAwaited(lower.node); {
	case !found || next > node:
		return fmt.Errorf(listedByOnly, node+1, lower.node+1)
	case next < node:
		return fmt.Errorf(listedByOnly, lower.node+1, next+1)
	}
	if at := r.awaited[lower.node]; r.weighted && r.graph.Weights[at] != lower.weight {
		return fmt.Errorf("the link between %d and %d has the weights %g and %g", lower.node+1, node+1, r.graph.Weights[at], lower.weight)
	}
	r.awaited[lower.node]++
	return nil
}

// checkComplete lets the empty lines of the last nodes be missing, as editors drop them.
func (r *reader) checkComplete(s *input.Source) error {
	listed, links := len(r.awaited), len(r.graph.Links)
	endsEarly := fmt.Errorf("the file ends after %d of its %d nodes", listed, r.nodes)
	for node := range int32(listed) {
		if other, found := r.nextAwaited(node); found && int(other) >= listed {
			return endsEarly
		} else if found {
			return fmt.Errorf(listedByOnly, node+1, other+1)
		}
	}
	if listed < r.nodes && (links != r.links || r.nodeValues > 0 || r.nodes-listed > input.SpareNodes) {
		return endsEarly
	}
	if links != r.links {
		s.Warnf("%s: the first line counts %d links, but the METIS graph has %d", s.File, r.links, links)
	}
	return nil
}

func orEdgeList(err error) error {
	return hint.Errorf("%w; if this is not a METIS graph but an edge list, %v", err, hint.Set(hint.EdgeList))
}
