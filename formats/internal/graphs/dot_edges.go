package graphs

import (
	"cmp"
	"fmt"

	"github.com/hdc/hdc/model"
)

// dotAttributes are those of an edge that matter here. One that is set to the empty
// string overrides a default, and so differs from one that is nil.
type dotAttributes struct{ weight, dir *string }

func orEmpty(attribute *string) string {
	if attribute == nil {
		return ""
	}
	return *attribute
}

func (a dotAttributes) over(b dotAttributes) dotAttributes {
	return dotAttributes{cmp.Or(a.weight, b.weight), cmp.Or(a.dir, b.dir)}
}

type dotEdge struct {
	model.Link
	dotAttributes
	line int
}

// join adds an edge. In a strict graph, a repeated edge only amends the first.
func (r *dotReader) join(e dotEdge, defaults dotAttributes) {
	key := e.Link
	if r.operator == "--" && key.Source > key.Target {
		key.Source, key.Target = key.Target, key.Source
	}
	if first, repeated := r.strict[key]; repeated {
		r.edges[first].dotAttributes = e.over(r.edges[first].dotAttributes)
		return
	}
	e.dotAttributes = e.over(defaults)
	if r.strict != nil {
		r.strict[key], r.edges = len(r.edges), append(r.edges, e)
	} else {
		r.emit(e)
	}
}

// emit makes a link that works the way the edge's dialect.Arrows point.
func (r *dotReader) emit(e dotEdge) {
	if r.err != nil {
		return
	}
	twoWay := false
	switch dir := orEmpty(e.dir); dir {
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
	r.failAt(e.line, r.addLink(e.Link, twoWay, orEmpty(e.weight)))
}
