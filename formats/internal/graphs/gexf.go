package graphs

import (
	"cmp"
	"context"
	"encoding/xml"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
)

// gexfReader reads Gephi's GEXF, of versions 1.0 to 1.3. Nested nodes are flattened.
// Gonum's gexf12 knows one version, holds the whole document and has no bound on depth.
type gexfReader struct {
	nodeBuilder
	xmlReader
	graphs            int
	directedByDefault bool
	isDynamic         bool
	titles            map[gexfAttribute]string
	nodeDefaults      []namedValue
	edgeDefaults      linkAttributes
}

// gexfAttribute is an attribute's id within its class, which is node or edge.
type gexfAttribute struct{ class, id string }

// ReadGEXF names the nodes by their ids.
func ReadGEXF(ctx context.Context, s *input.Source, request Request) (*File, error) {
	r := &gexfReader{nodeBuilder: newNodeBuilder(s, request), titles: map[gexfAttribute]string{}}
	if err := r.read(ctx, s, func(xml.StartElement) error { return r.children(r.part) }); err != nil {
		return nil, err
	}
	if r.graphs == 0 {
		return nil, s.Errorf(0, "the GEXF holds no <graph>")
	}
	if r.isDynamic {
		s.Warnf("%s: the graph changes over time, and was read with every node and link that it ever has; for one moment, export that alone", s.File)
	}
	r.Ordered = true
	return r.finish(s, input.ByID, input.ByLabel, input.ByName)
}

func (r *gexfReader) part(e xml.StartElement) error {
	switch r.ownName(e) {
	case "graph":
		return r.graph(e)
	case "attributes":
		class := cmp.Or(attribute(e, "class"), "node")
		return r.children(func(e xml.StartElement) error { return r.declareAttribute(class, e) })
	case "nodes", "edges":
		return r.children(r.part)
	case "node":
		return r.readNode(e)
	case "edge":
		return r.edge(e)
	}
	return r.skip()
}

func (r *gexfReader) graph(graph xml.StartElement) (err error) {
	r.graphs++
	if r.graphs > 1 {
		return errSeveralGraphs
	}
	r.directedByDefault, err = direction(graph, "defaultedgetype", false)
	if err != nil {
		return err
	}
	r.isDynamic = attribute(graph, "mode") == "dynamic"
	return r.children(r.part)
}

func (r *gexfReader) declareAttribute(class string, declaration xml.StartElement) error {
	id := attribute(declaration, "id")
	title := cmp.Or(attribute(declaration, "title"), id)
	r.titles[gexfAttribute{class, id}] = title
	return r.children(func(e xml.StartElement) error {
		value, err := r.content(nil)
		if r.ownName(e) == "default" && class == "edge" {
			r.edgeDefaults.set(title, value)
		} else if r.ownName(e) == "default" {
			r.nodeDefaults = withDefault(r.nodeDefaults, title, value)
		}
		return err
	})
}

// values reads <attvalues>. Version 1.0 has id in place of for.
func (r *gexfReader) values(class string, use func(title, value string)) error {
	return r.children(func(e xml.StartElement) error {
		if r.ownName(e) == "attvalue" {
			id := cmp.Or(attribute(e, "for"), attribute(e, "id"))
			use(cmp.Or(r.titles[gexfAttribute{class, id}], id), attribute(e, "value"))
		}
		return r.skip()
	})
}

func (r *gexfReader) readNode(element xml.StartElement) error {
	node, err := r.declare(attribute(element, "id"), r.line())
	if err != nil {
		return err
	}
	for _, d := range r.nodeDefaults {
		r.describe(node, d.name, d.value)
	}
	if label := attribute(element, "label"); label != "" {
		r.describe(node, input.ByLabel, label)
	}
	return r.children(func(e xml.StartElement) error {
		if r.ownName(e) == "attvalues" {
			return r.values("node", func(title, value string) { r.describe(node, title, value) })
		} else if e.Name.Local == "position" && strings.HasSuffix(e.Name.Space, "viz") {
			for _, axis := range []string{"x", "y", "z"} {
				r.describe(node, drawn+axis, attribute(e, axis))
			}
		}
		return r.part(e)
	})
}

// edge prefers its own weight to an attribute of that name. One that changes over
// time is no number.
func (r *gexfReader) edge(edge xml.StartElement) error {
	link, endsErr := r.mentionEnds(attribute(edge, "source"), attribute(edge, "target"), r.line())
	directed, err := direction(edge, "type", r.directedByDefault)
	if err := cmp.Or(endsErr, err); err != nil {
		return err
	}
	var attributes linkAttributes
	err = r.children(func(e xml.StartElement) error {
		if r.ownName(e) != "attvalues" {
			return r.skip()
		}
		return r.values("edge", func(title, value string) {
			if earlier, _ := attributes.get(title); r.isDynamic && earlier != "" && earlier != value {
				value = "changing over time"
			}
			attributes.set(title, value)
		})
	})
	if err != nil {
		return err
	}
	if own := attribute(edge, "weight"); own != "" {
		attributes.set("weight", own)
	}
	return r.addAttributed(link, !directed, attributes.over(r.edgeDefaults))
}
