package coordinates

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/formats/internal/tables"
)

// mostAxes is the most coordinates that a node has.
const mostAxes = 3

// nameThem ends a message about columns that the header leaves in doubt.
const nameThem = "name the columns with Options.CoordinateColumns"

// axes are the columns that hold the coordinates.
type axes struct {
	columns    []int // x, y and z, or longitude, latitude and height, as far as there are any
	geographic bool
	// optionalHeight means that nobody has asked for the third column, so it may have gaps.
	optionalHeight bool
}

func (a axes) roles() []role {
	if a.geographic {
		return []role{longitude, latitude, height}[:len(a.columns)]
	}
	return []role{xAxis, yAxis, zAxis}[:len(a.columns)]
}

// inOrder takes columns for the coordinates in the order that Options.Axes gives.
func inOrder(columns []int, order string) (axes, error) {
	a := axes{columns: slices.Clone(columns), geographic: isGeographic(order)}
	switch {
	case len(columns) == 0 || len(columns) > mostAxes:
		return a, fmt.Errorf("coordinates are one to three numbers, but the rows have %d; %s", len(columns), nameThem)
	case a.geographic && len(columns) == 1:
		return a, errors.New("a latitude and a longitude are two numbers, but the rows have one; if they have no names, set Options.NodeColumn = NoColumn")
	case order == input.LatLon:
		a.columns[0], a.columns[1] = columns[1], columns[0]
	}
	return a, nil
}

func isGeographic(order string) bool { return order == input.LatLon || order == input.LonLat }

// namedOutright follows Options.CoordinateColumns.
func (f *finder) namedOutright() (axes, error) {
	columns, err := findColumns(f.Header, f.Width, f.CoordinateColumns)
	if err != nil {
		return axes{}, err
	}
	order := f.Axes
	if shown := f.shownOrder(columns); shown != "" && order != input.Flat {
		order = shown
	}
	return inOrder(columns, order)
}

func findColumns(header []string, width int, wanted []string) (columns []int, err error) {
	for _, name := range wanted {
		at, err := tables.LocateColumn(header, width, name)
		if err != nil {
			return nil, fmt.Errorf("Options.CoordinateColumns: %w", err)
		}
		if slices.Contains(columns, at) {
			return nil, fmt.Errorf("Options.CoordinateColumns names column %d twice", at+1)
		}
		columns = append(columns, at)
	}
	return columns, nil
}

// shownOrder tells whether the first two columns are a latitude and a longitude, by
// their labels or their hemispheres. It is empty if neither shows it.
func (f *finder) shownOrder(columns []int) string {
	holds := func(k int, r role) bool { return f.labels[columns[k]].role == r || f.hasHemispheres(columns[k], r) }
	switch {
	case len(columns) < 2:
		return ""
	case holds(0, latitude) && holds(1, longitude):
		return input.LatLon
	case holds(0, longitude) && holds(1, latitude):
		return input.LonLat
	}
	return ""
}

func (f *finder) hasHemispheres(at int, r role) bool {
	return tables.Most(tables.Column(f.Body, at), func(cell string) bool { return hasHemisphere(cell, r) })
}

// namedByHeader returns no columns if the header names no coordinate. Plain x and y
// come before latitude and longitude, and those before an easting and its like.
func (f *finder) namedByHeader() (axes, error) {
	stems := f.labels.globeStems()
	hasPlainXY := tables.FindColumn(f.Header, "x") >= 0 && tables.FindColumn(f.Header, "y") >= 0
	prefersPlane := f.labels.hasPlane() && (f.Axes == input.Flat || f.Axes == "" && hasPlainXY)
	switch {
	case len(stems) == 1 && !prefersPlane:
		return f.onGlobe(stems[0])
	case len(stems) > 1 && !prefersPlane:
		return axes{}, fmt.Errorf("the header has %d pairs of latitude and longitude; %s", len(stems), nameThem)
	case f.labels.hasPlane():
		return f.inPlane(hasPlainXY)
	}
	if columns := numberedAxes(f.Header); columns != nil {
		return inOrder(columns, f.Axes)
	}
	columns := f.labels.find("", xAxis, yAxis, zAxis)
	if columns == nil {
		return axes{}, nil
	}
	f.partlyNamed = true
	return inOrder(columns, f.Axes)
}

func (f *finder) onGlobe(stem string) (axes, error) {
	columns, err := f.pair(stem, longitude, latitude)
	if err != nil {
		return axes{}, err
	}
	if at := f.angleContinuation(); at >= 0 {
		return axes{}, fmt.Errorf("column %.60q seems to hold a part of an angle; write each angle in one cell, such as 48°30'15\"N, or else %s", f.Header[at], nameThem)
	}
	a := axes{columns: columns, geographic: f.Axes != input.Flat}
	return f.withThird(a, slices.Concat(f.labels.find(stem, zAxis, height, depth), f.labels.find("", zAxis, height, depth))), nil
}

// angleContinuation finds a column of minutes, seconds or hemispheres, or returns −1.
func (f *finder) angleContinuation() int {
	isLetter := func(cell string) bool { return len(cell) == 1 && strings.Contains("NSEW", cell) }
	for at, l := range f.labels {
		if l.role == latitude && slices.Contains([]string{"min", "minutes", "sec", "seconds"}, l.stem) {
			return at
		}
		followsAngle := at > 0 && hemispheres[f.labels[at-1].role] != ""
		if (followsAngle || hemispheres[l.role] != "") && len(f.Body) > 0 && tables.All(tables.Column(f.Body, at), isLetter) {
			return at
		}
	}
	return -1
}

func (f *finder) inPlane(hasPlainXY bool) (axes, error) {
	columns, err := f.pair("", xAxis, yAxis)
	if err != nil {
		return axes{}, err
	}
	a := axes{columns: columns, geographic: isGeographic(f.Axes) || f.Axes == "" && f.shownOrder(columns) == input.LonLat}
	if f.Axes == input.LatLon {
		return a, fmt.Errorf("the header has %.60q and %.60q; if the first is the longitude, set Options.Axes = LonLat, or else %s, latitude first",
			f.Header[columns[0]], f.Header[columns[1]], nameThem)
	}
	third := f.labels.find("", zAxis, height, depth)
	// Among other readings, a height beside x and y is as likely to be one of them.
	if len(third) > 0 && f.labels[third[0]].role != zAxis && hasPlainXY && !a.geographic && len(f.Values) > mostAxes {
		f.warnf("column %.60q was not taken for z; if it is, %s", f.Header[third[0]], nameThem)
		return a, nil
	}
	return f.withThird(a, third), nil
}

// pair finds the one column of each of two roles. Of several it takes the one that
// is called by the role's word alone.
func (f *finder) pair(stem string, roles ...role) (columns []int, err error) {
	for _, r := range roles {
		found := f.labels.find(stem, r)
		plain := slices.DeleteFunc(slices.Clone(found), func(at int) bool { return roleOf(tables.Keyword(f.Header[at])) != r })
		if named := tables.FindColumn(f.Header, string(r)); slices.Contains(plain, named) {
			plain = slices.DeleteFunc(plain, func(at int) bool { return tables.Keyword(f.Header[at]) != string(r) })
		}
		switch {
		case len(plain) == 1:
			columns = append(columns, plain[0])
		case len(found) == 1:
			columns = append(columns, found[0])
		default:
			return nil, fmt.Errorf("columns %.60q and %.60q may both be the %s; %s", f.Header[found[0]], f.Header[found[1]], r, nameThem)
		}
	}
	return columns, nil
}

// withThird adds the first of the candidates that is a z, or has any numbers.
func (f *finder) withThird(a axes, candidates []int) axes {
	for _, at := range candidates {
		isZ := f.labels[at].role == zAxis
		if isZ || slices.ContainsFunc(tables.Column(f.Body, at), tables.LooksNumeric) {
			a.columns, a.optionalHeight = append(a.columns, at), !isZ
			break
		}
	}
	return a
}

// numberedAxes finds x1, x2 and x3, or R's V1, V2 and their like.
func numberedAxes(header []string) []int {
	for _, prefix := range []string{"x", "pos", "coord", "dim", "v"} {
		var columns []int
		for _, digit := range "0123456789" {
			if at := tables.FindColumn(header, prefix+string(digit)); at >= 0 {
				columns = append(columns, at)
			}
		}
		// R also numbers a column of names so.
		if len(columns) >= 2 && (prefix != "v" || len(columns) == 2) {
			return columns
		}
	}
	return nil
}
