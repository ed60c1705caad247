package graphs

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strconv"
	"strings"
)

// graphMLKeys are the attributes that a file declares.
type graphMLKeys struct {
	nodeKeys, edgeKeys, graphKeys map[string]string // their names, by id
	drawingKeys                   map[string]bool   // those of yEd's pictures of nodes
	nodeDefaults                  []namedValue
	edgeDefaults                  linkAttributes
	declaresWeight                bool            // in lower case
	pictureKeys                   map[string]bool // those of all that yEd draws
}

func newGraphMLKeys() graphMLKeys {
	return graphMLKeys{nodeKeys: map[string]string{}, edgeKeys: map[string]string{}, graphKeys: map[string]string{}, drawingKeys: map[string]bool{}, pictureKeys: map[string]bool{}}
}

func (r *graphMLReader) key(key xml.StartElement) error {
	id, domain := attribute(key, "id"), cmp.Or(attribute(key, "for"), "all")
	name := cmp.Or(attribute(key, "attr.name"), id)
	forNodes, forEdges := domain == "node" || domain == "all", domain == "edge" || domain == "all"
	r.graphKeys[id] = name
	if forNodes {
		r.nodeKeys[id], r.drawingKeys[id] = name, attribute(key, "yfiles.type") == "nodegraphics"
	}
	if forEdges {
		r.edgeKeys[id], r.declaresWeight = name, r.declaresWeight || name == "weight"
	}
	r.pictureKeys[id] = attribute(key, "yfiles.type") != ""
	return r.children(func(e xml.StartElement) error {
		value, err := r.content(nil)
		if err != nil || r.ownName(e) != "default" {
			return err
		}
		if forNodes {
			r.nodeDefaults = withDefault(r.nodeDefaults, name, value)
		}
		if forEdges {
			if len(r.list.links) > 0 && strings.EqualFold(name, "weight") {
				return errors.New("the default weight must come before the <graph>")
			}
			r.edgeDefaults.set(name, value)
		}
		return nil
	})
}

// graphData looks for OSMnx's statement that x and y are longitude and latitude.
func (r *graphMLReader) graphData(data xml.StartElement) error {
	if r.graphKeys[attribute(data, "key")] != "crs" {
		return r.skip()
	}
	system, err := r.content(nil)
	system = strings.ToLower(system)
	r.places.axesAreGlobe = strings.Contains(system, "epsg:4326") || strings.Contains(system, "+proj=longlat")
	return err
}

func (r *graphMLReader) nodeData(node int32, data xml.StartElement) error {
	id := attribute(data, "key")
	if r.drawingKeys[id] {
		return r.drawing(node)
	}
	name := cmp.Or(r.nodeKeys[id], id)
	if !describesNode(name) {
		return r.skip()
	}
	value, err := r.content(nil)
	r.describe(node, name, value)
	return err
}

// drawing finds the label and the centre in yEd's picture of a node.
func (r *graphMLReader) drawing(node int32) error {
	return r.children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "NodeLabel":
			label, err := r.content(nil)
			if strings.TrimSpace(label) != "" {
				r.describe(node, "label", label)
			}
			return err
		case "Geometry":
			r.describe(node, drawn+"x", middle(attribute(e, "x"), attribute(e, "width")))
			r.describe(node, drawn+"y", middle(attribute(e, "y"), attribute(e, "height")))
		}
		return r.drawing(node)
	})
}

// middle is start + size/2, or start as it is unless both are numbers.
func middle(start, size string) string {
	from, fromErr := strconv.ParseFloat(start, 64)
	length, lengthErr := strconv.ParseFloat(size, 64)
	if fromErr != nil || lengthErr != nil {
		return start
	}
	return strconv.FormatFloat(from+length/2, 'g', -1, 64)
}
