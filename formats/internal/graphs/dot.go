package graphs

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// dotReader reads Graphviz's DOT as it streams by. Gonum's parser would hold the
// whole text and its syntax tree, and can be neither cancelled nor bounded in depth.
type dotReader struct {
	nodeBuilder
	*dotTokens
	operator string             // -> or --
	edges    []dotEdge          // held back only in a strict graph
	strict   map[model.Link]int // which of edges joins two nodes
	depth    int
	spent    int64 // on links and on members of subgraphs
}

// dotScope is the graph or a subgraph. One that has a name can be opened again.
type dotScope struct {
	parent   *dotScope
	own      linkAttributes // the defaults set here
	defaults linkAttributes // with those inherited
	members  []int32
	isMember map[int32]bool
	named    map[string]*dotScope
}

// IsDOT looks for "[strict] graph [name] {", which may also begin an edge list
// from NetworkX: graph b {'weight': 2}, or graph b {} with more rows below.
func IsDOT(s *input.Source) bool {
	t := newDOTTokens(context.Background(), bytes.NewReader(s.Head()))
	t.accept("strict")
	if !t.accept("graph") && !t.accept("digraph") {
		return false
	}
	t.accept(dotID)
	return t.accept("{") && t.kind != "'" && (!t.accept("}") || t.kind == dotEnd && t.err == nil)
}

// ReadDOT reads Graphviz's DOT.
func ReadDOT(ctx context.Context, s *input.Source, request Request) (*File, error) {
	r := &dotReader{nodeBuilder: newNodeBuilder(s, request), dotTokens: newDOTTokens(ctx, s.Rest()), operator: "--"}
	if r.accept("strict") {
		r.strict = map[model.Link]int{}
	}
	r.Directed = r.accept("digraph")
	if r.Directed {
		r.operator = "->"
	} else {
		r.expect("graph")
	}
	r.accept(dotID)
	r.body(new(dotScope))
	r.accept(";")
	if r.kind == "strict" || r.kind == "graph" || r.kind == "digraph" {
		r.fail(errSeveralGraphs)
	}
	r.expect(dotEnd)
	for _, e := range r.edges {
		r.emit(e)
	}
	if r.err != nil {
		return nil, r.input.locate(s, r.line, r.err)
	}
	return r.finish(s, input.ByID, input.ByName, input.ByLabel)
}

// failAt reports a fault of a token that has been used up.
func (r *dotReader) failAt(line int, err error) {
	if r.err == nil && err != nil {
		r.line = line
		r.fail(err)
	}
}

func (r *dotReader) body(scope *dotScope) {
	r.depth++
	if r.depth > maxNesting {
		r.fail(errTooDeep)
	}
	r.expect("{")
	for r.kind != "}" && r.kind != dotEnd {
		switch {
		case r.accept(";"):
		case r.kind == "graph" || r.kind == "node" || r.kind == "edge":
			kind := r.kind
			r.next()
			if r.kind != "[" {
				r.expect("[")
			}
			set := r.attributes(nil)
			if kind == "edge" {
				scope.own, scope.defaults = set.over(scope.own), set.over(scope.defaults)
			}
		default:
			r.chain(scope)
		}
	}
	r.expect("}")
	r.depth--
}

// attributes returns a list for an edge, and describes the nodes by it.
func (r *dotReader) attributes(nodes []int32) (a linkAttributes) {
	for r.accept("[") {
		for r.err == nil && !r.accept("]") {
			name := r.expect(dotID)
			r.expect("=")
			value := r.expect(dotID)
			a.set(name, value)
			r.describeAll(nodes, name, value)
			_ = r.accept(",") || r.accept(";")
		}
	}
	return a
}

func (r *dotReader) describeAll(nodes []int32, name, value string) {
	const ownID = `\N` // the default label
	if value == ownID || !r.withinLinkLimit(r.line, int64(len(nodes))) {
		return
	}
	for _, node := range nodes {
		r.describe(node, name, value)
	}
}

// chain reads one end, or several with an edge operator between them.
func (r *dotReader) chain(scope *dotScope) {
	listsNodes := r.kind == dotID
	line, ends := r.line, [][]int32{r.end(scope)}
	for r.accept(r.operator) {
		ends = append(ends, r.end(scope))
	}
	if r.kind == "--" || r.kind == "->" {
		r.fail(errors.New("a graph joins nodes with --, and a digraph with ->"))
	}
	if listsNodes && len(ends) == 1 {
		r.attributes(ends[0])
		return
	}
	set := r.attributes(nil)
	for i, heads := range ends[1:] {
		if !r.withinLinkLimit(line, int64(len(ends[i]))*int64(len(heads))+int64(len(ends[i]))) {
			return
		}
		for _, from := range ends[i] {
			for _, to := range heads {
				r.join(dotEdge{model.Link{Source: from, Target: to}, set, line}, scope.defaults)
			}
		}
	}
}

func (r *dotReader) withinLinkLimit(line int, links int64) bool {
	r.spent += links
	if r.spent > spareLinks+linksPerByte*r.input.read {
		r.failAt(line, fmt.Errorf("the subgraphs stand for %d links or more, which is beyond the limits for a file of this size; list the links one by one", r.spent))
	}
	return r.err == nil
}

// end reads a subgraph, or nodes with their ports. It passes over "name = value".
func (r *dotReader) end(scope *dotScope) (nodes []int32) {
	if r.kind == "subgraph" || r.kind == "{" {
		return r.subgraph(scope).members
	}
	for more := true; more; more = r.accept(",") {
		line := r.line
		name := r.expect(dotID)
		if nodes == nil && r.accept("=") {
			r.expect(dotID)
			return nil
		}
		for r.accept(":") {
			r.expect(dotID)
		}
		node, err := r.ensure(name, line)
		r.failAt(line, err)
		for in := scope; in.parent != nil && !in.isMember[node] && r.withinLinkLimit(line, 1); in = in.parent {
			in.members, in.isMember[node] = append(in.members, node), true
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func (r *dotReader) subgraph(parent *dotScope) *dotScope {
	scope := &dotScope{parent: parent, isMember: map[int32]bool{}}
	if r.accept("subgraph") && r.kind == dotID {
		if parent.named == nil {
			parent.named = map[string]*dotScope{}
		}
		name := r.expect(dotID)
		scope = cmp.Or(parent.named[name], scope)
		parent.named[name] = scope
	}
	scope.defaults = scope.own.over(parent.defaults)
	r.body(scope)
	return scope
}
