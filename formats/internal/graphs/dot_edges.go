package graphs

import (
	"fmt"

	"github.com/hdc/hdc/model"
)

type dotEdge struct {
	model.Link
	linkAttributes // one that is set to the empty string overrides a default
	line           int
}

// join adds an edge. In a strict graph, a repeated edge only amends the first.
func (r *dotReader) join(e dotEdge, defaults linkAttributes) {
	key := e.Link
	if r.operator == "--" && key.Source > key.Target {
		key.Source, key.Target = key.Target, key.Source
	}
	if first, repeated := r.strict[key]; repeated {
		r.edges[first].linkAttributes = e.over(r.edges[first].linkAttributes)
		return
	}
	e.linkAttributes = e.over(defaults)
	if r.strict != nil {
		r.strict[key], r.edges = len(r.edges), append(r.edges, e)
	} else {
		r.emit(e)
	}
}

// emit makes a link that works the way the edge's arrows point.
func (r *dotReader) emit(e dotEdge) {
	if r.err != nil {
		return
	}
	twoWay := false
	switch dir, _ := e.get("dir"); dir {
	case "":
		twoWay = r.operator == "--"
	case "both", "none":
		twoWay = true
	case "back":
		e.Source, e.Target = e.Target, e.Source
	case "forward":
	default:
		r.failAt(e.line, fmt.Errorf("dir is %.60q, but must be forward, back, both or none", dir))
	}
	r.failAt(e.line, r.addAttributed(e.Link, twoWay, e.linkAttributes))
}
