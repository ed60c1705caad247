package graphs

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/model"
)

// graphMLReader reads GraphML a token at a time. Nested graphs are flattened.
type graphMLReader struct {
	graphBuilder
	input   *tokenReader
	decoder *xml.Decoder
	depth   int
	graphs  int // at the top level

	declared      *model.Names  // in the file's order
	awaited       map[int32]int // the line of the first edge at a node not yet declared
	weightKeys    map[string]bool
	defaultWeight string
}

// IsGraphML also takes XML whose root is not at hand: the reader finds it, or the fault.
func IsGraphML(s *input.Source) bool {
	root, isXML := input.XMLRoot(s)
	return isXML && (root == "graphml" || root == "")
}

// ReadGraphML reads GraphML, and flattens nested graphs.
func ReadGraphML(ctx context.Context, s *input.Source, request Request) (*File, error) {
	text, err := s.XMLText()
	if err != nil {
		return nil, err
	}
	r := &graphMLReader{graphBuilder: newGraphBuilder(s, request), input: &tokenReader{ctx: ctx, from: text},
		declared: new(model.Names), awaited: map[int32]int{}, weightKeys: map[string]bool{"weight": true}}
	r.decoder = input.NewXMLDecoder(r.input)
	if _, err := r.content(r.root); err != io.EOF {
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = fmt.Errorf("the XML is not valid: %.200s", syntax.Msg)
		}
		return nil, r.input.locate(s, r.line(), err)
	}
	if r.graphs == 0 {
		return nil, s.Errorf(0, "the XML holds no GraphML <graph>")
	}
	for node := 0; len(r.awaited) > 0; node++ {
		if line, missing := r.awaited[int32(node)]; missing {
			return nil, s.Errorf(line, "the edge ends at %.60q, but no <node> has that id", r.Names.At(node))
		}
	}
	r.Ordered = true
	g, err := r.finish(s)
	if err != nil {
		return nil, err
	}
	return g, g.Renumber(r.declared)
}

func (r *graphMLReader) root(root xml.StartElement) error {
	if !strings.EqualFold(root.Name.Local, "graphml") {
		return errors.New("this is XML other than GraphML, which cannot be read as a graph; save the data as CSV")
	}
	return r.children(func(e xml.StartElement) error {
		switch e.Name.Local {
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

func (r *graphMLReader) key(key xml.StartElement) error {
	id, domain := attribute(key, "id"), cmp.Or(attribute(key, "for"), "all")
	if domain != "edge" && domain != "all" {
		return r.skip()
	}
	r.weightKeys[id] = strings.EqualFold(cmp.Or(attribute(key, "attr.name"), id), "weight")
	return r.children(func(e xml.StartElement) (err error) {
		if e.Name.Local != "default" || !r.weightKeys[id] {
			return r.skip()
		} else if len(r.list.links) > 0 {
			return errors.New("the default weight must come before the <graph>")
		}
		r.defaultWeight, err = r.content(nil)
		return err
	})
}

// part reads an element of a graph whose edges are directed by default, or not.
func (r *graphMLReader) part(e xml.StartElement, directed bool) (err error) {
	switch e.Name.Local {
	case "graph":
		directed, err = direction(e, "edgedefault", directed)
		r.Directed = r.Directed || directed
	case "node":
		err = r.declare(attribute(e, "id"))
	case "edge":
		return r.edge(e, directed)
	case "hyperedge":
		return errors.New("a <hyperedge> cannot be read; replace it with an <edge> for each link")
	case "locator", "include":
		return fmt.Errorf("the <%s> refers to another file; put the whole graph in this one", e.Name.Local)
	default:
		return r.skip()
	}
	if err != nil {
		return err
	}
	return r.children(func(e xml.StartElement) error { return r.part(e, directed) })
}

func direction(e xml.StartElement, name string, inherited bool) (directed bool, err error) {
	switch value := attribute(e, name); strings.ToLower(strings.TrimSpace(value)) {
	case "":
		return inherited, nil
	case "directed", "true", "1":
		return true, nil
	case "undirected", "false", "0":
		return false, nil
	default:
		return false, fmt.Errorf("%s=%.60q says neither directed nor undirected", name, value)
	}
}

func (r *graphMLReader) declare(id string) error {
	node, err := r.node(id)
	if err != nil {
		return err
	} else if _, twice := r.declared.Index(id); twice {
		return fmt.Errorf("node %.60q is declared twice", id)
	}
	r.declared.Add(id)
	delete(r.awaited, node)
	return nil
}

func (r *graphMLReader) end(edge xml.StartElement, which string) (int32, error) {
	id, before := attribute(edge, which), r.Names.Len()
	if id == "" {
		return 0, fmt.Errorf("the <edge> has no %s", which)
	}
	node, err := r.node(id)
	if r.Names.Len() > before {
		r.awaited[node] = r.line()
	}
	return node, err
}

func (r *graphMLReader) edge(edge xml.StartElement, byDefault bool) error {
	from, fromErr := r.end(edge, "source")
	to, toErr := r.end(edge, "target")
	directed, err := direction(edge, "directed", byDefault)
	if err := cmp.Or(fromErr, toErr, err); err != nil {
		return err
	}
	weight := r.defaultWeight
	err = r.children(func(e xml.StartElement) (err error) {
		if e.Name.Local != "data" || !r.weightKeys[attribute(e, "key")] {
			return r.part(e, byDefault)
		}
		weight, err = r.content(nil)
		return err
	})
	if err != nil {
		return err
	}
	return r.addLink(model.Link{Source: from, Target: to}, !directed, weight)
}
