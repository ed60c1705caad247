package graphs

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// A file may place its nodes in several ways. The first that it uses counts.
const (
	onGlobe   = iota // longitude, latitude, height
	asPoint          // one attribute with all coordinates, such as pos
	onAxes           // x, y, z
	inDrawing        // where an editor draws the node
	placeKinds
)

// drawn begins the key under which a reader hands over a drawing's x, y or z.
const drawn = "drawn at "

var placeKeys = map[string]struct{ kind, axis int }{
	"longitude": {onGlobe, 0}, "lon": {onGlobe, 0}, "lng": {onGlobe, 0}, "long": {onGlobe, 0},
	"latitude": {onGlobe, 1}, "lat": {onGlobe, 1},
	"altitude": {onGlobe, 2}, "alt": {onGlobe, 2}, "elevation": {onGlobe, 2},
	"pos": {asPoint, 0}, "position": {asPoint, 0}, "coords": {asPoint, 0}, "coordinates": {asPoint, 0},
	"x": {onAxes, 0}, "y": {onAxes, 1}, "z": {onAxes, 2},
	drawn + "x": {inDrawing, 0}, drawn + "y": {inDrawing, 1}, drawn + "z": {inDrawing, 2},
}

// places holds the coordinates of nodes, as text.
type places struct {
	byKind       [placeKinds]map[int32][3]string
	axesAreGlobe bool // the file says that x and y are longitude and latitude
}

// set takes any attribute, by its key in lower case.
func (p *places) set(node int32, key, value string) {
	where, found := placeKeys[key]
	if !found {
		return
	}
	if p.byKind[where.kind] == nil {
		p.byKind[where.kind] = map[int32][3]string{}
	}
	point := p.byKind[where.kind][node]
	if where.kind == asPoint {
		point = splitPoint(value)
	} else {
		point[where.axis] = value
	}
	p.byKind[where.kind][node] = point
}

// splitPoint reads "1,2!" from Graphviz, and "(1, 2)" or "[1 2]" from Python.
// What is not two or three numbers, such as a player's position, is no point.
func splitPoint(text string) (point [3]string) {
	parts := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",()[]!", r) })
	if len(parts) <= len(point) && tables.All(parts, tables.LooksNumeric) {
		copy(point[:], parts)
	}
	return point
}

// isMissing knows what programs write for a node that lacks an attribute.
func isMissing(text string) bool {
	return slices.Contains([]string{"", "nan", "na", "none", "null"}, strings.ToLower(strings.TrimSpace(text)))
}

// positions returns those of the first kind that the file has, or nil.
func (b *nodeBuilder) positions(s *input.Source) (*Positions, error) {
	for kind, points := range b.places.byKind {
		if points == nil {
			continue
		}
		geographic := kind == onGlobe || kind == onAxes && b.places.axesAreGlobe
		var names []string
		var rows [][3]float64
		for at, node := range b.order {
			point := points[node]
			if isMissing(point[0]) || isMissing(point[1]) {
				continue
			}
			row, err := parsePoint(point, geographic)
			if err != nil {
				return nil, s.Errorf(b.lines[node], "a coordinate of node %.60q %w", b.Names.At(at), err)
			}
			names, rows = append(names, b.Names.At(at)), append(rows, row)
		}
		if len(rows) > 0 && !arePlaceholders(rows) {
			return newPositions(names, rows, geographic), nil
		}
	}
	return nil, nil
}

// parsePoint leaves NaN for a missing third coordinate.
func parsePoint(point [3]string, geographic bool) (row [3]float64, err error) {
	const poleLatitude = 90
	for axis, text := range point {
		if isMissing(text) {
			row[axis] = math.NaN()
			continue
		}
		row[axis], err = tables.NumberStyle{}.Parse(text)
		if err != nil {
			return row, err
		}
	}
	if geographic && math.Abs(row[1]) > poleLatitude {
		return row, fmt.Errorf("is the latitude %g, which is beyond the poles", row[1])
	}
	return row, nil
}

// arePlaceholders holds if all nodes are at one spot, as NetworkX writes them to Pajek.
func arePlaceholders(rows [][3]float64) bool {
	return len(rows) > 1 && !varies(rows, 0) && !varies(rows, 1) && !varies(rows, 2)
}

// varies holds if every row has a coordinate on that axis, and not all the same.
func varies(rows [][3]float64, axis int) bool {
	return !slices.ContainsFunc(rows, func(row [3]float64) bool { return math.IsNaN(row[axis]) }) &&
		slices.ContainsFunc(rows, func(row [3]float64) bool { return row[axis] != rows[0][axis] })
}

// newPositions drops a constant z, which editors write for a flat drawing.
func newPositions(names []string, rows [][3]float64, geographic bool) *Positions {
	p := &Positions{Names: names, Dimension: 2, Geographic: geographic}
	if varies(rows, 2) {
		p.Dimension = 3
	}
	for _, row := range rows {
		p.Values = append(p.Values, row[:p.Dimension]...)
	}
	return p
}
