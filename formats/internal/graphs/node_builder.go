package graphs

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// nodeBuilder is a graphBuilder for formats that declare their nodes, with
// attributes, before or after the links. Until the end, a node goes by its id.
type nodeBuilder struct {
	graphBuilder
	isRequested func(string) bool
	requested   *model.Names // checked at the end, when the nodes have their names

	order    []int32 // as declared
	declared []bool  // by node
	lines    []int   // by node: where it is declared, or else first met

	aliases  map[string][]string // the label and the name, by node
	places   places
	lagTexts map[int32]string // by node, in a file of weights
}

func newNodeBuilder(s *input.Source, request Request) nodeBuilder {
	requested, known := request.Nodes, request.Known()
	request.Nodes = nil
	return nodeBuilder{graphBuilder: newGraphBuilder(s, request), requested: requested, isRequested: known, aliases: map[string][]string{}}
}

// mention returns the node with an id, which may yet have to be declared.
func (b *nodeBuilder) mention(id string, line int) (int32, error) {
	node, err := b.node(id)
	if err == nil && int(node) == len(b.lines) {
		b.lines, b.declared = append(b.lines, line), append(b.declared, false)
	}
	return node, err
}

// ensure declares a node, unless that has been done.
func (b *nodeBuilder) ensure(id string, line int) (int32, error) {
	node, err := b.mention(id, line)
	if err == nil && !b.declared[node] {
		b.order, b.declared[node], b.lines[node] = append(b.order, node), true, line
	}
	return node, err
}

func (b *nodeBuilder) declare(id string, line int) (int32, error) {
	before := len(b.order)
	node, err := b.ensure(id, line)
	if err == nil && len(b.order) == before {
		return 0, fmt.Errorf("node %.60q is declared twice", id)
	}
	return node, err
}

// mentionEnds returns the link between two ids.
func (b *nodeBuilder) mentionEnds(source, target string, line int) (link model.Link, err error) {
	if source == "" {
		return link, errors.New("the edge has no source")
	} else if target == "" {
		return link, errors.New("the edge has no target")
	}
	link.Source, err = b.mention(source, line)
	if err == nil {
		link.Target, err = b.mention(target, line)
	}
	return link, err
}

// mentionNumber serves formats whose nodes are 1 to count.
func (b *nodeBuilder) mentionNumber(text string, count, line int) (int32, error) {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 || number > count {
		return 0, fmt.Errorf("the node %.60q is not a number from 1 to %d", text, count)
	}
	return b.mention(strconv.Itoa(number), line)
}

func (b *nodeBuilder) mentionNumberedEnds(source, target string, count, line int) (link model.Link, err error) {
	link.Source, err = b.mentionNumber(source, count, line)
	if err == nil {
		link.Target, err = b.mentionNumber(target, count, line)
	}
	return link, err
}

// declareNumbers declares the nodes 1 to count, which the given line claims.
func (b *nodeBuilder) declareNumbers(s *input.Source, count, line int) error {
	if count-b.Names.Len() > input.SpareNodes {
		return s.Errorf(line, "the file claims %d nodes but names only %d, which is beyond the limits", count, b.Names.Len())
	}
	for number := range count {
		if _, err := b.ensure(strconv.Itoa(number+1), line); err != nil {
			return s.Errorf(line, "%w", err)
		}
	}
	return nil
}

// describe takes an attribute of a node, and keeps it if it names or places the node, or is its lag.
func (b *nodeBuilder) describe(node int32, key, value string) {
	key = strings.ToLower(key)
	if key == input.ByLabel || key == input.ByName {
		list := b.aliases[key]
		list = append(list, make([]string, max(0, int(node)+1-len(list)))...)
		list[node] = strings.TrimSpace(value)
		b.aliases[key] = list
	} else if key == lagAttribute && b.Wanted == WeightsRequired {
		b.noteLag(node, value)
	} else if b.WithPositions {
		b.places.set(node, key, value)
	}
}

// makeDirected serves files that may say so after their links.
func (b *nodeBuilder) makeDirected() {
	b.Directed = true
	clear(b.list.twoWay)
}

// foldMirroredArcs serves formats that write a two-way link as two arcs. If every
// arc has a reverse of the same weight, the graph is undirected.
func (b *nodeBuilder) foldMirroredArcs(s *input.Source) {
	if s.Directed || b.Wanted == WeightsRequired || slices.Contains(b.list.twoWay, true) || !b.list.isMirrored() {
		return
	}
	b.Directed = false
	b.list.keepAscending()
}

// finish names the nodes by one of the namings, of which the first is the format's own.
func (b *nodeBuilder) finish(s *input.Source, namings ...string) (*File, error) {
	if node := slices.Index(b.declared, false); node >= 0 {
		return nil, s.Errorf(b.lines[node], "the edge ends at %.60q, but no node has that id", b.Names.At(node))
	}
	names, err := b.chooseNames(s, namings)
	if err != nil {
		return nil, err
	}
	place, known := make([]int32, len(b.order)), b.isRequested
	for at, node := range b.order {
		if known != nil && !known(names.At(at)) {
			return nil, s.Errorf(b.lines[node], "%w", unknownNode(names.At(at), b.requested))
		}
		place[node] = int32(at)
	}
	for i, l := range b.list.links {
		b.list.links[i] = model.Link{Source: place[l.Source], Target: place[l.Target]}
	}
	b.Names = names
	b.Positions, err = b.positions(s)
	if err != nil {
		return nil, err
	}
	if err := b.takeLags(s); err != nil {
		return nil, err
	}
	g, err := b.graphBuilder.finish(s)
	if err == nil {
		g.linkLoneLags()
	}
	return g, err
}

// describesNode holds for the attributes that describe keeps.
func describesNode(key string) bool {
	key = strings.ToLower(key)
	_, places := placeKeys[key]
	return places || key == input.ByLabel || key == input.ByName || key == lagAttribute
}

type namedValue struct{ name, value string }

// withDefault adds an attribute's default to a list, if it describes a node.
func withDefault(defaults []namedValue, name, value string) []namedValue {
	if !describesNode(name) {
		return defaults
	}
	defaults = slices.DeleteFunc(defaults, func(d namedValue) bool { return strings.EqualFold(d.name, name) })
	return append(defaults, namedValue{name, value})
}
