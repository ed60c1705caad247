package graphs

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

const (
	graphMLNamespace  = "http://graphml.graphdrawing.org/xmlns"
	xIncludeNamespace = "http://www.w3.org/2001/XInclude"
)

// graphMLReader reads the structure of GraphML. Nested graphs are flattened.
type graphMLReader struct {
	nodeBuilder
	xmlReader
	graphMLKeys
	graphs int // at the top level
}

// IsGraphML also takes XML whose root is not at hand: the reader finds it, or the fault.
func IsGraphML(s *input.Source) bool {
	root, isXML := input.XMLRoot(s)
	return isXML && (root == "graphml" || root == "")
}

// ReadGraphML reads GraphML, and flattens nested graphs.
func ReadGraphML(ctx context.Context, s *input.Source, request Request) (*File, error) {
	r := &graphMLReader{nodeBuilder: newNodeBuilder(s, request), graphMLKeys: newGraphMLKeys()}
	if err := r.read(ctx, s, r.root); err != nil {
		return nil, err
	}
	if r.graphs == 0 {
		return nil, s.Errorf(0, "the XML holds no GraphML <graph>")
	}
	r.Ordered = true
	return r.finish(s, input.ByID, input.ByName, input.ByLabel)
}

func (r *graphMLReader) root(root xml.StartElement) error {
	if !strings.EqualFold(root.Name.Local, "graphml") {
		return errors.New("this is XML other than GraphML, which cannot be read as a graph; save the data as CSV")
	}
	return r.children(func(e xml.StartElement) error {
		switch r.ownName(e) {
		case "key":
			return r.key(e)
		case "node", "edge", "hyperedge":
			return fmt.Errorf("the <%s> is outside any <graph>", e.Name.Local)
		case "graph":
			r.graphs++
			if r.graphs > 1 {
				return errSeveralGraphs
			}
		}
		return r.part(e, false)
	})
}

// part reads an element of a graph whose edges are directed by default, or not.
func (r *graphMLReader) part(e xml.StartElement, directed bool) error {
	name := r.ownName(e)
	if e.Name.Space == xIncludeNamespace {
		name = "include"
	}
	switch name {
	case "graph":
		return r.graph(e, directed)
	case "node":
		return r.readNode(e, directed)
	case "edge":
		return r.edge(e, directed)
	case "hyperedge":
		return errors.New("a <hyperedge> cannot be read; replace it with an <edge> for each link")
	case "locator", "include":
		return fmt.Errorf("the <%s> refers to another file; put the whole graph in this one", e.Name.Local)
	}
	return r.skip()
}

func (r *graphMLReader) graph(graph xml.StartElement, inherited bool) error {
	directed, err := direction(graph, "edgedefault", inherited)
	if err != nil {
		return err
	}
	r.Directed = r.Directed || directed
	return r.children(func(e xml.StartElement) error {
		if r.ownName(e) == "data" {
			return r.graphData(e)
		}
		return r.part(e, directed)
	})
}

func (r *graphMLReader) readNode(element xml.StartElement, directed bool) error {
	node, err := r.declare(attribute(element, "id"), r.line())
	if err != nil {
		return err
	}
	for _, d := range r.nodeDefaults {
		r.describe(node, d.name, d.value)
	}
	return r.children(func(e xml.StartElement) error {
		if r.ownName(e) == "data" {
			return r.nodeData(node, e)
		}
		return r.part(e, directed)
	})
}

func (r *graphMLReader) edge(edge xml.StartElement, byDefault bool) error {
	link, endsErr := r.mentionEnds(attribute(edge, "source"), attribute(edge, "target"), r.line())
	directed, err := direction(edge, "directed", byDefault)
	if err := cmp.Or(endsErr, err); err != nil {
		return err
	}
	var attributes linkAttributes
	err = r.children(func(e xml.StartElement) error {
		id := attribute(e, "key")
		if r.ownName(e) != "data" || r.pictureKeys[id] {
			return r.part(e, byDefault)
		}
		value, err := r.content(nil)
		attributes.set(cmp.Or(r.edgeKeys[id], id), value)
		return err
	})
	if err != nil {
		return err
	}
	attributes = attributes.over(r.edgeDefaults)
	if r.declaresWeight { // "Weight" stands in only where there is no "weight"
		attributes = slices.DeleteFunc(attributes, func(v namedValue) bool { return v.name != "weight" && strings.EqualFold(v.name, "weight") })
	}
	return r.addAttributed(link, !directed, attributes)
}
